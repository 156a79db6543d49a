import { domainDecomposition, type DomainDecompositionProblem } from "@wgfem/domain-decomposition";
import { byCell, dataOf, interpolant } from "../../habits/data.js";
import { cornersOf } from "../../habits/geometry.js";
import { downTriangles } from "../../habits/meshes.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { readSeries } from "../../reproduce/series.js";
import { quadrilateralsAndPentagons, squareSubdomains } from "./meshes.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

const EXAMPLES = {
  1: {
    element: "reduced",
    exact: "64*x^2*(1 - x)^2*y^2*(1 - y)^2",
    coefficients: { diffusion: "2 - x*(1 - x)", reaction: 1 },
  },
  3: { element: "raviart-thomas", exact: "sin(pi*x)*sin(pi*y)", coefficients: {} },
} as const;

/** The paper has no stopping rule. Its errors are those after the number of sweeps that it prints beside them. */
function sweepsOf(table: string, subdomains: number, level: number): number {
  const { levels, printed } = readSeries({ printed: PRINTED }).find(
    (series) => series.table === table && series.name === `iterations-${subdomains}`,
  )!;
  return printed[levels.indexOf(level)]!;
}

/** On 4 and on 16 subdomains. The tables take h = 1/n, and interpolate f at degree k + 1. */
function onTriangles(table: string, example: keyof typeof EXAMPLES, k: number, beta: number): Experiment {
  const { element, exact, coefficients } = EXAMPLES[example];
  return {
    tables: table,
    title: `Example ${example}, k = ${k}, β = ${beta}`,
    async run(level, solveOptions) {
      const n = 2 ** level;
      const { mesh, datum } = dataOf(domainDecomposition, { mesh: downTriangles(n), exact, coefficients });
      const source = byCell((cell) => interpolant(datum("source", cell), cornersOf(mesh, cell), k + 1));
      const values: Record<string, number> = {};
      for (const count of [4, 16]) {
        const problem: DomainDecompositionProblem = {
          degree: k,
          mesh,
          exact,
          coefficients: { ...coefficients, source },
          stabilizer: element === "reduced" ? { length: 1 / n } : "paper",
          options: {
            element,
            method: "robin",
            beta,
            subdomains: squareSubdomains(count, level),
            sweeps: sweepsOf(table, count, level),
          },
        };
        const errors = measure(await domainDecomposition.solve(problem, solveOptions), element, true);
        for (const [name, error] of Object.entries(errors)) values[`${name}-${count}`] = error;
      }
      return values;
    },
  };
}

/** The paper gives no β here, and one error for both decompositions. */
function onPolygons(table: string, k: number): Experiment {
  const problemAt = (level: number): DomainDecompositionProblem => ({
    degree: k,
    mesh: quadrilateralsAndPentagons(level),
    exact: "4*(x - x^3)*(y - y^3)",
    stabilizer: "paper",
    solver: { tolerance: 1e-11 },
    options: { method: "robin", subdomains: squareSubdomains(16, level) },
  });
  return experiment(table, `Example 2, k = ${k}`, domainDecomposition, problemAt, (solution) =>
    measure(solution, "reduced", false),
  );
}

export const paper: Paper = {
  name: domainDecomposition.name,
  citation:
    "C. Wang, J. Wang, S. Zhang, A parallel iterative procedure for weak Galerkin methods for second order elliptic problems",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "7.2",
  depth: 3,
  experiments: [
    ...[8, 8, 8, 32, 19, 32].map((beta, i) => onTriangles(`7.${i + 1}`, 1, i + 1, beta)),
    onPolygons("7.7", 2),
    onPolygons("7.8-k3", 3),
    onPolygons("7.8-k4", 4),
    ...["7.9", "7.10", "7.11", "7.12-k4", "7.12-k5", "7.12-k6"].map((table, i) => onTriangles(table, 3, i + 1, 4)),
  ],
};
