import { pdInterface, type PdInterfaceProblem } from "@wgfem/pd-interface";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { CIRCLE, FIVE_PETALS, jagged, SQUARE, THREE_PETALS, type Example } from "./examples.js";
import { FIGURES } from "./figures.js";
import { conditionNumber, measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

/** The length of each edge comes nearer to the print than the diameter that the text has. */
const stabilizer = { length: "face" };

function table(name: string, title: string, example: Example, degree: number): Experiment {
  const problemAt = (level: number): PdInterfaceProblem => ({ ...example(level), degree, stabilizer });
  return experiment(name, `${title}, k = ${degree}`, pdInterface, problemAt, measure);
}

/** Cases 1 to 5: a and β inside, and c outside. All else is 1. */
const CASES = [
  { a: 1, beta: 1, c: 1 },
  { a: 100, beta: 1, c: 1 },
  { a: 1000, beta: 1, c: 1 },
  { a: 1, beta: 1, c: 1000 },
  { a: 1, beta: 1000, c: 1 },
];

function conditionNumbers(name: string, title: string, example: Example): Experiment {
  return {
    tables: name,
    title: `condition numbers, ${title}, k = 1`,
    async run(level, options) {
      const values: Record<string, number> = {};
      const shared = {
        degree: 1,
        mesh: example(level).mesh,
        boundary: { default: { dirichlet: 0 } },
        stabilizer,
        options: { condense: false },
      };
      for (const [i, { a, beta, c }] of CASES.entries()) {
        const inner = { diffusion: a, velocity: [beta, beta], reaction: 1 };
        const problem = { ...shared, coefficients: { velocity: [1, 1], reaction: c }, regions: { inner } };
        values[`condition-number-case-${i + 1}`] = conditionNumber(
          (await pdInterface.assemble(problem, options)).matrix,
        );
      }
      return values;
    },
  };
}

export const paper: Paper = {
  name: pdInterface.name,
  citation:
    "W. Cao, C. Wang, J. Wang, A new primal-dual weak Galerkin method for elliptic interface problems with low regularity assumptions, J. Comput. Phys. (2022), arXiv:2010.14564",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "8.1b",
  experiments: [
    table("8.1a", "Example 1, square", SQUARE, 1),
    table("8.1b", "Example 1, square", SQUARE, 2),
    conditionNumbers("8.2", "square", SQUARE),
    conditionNumbers("8.3", "circle", CIRCLE),
    table("8.4a", "Example 2, circle", CIRCLE, 1),
    table("8.4b", "Example 2, circle", CIRCLE, 2),
    table("8.5a", "Example 3, three petals", THREE_PETALS, 1),
    table("8.5b", "Example 3, three petals", THREE_PETALS, 2),
    table("8.6a", "Example 4, 20 sides", jagged(20), 1),
    table("8.6b", "Example 4, 40 sides", jagged(40), 1),
    table("8.7a", "Example 4, 20 sides", jagged(20), 2),
    table("8.7b", "Example 4, 40 sides", jagged(40), 2),
    table("8.8a", "Example 5, five petals", FIVE_PETALS, 1),
    table("8.8b", "Example 5, five petals", FIVE_PETALS, 2),
  ],
  figures: FIGURES,
};
