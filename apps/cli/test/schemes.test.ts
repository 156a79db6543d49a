// Changing `scheme` alone solves the same problem.
import { expect, it } from "vitest";
import { loadScheme, project } from "./run.js";

// A wall of brick and wool, 0.2 m by 0.1 m, with a temperature on one side that varies along it.
const wall = (generate) => ({
  mesh: {
    generate,
    n: [32, 16],
    box: [
      [0, 0],
      [0.2, 0.1],
    ],
    regions: { brick: "x < 0.125" },
  },
  regions: { brick: { diffusion: 0.8, source: 500 }, rest: { diffusion: 0.04 } },
  boundary: { left: { dirichlet: "293 + 100*y^2" }, right: { robin: { coefficient: 25, ambient: 263 } } },
});

// The mean over y solves the problem of one dimension, with the mean 293⅓ on the left.
const resistance = 0.125 / 0.8 + 0.075 / 0.04 + 1 / 25;
const outflow = (0.1 * (30 + 1 / 3 + (500 * 0.125 ** 2) / (2 * 0.8))) / resistance;

it.each([
  ...["elliptic", "curved", "weak-dirichlet", "mixed", "simplified", "domain-decomposition"].flatMap((name) => [
    [name, "triangles"],
    [name, "quadrilaterals"],
  ]),
  ["interface", "triangles"],
  ["superconvergence", "quadrilaterals"],
])("%s gives the heat flow through a wall of two materials, on %s", async (name, generate) => {
  const solution = await (await loadScheme(name)).solve(wall(generate));
  expect(Math.abs(solution.boundary("right").outflow / outflow - 1)).toBeLessThan(3e-4);
  expect(solution.boundary("left").outflow + solution.boundary("right").outflow).toBeCloseTo(500 * 0.125 * 0.1, 8);
  expect(solution.warnings).toEqual([]);
});

it("writes both triangles of an unsymmetric system", () => {
  const { json, read, run } = project();
  run("init", "simplified", "-o", "p.yaml");
  json("solve", "p.yaml", "-o", "a.mtx");
  expect(read("a.mtx")).toMatch(/^%%MatrixMarket matrix coordinate real general/);
});
