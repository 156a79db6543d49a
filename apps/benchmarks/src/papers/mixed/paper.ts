// The paper proves orders and prints no table. These tables are ours.
import { mixed, type MixedProblem } from "@wgfem/mixed";
import type { GeneratorName } from "@wgfem/mesh";
import { experiment, type Paper } from "../../reproduce/paper.js";
import { measure } from "./norms.js";

const PROBLEMS = {
  Poisson: { exact: "sin(pi*x)*cos(pi*y)" },
  "variable tensor": {
    exact: "sin(pi*x)*cos(pi*y)",
    coefficients: {
      diffusion: [
        ["1 + x^2", "x*y"],
        ["x*y", "1 + y^2"],
      ],
    },
  },
  "Poisson in space": { exact: "sin(pi*x)*cos(pi*y)*exp(z)" },
};

const TABLES: [table: string, problem: keyof typeof PROBLEMS, cells: GeneratorName, k: number, levels: number[]][] = [
  ["R1", "Poisson", "triangles", 0, [4, 8, 16, 32]],
  ["R2", "Poisson", "triangles", 1, [2, 4, 8, 16]],
  ["R3", "Poisson", "triangles", 2, [2, 4, 8]],
  ["R4", "Poisson", "quadrilaterals", 0, [4, 8, 16, 32]],
  ["R5", "Poisson", "quadrilaterals", 1, [2, 4, 8, 16]],
  ["R6", "variable tensor", "chevrons", 0, [4, 8, 16, 32]],
  ["R7", "variable tensor", "chevrons", 1, [2, 4, 8, 16]],
  ["R8", "Poisson in space", "hexahedra", 0, [2, 4, 8, 16]],
  ["R9", "Poisson in space", "hexahedra", 1, [2, 4, 8]],
];

const SERIES = ["flux-energy", "flux-l2", "u-h1", "u-l2"];

export const paper: Paper = {
  name: mixed.name,
  citation:
    "J. Wang, X. Ye, A weak Galerkin mixed finite element method for second order elliptic problems, Math. Comp. 83 (2014) 2101–2126",
  printed: TABLES.flatMap(([table, , , , levels]) => [
    `${table}: ${levels.join(" ")}`,
    ...SERIES.map((name) => `  ${name} proven ${levels[0]}..${levels.at(-1)}`),
  ]).join("\n"),
  remarks: [
    { reason: "The table is ours: the paper prints none. Its proven order is a lower bound." },
    ...TABLES.flatMap(([tables, , , k]) => [
      { tables, order: k + 1 },
      { tables, series: "u-l2", order: k + 2 },
    ]),
  ],
  quick: "R2",
  experiments: TABLES.map(([table, problem, generate, degree]) => {
    const problemAt = (n: number): MixedProblem => ({
      ...PROBLEMS[problem],
      degree,
      mesh: { generate, n },
      stabilizer: "paper",
    });
    return experiment(table, `ours; ${problem}, k = ${degree}, ${generate}`, mixed, problemAt, measure);
  }),
};
