import { superconvergence, type SuperconvergenceProblem } from "@wgfem/superconvergence";
import { range } from "../../habits/geometry.js";
import { experiment, meanOfDraws, type Experiment, type Paper } from "../../reproduce/paper.js";
import { CASES } from "./cases.js";
import { bisected, LARGE, MEAN_SIDE, RANDOM, RECTANGLES, SQUARES, TWO_ZONES, type Grid } from "./grids.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

function table(
  name: string,
  example: number,
  grid: Grid,
  rho: number,
  boundaryValues: "projection" | "corrected",
): Experiment {
  const problemAt = (n: number, draw: number): SuperconvergenceProblem => ({
    ...CASES[example],
    mesh: grid.mesh(n, draw),
    stabilizer: { factor: rho, length: grid.length?.(n) ?? "face" },
    options: { boundaryValues },
  });
  const title = `case ${example}, ${grid.name}, ρ = ${rho}, boundary values: ${boundaryValues}`;
  const draws = range(grid.draws ?? 1).map((draw) =>
    experiment(name, title, superconvergence, (n) => problemAt(n, draw), measure),
  );
  return meanOfDraws(draws);
}

export const paper: Paper = {
  name: superconvergence.name,
  citation:
    "D. Li, C. Wang, J. Wang, Superconvergence of the gradient approximation for weak Galerkin finite element methods on nonuniform rectangular partitions, preprint (2018)",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "7.6",
  experiments: [
    table("7.1", 1, SQUARES, 6, "projection"),
    table("7.2", 1, MEAN_SIDE, 6, "projection"),
    table("7.3", 1, SQUARES, 1, "projection"),
    table("7.4", 1, RECTANGLES, 1, "projection"),
    table("7.5", 2, SQUARES, 1, "corrected"),
    table("7.6", 2, RECTANGLES, 1, "corrected"),
    table("7.7", 2, SQUARES, 1, "projection"),
    table("7.8", 2, RECTANGLES, 1, "projection"),
    table("7.9", 2, SQUARES, 6, "corrected"),
    table("7.10", 2, MEAN_SIDE, 6, "corrected"),
    table("7.11", 2, MEAN_SIDE, 6, "projection"),
    table("7.12", 3, SQUARES, 1, "projection"),
    table("7.13", 3, SQUARES, 1, "corrected"),
    table("7.14", 3, RECTANGLES, 1, "projection"),
    table("7.15", 3, RECTANGLES, 1, "corrected"),
    table("7.16", 4, RECTANGLES, 1, "projection"),
    table("7.17", 5, TWO_ZONES, 1, "projection"),
    table("7.18", 5, TWO_ZONES, 1, "corrected"),
    table("7.19", 6, RANDOM, 1, "projection"),
    table("7.20", 6, RANDOM, 1, "corrected"),
    ...[4, 8, 16, 32, 64, 128].map((n, i) => table(`7.21${"abcdef"[i]}`, 7, bisected(n), 1, "projection")),
    table("7.23", 8, LARGE, 1, "projection"),
    table("7.24", 9, RECTANGLES, 1, "projection"),
    table("7.25", 10, RECTANGLES, 1, "projection"),
    table("7.26", 11, RECTANGLES, 1, "projection"),
  ],
};
