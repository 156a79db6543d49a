import { pdNondivergence, type PdNondivergenceProblem } from "@wgfem/pd-nondivergence";
import { byCell, dataOf, taylor } from "../../habits/data.js";
import { pointAt } from "../../habits/geometry.js";
import { CENTERED_BOX, CUT_DOWN, CUT_UP, downTriangles, meshOf, tiles } from "../../habits/meshes.js";
import { nodalSum, onEdges, onTriangles, THIRTEEN_POINTS } from "../../habits/rules.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

/** With a₁₁, a₁₂ and a₂₂. */
const EXAMPLES = {
  constant: { a: [3, 1, 2], exact: "sin(x)*sin(y)" },
  continuous: { a: ["1 + abs(x)", "abs(x*y)^(1/3)/2", "1 + abs(y)"], exact: "sin(x)*sin(y)" },
  discontinuous: { a: [2, "sign(x*y)", 2], exact: "x*y*(1 - exp(1 - abs(x)))*(1 - exp(1 - abs(y)))" },
  radial: { a: ["1 + x^2/r2", "x*y/r2", "1 + y^2/r2"], exact: "if(r2 > 0, r2^0.8, 0)" },
};

const DOMAINS = {
  "(0, 1)²": (n) => downTriangles(n),
  "(−1, 1)²": (n) => downTriangles(n, CENTERED_BOX),
  "L-shape": (n) =>
    meshOf(
      tiles(n, (x, y) => (y < 1 ? CUT_DOWN : x < 1 ? CUT_UP : []), [
        [0, 0],
        [2, 2],
      ]),
    ),
} satisfies Record<string, (n: number) => PdNondivergenceProblem["mesh"]>;

/** The tables have a nodal stabilizer, and freeze a at each centroid: always in the matrix, and in some also in f. */
function table(
  name: string,
  example: keyof typeof EXAMPLES,
  domain: keyof typeof DOMAINS,
  multiplierDegree: 0 | 1,
  load: "exact" | "frozen",
): Experiment {
  const problemAt = (n: number): PdNondivergenceProblem => {
    const { a, exact } = EXAMPLES[example];
    const stated = { parameters: { r2: "x^2 + y^2" }, exact };
    const matrixOf = <Entry>([xx, xy, yy]: Entry[]): Entry[][] => [
      [xx, xy],
      [xy, yy],
    ];
    const { mesh, datum } = dataOf(pdNondivergence, {
      ...stated,
      mesh: DOMAINS[domain](n),
      coefficients: { diffusion: matrixOf(a) },
    });
    const frozen = [0, 1, 3].map((entry) =>
      byCell((cell) => taylor(datum("diffusion", cell, entry), pointAt(mesh.cellCentroids, cell), 0)),
    );
    return {
      ...stated,
      degree: 2,
      mesh,
      // A source that is left out follows from u and the frozen a.
      coefficients: {
        diffusion: matrixOf(frozen),
        source: load === "exact" ? byCell((cell) => datum("source", cell)) : undefined,
      },
      stabilizer: { length: "face" },
      options: { element: "continuous", multiplierDegree },
      conventions: { loadRule: onTriangles(mesh, THIRTEEN_POINTS), stabilizerRule: onEdges(mesh, nodalSum(1)) },
    };
  };
  const title = `${example} coefficients, ${domain}, multiplier of degree ${multiplierDegree}`;
  return experiment(name, title, pdNondivergence, problemAt, measure);
}

export const paper: Paper = {
  name: pdNondivergence.name,
  citation:
    "C. Wang, J. Wang, A primal-dual weak Galerkin finite element method for second order elliptic equations in non-divergence form, Math. Comp. 87 (2018) 515–545",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "5",
  experiments: [
    table("1", "constant", "(0, 1)²", 1, "exact"),
    table("2", "constant", "L-shape", 1, "exact"),
    table("3", "continuous", "(−1, 1)²", 1, "frozen"),
    table("4", "continuous", "(−1, 1)²", 0, "frozen"),
    table("5", "discontinuous", "(−1, 1)²", 1, "frozen"),
    table("6", "discontinuous", "(0, 1)²", 0, "exact"),
    table("7", "radial", "(0, 1)²", 1, "exact"),
    table("8", "radial", "(0, 1)²", 0, "exact"),
    table("9", "radial", "(−1, 1)²", 1, "exact"),
    table("10", "radial", "(−1, 1)²", 0, "exact"),
  ],
};
