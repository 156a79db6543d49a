import { maxwell, type MaxwellProblem } from "@wgfem/maxwell";
import type { Scalar } from "@wgfem/problem";
import { byFace, dataOf, taylor } from "../../habits/data.js";
import { pointAt } from "../../habits/geometry.js";
import { gauss, onBoxes } from "../../habits/rules.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

const SOLUTIONS = {
  "10.1": { u: ["y - z", "z - x", "3*z - 2*y"], p: 1 },
  "10.2": { u: ["y*z", "z*x", "3*z - 2*x*y"], p: "x*z" },
  "10.3": { u: ["exp(y*z)", "z/(x + 1)", "exp(x*y)"], p: "exp(-x*y*z)" },
  "10.4": {
    u: ["cos(pi*x)*sin(pi*y)*sin(pi*z)", "sin(pi*x)*cos(pi*y)*sin(pi*z)", "sin(pi*x)*sin(pi*y)*cos(pi*z)"],
    p: "sin(2*pi*x)*sin(2*pi*y)*sin(2*pi*z)",
  },
};

const sideOf = (grid: number): number => 2 ** (1 - grid);

/** The tables take the side of a cube for h, Taylor polynomials for boundary data, and 2 × 2 × 2 Gauss points for loads. */
function example(table: string, solution: keyof typeof SOLUTIONS, reduced = false): Experiment {
  const problemAt = (grid: number): MaxwellProblem => {
    const h = sideOf(grid);
    const problem: MaxwellProblem = {
      degree: 1,
      mesh: { generate: "hexahedra", n: 1 / h },
      exact: SOLUTIONS[solution],
    };
    const { mesh, datum } = dataOf(maxwell, problem);
    const onWall = (name: string, component = 0): Scalar =>
      byFace(mesh, (face, cell) => taylor(datum(name, cell, component), pointAt(mesh.faceCentroids, face), 1, 3));
    return {
      ...problem,
      mesh,
      boundary: { default: { tangential: [0, 1, 2].map((axis) => onWall("u", axis)), p: onWall("p") } },
      stabilizer: { length: h },
      options: { reduced },
      // The factors on grid 6 would take 10 GB.
      solver: grid < 5 ? "direct" : "minres",
      conventions: { loadRule: onBoxes(mesh, gauss(2)) },
    };
  };
  const title = `solution (${solution})${reduced ? ", p constant on each face" : ""}`;
  return experiment(table, title, maxwell, problemAt, (result, grid) => measure(result, sideOf(grid)));
}

export const paper: Paper = {
  name: maxwell.name,
  citation:
    "L. Mu, J. Wang, X. Ye, S. Zhang, A weak Galerkin finite element method for the Maxwell equations, J. Sci. Comput. 65 (2015); tables as in the preprint",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "10.3",
  experiments: [
    example("10.1", "10.1"),
    example("10.2", "10.2"),
    example("10.3", "10.3"),
    example("10.4", "10.4"),
    example("10.5", "10.3", true),
    example("10.6", "10.4", true),
  ],
};
