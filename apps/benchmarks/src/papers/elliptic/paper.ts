import { elliptic, type EllipticProblem } from "@wgfem/elliptic";
import { byFace, dataOf } from "../../habits/data.js";
import { downTriangles } from "../../habits/meshes.js";
import { EDGE_MIDPOINTS, onTriangles, type Rows } from "../../habits/rules.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { distortedQuadrilaterals, honeycomb } from "./meshes.js";
import { atGaussPoints, measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

const TENSOR = [
  ["x^2 + y^2 + 1", "x*y"],
  ["x*y", "x^2 + y^2 + 1"],
];

/** The tables weigh the stabilizer by 1/|e|, and interpolate the boundary data. */
function planar(
  table: string,
  cells: string,
  degree: number,
  meshAt: (level: number) => EllipticProblem["mesh"],
  { load, ...stated }: Pick<EllipticProblem, "coefficients" | "exact"> & { load?: Rows } = {},
): Experiment {
  const problemAt = (level: number): EllipticProblem => {
    const problem = { degree, mesh: meshAt(level), exact: "sin(pi*x)*cos(pi*y)", ...stated };
    const { mesh, datum } = dataOf(elliptic, problem);
    const dirichlet = byFace(mesh, (face, cell) => atGaussPoints(datum("u", cell), mesh, face, degree));
    const conventions = load && { loadRule: onTriangles(mesh, load) };
    return { ...problem, mesh, boundary: { default: { dirichlet } }, stabilizer: { length: "face" }, conventions };
  };
  return experiment(table, `k = ${degree}, ${cells}`, elliptic, problemAt, measure);
}

const onCubes = (n: number): EllipticProblem => ({
  degree: 1,
  mesh: { generate: "hexahedra", n },
  exact: "sin(2*pi*x)*sin(2*pi*y)*sin(2*pi*z)",
  stabilizer: { length: 1 / n },
});

export const paper: Paper = {
  name: elliptic.name,
  citation:
    "L. Mu, J. Wang, X. Ye, A weak Galerkin finite element method with polynomial reduction, J. Comput. Appl. Math. 285 (2015) 45–58",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "7.3",
  experiments: [
    planar("7.1", "triangles, variable tensor", 1, downTriangles, { coefficients: { diffusion: TENSOR } }),
    planar("7.2", "triangles", 1, downTriangles, { load: EDGE_MIDPOINTS }),
    planar("7.3", "triangles", 2, downTriangles),
    planar("7.4", "distorted quadrilaterals", 1, distortedQuadrilaterals),
    planar("7.5", "squares", 2, (n) => ({ generate: "quadrilaterals", n })),
    planar("7.6", "honeycomb", 1, honeycomb, { exact: "sin(pi*x)*sin(pi*y)" }),
    experiment("7.7", "k = 1, cubes", elliptic, onCubes, measure),
  ],
};
