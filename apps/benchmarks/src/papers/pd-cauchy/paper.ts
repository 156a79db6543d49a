import { pdCauchy, type PdCauchyProblem } from "@wgfem/pd-cauchy";
import { byFace, dataOf, interpolant, projection, slopeOf, type Field } from "../../habits/data.js";
import { dot, endsOf, pointAt } from "../../habits/geometry.js";
import { downTriangles } from "../../habits/meshes.js";
import { onTriangles, SIMPSON, THIRTEEN_POINTS } from "../../habits/rules.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

/** The tables interpolate Dirichlet data at the ends of each edge, and integrate Neumann data by Simpson's rule. */
function table(name: string, exact: string, dirichletSides: string, neumannSides: string): Experiment {
  const problemAt = (n: number): PdCauchyProblem => {
    const { mesh, datum } = dataOf(pdCauchy, { mesh: downTriangles(n), exact });
    const dirichlet = byFace(mesh, (face, cell) => interpolant(datum("u", cell), endsOf(mesh, face), 1));
    const neumann = byFace(mesh, (face, cell) => {
      const flux: Field = (point) => dot(slopeOf(datum("u", cell), point), pointAt(mesh.faceNormals, face));
      return projection(flux, endsOf(mesh, face), 1, SIMPSON);
    });
    const sides = ["left", "right", "bottom", "top"].filter((side) =>
      `${dirichletSides} ${neumannSides}`.includes(side),
    );
    const dataOn = (side: string): object => ({
      ...(dirichletSides.includes(side) && { dirichlet }),
      ...(neumannSides.includes(side) && { neumann }),
    });
    return {
      degree: 1,
      mesh,
      exact,
      boundary: Object.fromEntries(sides.map((side) => [side, dataOn(side)])),
      stabilizer: "paper",
      conventions: { loadRule: onTriangles(mesh, THIRTEEN_POINTS) },
    };
  };
  const title = `u = ${exact.replaceAll("*", "·")}; Dirichlet: ${dirichletSides}; Neumann: ${neumannSides}`;
  return experiment(name, title, pdCauchy, problemAt, measure);
}

const BUBBLE = "30*x*y*(1 - x)*(1 - y)";

export const paper: Paper = {
  name: pdCauchy.name,
  citation:
    "C. Wang, A new primal-dual weak Galerkin finite element method for ill-posed elliptic Cauchy problems, J. Comput. Appl. Math. (2019) 112629",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "7.10",
  experiments: [
    table("7.1", "1 + x + y", "bottom", "bottom"),
    table("7.2", "1 + x + y", "left", "left"),
    table("7.3", "cos(x)*cos(y)", "top right", "bottom left"),
    table("7.4", BUBBLE, "bottom right left", "bottom right top"),
    table("7.5", "sin(pi*x)*cos(pi*y)", "bottom right left", "bottom right top"),
    table("7.6", "cos(x)*cos(y)", "bottom left", "right top"),
    table("7.7", "sin(x)*sin(y)", "bottom left", "right top"),
    table("7.8", BUBBLE, "bottom left", "right top"),
    table("7.9", "cos(x)*cos(y)", "bottom top", "bottom top"),
    table("7.10", BUBBLE, "bottom top", "bottom top"),
    table("7.11", "x*y", "left right", "left right"),
    table("7.12", "cos(x)*sin(y)", "left right", "left right"),
    table("7.13", "cos(x)*cos(y)", "bottom top", "bottom"),
    table("7.14a", "sin(x)*sin(y)", "bottom", "bottom"),
    table("7.14b", "cos(x)*cos(y)", "bottom left", "bottom left"),
    table("7.14c", "cos(x)*sin(y)", "bottom", "bottom"),
  ],
};
