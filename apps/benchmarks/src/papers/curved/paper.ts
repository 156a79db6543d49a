import { curved, type CurvedProblem } from "@wgfem/curved";
import { byCell, dataOf, taylor } from "../../habits/data.js";
import { cornersOf, meanOf } from "../../habits/geometry.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

const WAVES = {
  bottom: { parametric: { x: "t", y: "sin(pi*t)/20", range: [0, 1] } },
  top: { parametric: { x: "t", y: "1 + sin(3*pi*t)/20", range: [0, 1] } },
};

/** Between the waves g₁ and g₂. The tables take h = 1/n, and for k = 2 the Taylor polynomial of f in each cell. */
function wavy(table: string, degree: number, edges: "curved" | "straight"): Experiment {
  const isCoarse = degree === 2;
  const problemAt = (n: number): CurvedProblem => {
    const problem: CurvedProblem = {
      degree,
      parameters: { g1: "sin(pi*x)/20", g2: "1 + sin(3*pi*x)/20" },
      mesh: {
        generate: "quadrilaterals",
        n,
        map: ["x", "if(y <= 0.5, y + g1*(1 - 2*y), 1 - y + g2*(2*y - 1))"],
        curves: edges === "curved" ? WAVES : undefined,
      },
      exact: "x*(x - 1)*(y - g1)*(y - g2)",
      boundary: { default: { dirichlet: 0 } },
      stabilizer: { length: 1 / n },
    };
    if (!isCoarse) return problem;
    const { mesh, datum } = dataOf(curved, problem);
    const source = byCell((cell) => taylor(datum("source", cell), meanOf(cornersOf(mesh, cell)), 2));
    return { ...problem, mesh, coefficients: { source } };
  };
  const title = `wavy domain, k = ${degree}, ${edges} edges`;
  return experiment(table, title, curved, problemAt, (solution, n) => measure(solution, 1 / n, isCoarse));
}

const disc = (h: number): CurvedProblem => ({
  degree: 2,
  mesh: { generate: "disc", n: Math.round(0.9 / h) },
  exact: "1 - x^2 - y^2",
  stabilizer: "paper",
});

const annulus = (h: number): CurvedProblem => ({
  degree: 2,
  mesh: { generate: "annulus", n: Math.round(0.6 / h), innerRadius: 0.4 },
  exact: "(1 - x^2 - y^2)*(x^2 + y^2 - 0.16)",
  stabilizer: "paper",
});

export const paper: Paper = {
  name: curved.name,
  citation: "D. Li, C. Wang, J. Wang, Curved elements in weak Galerkin finite element methods",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "10.1c",
  depth: 2,
  experiments: [
    wavy("10.1a", 1, "curved"),
    wavy("10.1b", 1, "straight"),
    wavy("10.1c", 2, "curved"),
    wavy("10.1d", 2, "straight"),
    wavy("10.1e", 3, "curved"),
    wavy("10.1f", 3, "straight"),
    experiment("10.2", "disc, k = 2", curved, disc, measure),
    experiment("10.3", "annulus, k = 2", curved, annulus, measure),
  ],
};
