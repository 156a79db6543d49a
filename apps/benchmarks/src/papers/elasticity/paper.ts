import { elasticity, type ElasticityProblem } from "@wgfem/elasticity";
import { byCell, dataOf } from "../../habits/data.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { gridOf, interpolation, TYPE_1, TYPE_1_RAISED, TYPE_2, type Tile } from "./grids.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

/** 2μ = λ is `contrast` in a region, and 1 outside it. */
interface Example {
  readonly contrast: number;
  readonly region: string;
  readonly inside?: string[];
  readonly outside?: string[];
}

// The text puts this interface at x = ½, but the solutions meet their jump conditions at y = ½.
const upperHalf = (contrast: number, outside: string[]): Example => ({
  contrast,
  region: "y > 0.5",
  inside: ["-2*x^2*(1 - x)*(1 - y)*(8*y^2 - 4*y + x - 1)", "-2*x^2*(1 - x)*(1 - y)*(x - 1)"],
  outside,
});

// The outer factor is the one that makes the traction continuous. The printed ones are too small.
function middleSquare(contrast: number): Example {
  const bubble = "(x - 1/4)*(x - 3/4)*(y - 1/4)*(y - 3/4)";
  return {
    contrast,
    region: "max(abs(x - 0.5), abs(y - 0.5)) < 0.25",
    inside: [-1, 4].map((factor) => `${factor}*2^12/11*(x^2 + y^2 - x - y + 3/16)*${bubble}`),
    outside: [1, -4].map((factor) => `${factor * contrast}*2^16/33*x*(1 - x)*y*(1 - y)*${bubble}`),
  };
}

const EXAMPLES = {
  "7.1": { contrast: 10, region: "x > 0.5" },
  "7.2": upperHalf(1, [
    "2*x^2*(1 - x)*y*(4*x*y - 16*y^2 - 3*x + 8*y + 1)",
    "2*x^2*(1 - x)*y*(4*x*y - 8*y^2 - 3*x + 4*y + 1)",
  ]),
  "7.3": upperHalf(10, [
    "2*x*(1 - x)*y*(22*x^2*y - 196*x*y^2 + 72*y^3 - 12*x^2 + 98*x*y - 36*y^2 + x)",
    "2*x*(1 - x)*y*(22*x^2*y - 80*x*y^2 + 36*y^3 - 12*x^2 + 40*x*y - 18*y^2 + x)",
  ]),
  "7.4": middleSquare(1),
  "7.5": middleSquare(0.1),
  "7.6": middleSquare(100),
} satisfies Record<string, Example>;

function problemOf(
  { contrast, region, inside, outside }: Example,
  tile: Tile,
  degree: number,
  grid: number,
): ElasticityProblem {
  const r = `k + ${tile.extraDegree}`;
  return {
    degree,
    mesh: { file: gridOf(tile, grid), regions: { inner: region } },
    coefficients: { lambda: 1, mu: 0.5 },
    regions: { inner: { lambda: contrast, mu: contrast / 2, exact: inside } },
    exact: outside,
    boundary: { default: { displacement: [0, 0] } },
    options: { strainDegree: r, divergenceDegree: r },
  };
}

function table(name: string, example: keyof typeof EXAMPLES, tile: Tile, k: number): Experiment {
  const problemAt = (grid: number): ElasticityProblem => {
    const problem = problemOf(EXAMPLES[example], tile, k, grid);
    const { mesh, datum } = dataOf(elasticity, problem);
    const interpolate = interpolation(tile, grid, k);
    const source = [0, 1].map((axis) => byCell((cell) => interpolate(datum("source", cell, axis), cell)));
    return { ...problem, mesh, coefficients: { ...problem.coefficients, source } };
  };
  return experiment(name, `Example ${example}, ${tile.name} grids, k = ${k}`, elasticity, problemAt, (solution, grid) =>
    measure(solution, interpolation(tile, grid, k)),
  );
}

/** The blocks a, b, c of a table, for k = 1, 2, 3. */
function byDegree(name: string, example: keyof typeof EXAMPLES, tile: Tile, linearTile = tile): Experiment[] {
  return [1, 2, 3].map((k) => table(name + "abc"[k - 1], example, k === 1 ? linearTile : tile, k));
}

export const paper: Paper = {
  name: elasticity.name,
  citation:
    "C. Wang, S. Zhang, An auto-stabilized weak Galerkin method for elasticity interface problems on nonconvex meshes, arXiv:2501.13822 (2025)",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "7.4c",
  depth: 2,
  experiments: [
    ...byDegree("7.1", "7.2", TYPE_1, TYPE_1_RAISED),
    ...byDegree("7.2", "7.2", TYPE_2),
    ...byDegree("7.3", "7.3", TYPE_1),
    ...byDegree("7.4", "7.3", TYPE_2),
    ...byDegree("7.5", "7.4", TYPE_1),
    ...byDegree("7.6", "7.4", TYPE_2),
    ...[1, 2, 3].flatMap((k) => [
      table(`7.7${"ace"[k - 1]}`, "7.5", TYPE_1, k),
      table(`7.7${"bdf"[k - 1]}`, "7.5", TYPE_2, k),
    ]),
    ...byDegree("7.8", "7.6", TYPE_1),
  ],
  figures: {
    "example-7.1"() {
      const problem = problemOf(EXAMPLES["7.1"], TYPE_1, 3, 3);
      return elasticity.solve({ ...problem, coefficients: { ...problem.coefficients, source: [1, -1] } });
    },
  },
};
