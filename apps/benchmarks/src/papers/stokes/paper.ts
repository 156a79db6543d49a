import { stokes, type StokesProblem } from "@wgfem/stokes";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

function example(tables: string, title: string, velocity: string[], pressure: string): Experiment {
  const problemAt = (n: number): StokesProblem => ({
    degree: 1,
    mesh: { generate: "triangles", n },
    exact: { velocity, pressure },
    stabilizer: "paper",
  });
  return experiment(tables, title, stokes, problemAt, measure);
}

export const paper: Paper = {
  name: stokes.name,
  citation:
    "Q. Zhai, R. Zhang, X. Wang, A hybridized weak Galerkin finite element scheme for the Stokes equations, Sci. China Math. 58 (2015) 2455–2472",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "3",
  depth: 3,
  experiments: [
    example("1 2", "Example 8.1", ["sin(2*pi*x)*cos(2*pi*y)", "-cos(2*pi*x)*sin(2*pi*y)"], "x^2*y^2 - 1/9"),
    example(
      "3 4",
      "Example 8.2",
      ["-2*x^2*(x - 1)^2*y*(y - 1)*(2*y - 1)", "2*y^2*(y - 1)^2*x*(x - 1)*(2*x - 1)"],
      "x^4 + y^4 - 2/5",
    ),
  ],
};
