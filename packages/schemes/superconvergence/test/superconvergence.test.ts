import { createMesh } from "@wgfem/mesh";
import { checkPatch, observedOrder } from "@wgfem/testing";
import { weakGradient } from "@wgfem/weak-operators";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generated, hanging } from "../../../../tools/fixtures/meshes.js";
import { deviation, distance, faceValues, onTwoLevels, projectionErrors } from "../../../../tools/fixtures/norms.js";
import { superconvergence } from "../src/index.js";

const grid = (n, map) => ({ generate: "quadrilaterals", n, ...(map && { map }) });
const matrix = (xx, xy, yy) => [
  [xx, xy],
  [xy, yy],
];

/** Each inner grid line moves by up to 0.3/n, by a hash of its number. */
const randomGrid = (n) =>
  grid(
    n,
    [1, 2].map((seed, axis) => (...point) => {
      const line = Math.round(n * point[axis]);
      return (line + (line % n ? 0.3 * ((43758.5453 * Math.sin(line + 977 * seed)) % 1) : 0)) / n;
    }),
  );

/** ‖∇_w(Q_b u − u_b)‖ */
const projectedGradient = (solution) =>
  projectionErrors(solution, ({ local, norm }) => [norm(weakGradient(local.unknown("u"), 0))])[0];

/** The error of the field `gradient` at the centers of the cells. */
function centerGradient(solution) {
  const { cellCentroids, cellMeasures } = solution.mesh;
  const squares = cellMeasures.map((measure, cell) => {
    const points = cellCentroids.slice(3 * cell, 3 * cell + 3);
    const [x, y] = solution.sample(cell, points)[2];
    const exact = solution.inspect(cell).material.exact.u.gradient().evaluate({ count: 1, points }, { cell });
    return measure * ((x - exact[0]) ** 2 + (y - exact[1]) ** 2);
  });
  return Math.sqrt(squares.reduce((a, b) => a + b));
}

describe("as the paper states it", () => {
  const solve = (problem, factor, boundaryValues, length = "face") =>
    superconvergence.solve({ stabilizer: { factor, length }, options: { boundaryValues }, ...problem });
  const twoZones = grid(
    12,
    [..."xy"].map((x) => `if(${x} < 1/3, 1.5*${x}, 0.25 + 0.75*${x})`),
  );
  const variable = {
    diffusion: matrix("1 + exp(2*x) + y^3", "exp(x + y)", "1 + exp(2*y) + x^3"),
    reaction: "2 + x + y",
  };

  // The printed rows for n = 8: ‖u − s(u_b)‖, ‖∇_w(Q_b u − u_b)‖, and the gradient's error at the centers.
  // prettier-ignore
  it.each([
    ["7.1", 6, "projection", grid(8), "sin(pi*x)*sin(pi*y)", {}, [7.6006e-3, 2.8256e-2, 1.4594e-4]],
    ["7.5", 1, "corrected", grid(8), "sin(x)*cos(y)", {}, [2.2783e-3, 4.9488e-3, 3.954e-3]],
    ["7.6", 1, "corrected", grid([8, 12]), "sin(x)*cos(y)", {}, [2.1001e-3, 3.6994e-3, 2.9877e-3]],
    ["7.12", 1, "projection", grid(8), "exp(x)*sin(y)", {}, [3.7783e-3, 3.051025e-2, 3.05103e-2]],
    ["7.15", 1, "corrected", grid([8, 12]), "exp(x)*sin(y)", {}, [2.1106e-3, 1.0669e-2, 1.0307e-2]],
    ["7.16", 1, "projection", grid([8, 12]), "sin(x)*sin(y)", { diffusion: matrix(3, 1, 2) }, [1.0981e-3, 6.8691e-3, 6.8863e-3]],
    ["7.17", 1, "projection", twoZones, "cos(pi*x)*sin(pi*y)", {}, [6.0733e-3, 3.504e-2, 3.4625e-2]],
    ["7.18", 1, "corrected", twoZones, "cos(pi*x)*sin(pi*y)", {}, [1.6893e-2, 9.3762e-2, 7.7517e-2]],
    ["7.26", 1, "projection", grid([8, 12]), "2*sin(2*pi*x)*sin(3*pi*y)", variable, [0.23675, 3.5307, 3.364]],
  ])("gives Table %s", async (_, factor, boundaryValues, mesh, exact, coefficients, expected) => {
    const solution = await solve({ mesh, exact, coefficients }, factor, boundaryValues);
    const errors = [solution.errors.u.l2, projectedGradient(solution), centerGradient(solution)];
    expect(deviation(errors, expected)).toBeLessThan(1e-3);
  });

  it("gives Table 7.10, whose h is the mean side", async () => {
    const solution = await solve({ mesh: grid([8, 12]), exact: "sin(x)*cos(y)" }, 6, "corrected", 5 / 48);
    expect(deviation([solution.errors.u.l2, centerGradient(solution)], [6.1891e-4, 6.4106e-4])).toBeLessThan(1e-3);
  });

  it("has no correction with ρ = 6 on squares, and values that do not depend on ρ for sin πx sin πy", async () => {
    const gap = async (exact, ...settings) =>
      distance(
        ...(await Promise.all(settings.map((each) => solve({ mesh: grid(4), exact }, ...each)))).map(faceValues),
      );
    expect(await gap("exp(x + 2*y)", [6, "corrected"], [6, "projection"])).toBeLessThan(1e-13);
    expect(await gap("exp(x + 2*y)", [1, "corrected"], [1, "projection"])).toBeGreaterThan(0.1);
    expect(await gap("sin(pi*x)*sin(pi*y)", [6, "projection"], [0.01, "projection"])).toBeLessThan(1e-12);
  });
});

it("gives the mean gradient of any quadratic on a random grid, but only with the correction", async () => {
  const size = fc.double({ min: 0.1, max: 10, noNaN: true });
  const stabilizers = fc.oneof(fc.constant("paper"), size, fc.record({ factor: size, length: size }));
  const exact = "x^2 - 3*x*y + 2*y^2 + x";
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 8 }), size, size, stabilizers, async (n, xx, yy, stabilizer) => {
      const problem = { mesh: randomGrid(n), coefficients: { diffusion: matrix(xx, 0, yy) }, exact, stabilizer };
      expect(centerGradient(await superconvergence.solve(problem))).toBeLessThan(1e-9);
    }),
    { numRuns: 25 },
  );
  const uncorrected = { mesh: randomGrid(8), exact, stabilizer: "paper", options: { boundaryValues: "projection" } };
  expect(centerGradient(await superconvergence.solve(uncorrected))).toBeGreaterThan(1e-2);
});

it("reproduces linear functions", () => checkPatch(superconvergence, { mesh: randomGrid(5), exact: "1 + 2*x - y" }));

it.each([
  ["dirichlet", { default: "exact" }],
  [
    "neumann and robin",
    { left: { neumann: "exact" }, top: { robin: { coefficient: 2, ambient: "exact" } }, default: "exact" },
  ],
])("has a gradient of order 2 on a random grid, with %s conditions", async (_, boundary) => {
  const problem = { coefficients: { diffusion: matrix(2, 0, 0.5) }, exact: "cos(pi*x)*exp(y)", boundary };
  const [coarse, fine] = await onTwoLevels(superconvergence, problem, randomGrid, [16, 64]);
  expect(observedOrder(coarse, fine, centerGradient)).toBeGreaterThan(1.85);
  expect(observedOrder(coarse, fine, ({ errors }) => errors.u.l2)).toBeGreaterThan(1.9);
  expect(centerGradient(fine)).toBeLessThan(4e-3);
  expect(fine.warnings).toEqual([]);
});

// u = ξ² − η² is harmonic, with the gradient (2ξ, −2η)/L.
it.each([
  [1, 1],
  [1e-6, 1e11],
  [1e6, 1e-15],
])("corrects written-out data in units of %d and %d", async (L, diffusion) => {
  const solution = await superconvergence.solve({
    mesh: { ...grid([2, 5], ["x^2", "y"]), scale: L },
    parameters: { L },
    coefficients: { diffusion },
    boundary: { default: { dirichlet: "(x^2 - y^2)/L^2" } },
  });
  expect(deviation(solution.probe([0.625 * L, 0.3 * L]).gradient, [1.25 / L, -0.6 / L])).toBeLessThan(1e-12);
});

it("warns where it cannot correct the boundary values", async () => {
  const warningsOf = async (diffusion, dirichlet) =>
    (await superconvergence.solve({ mesh: grid(2), coefficients: { diffusion }, boundary: { left: { dirichlet } } }))
      .warnings;
  expect(await warningsOf(1, (_, y) => y * y)).toEqual([expect.stringMatching(/boundary\.left\.dirichlet: .*1\.5/)]);
  expect(await warningsOf(matrix(2, 1, 2), "y^2")).toEqual([
    expect.stringMatching(/coefficients\.diffusion: .*diagonal/),
  ]);
});

it("refuses anything but a tensor grid", async () => {
  for (const mesh of [generated("triangles", 2), generated("quadrilaterals", 2, true), createMesh(hanging)])
    await expect(superconvergence.solve({ mesh, exact: "x" })).rejects.toThrow(/cell \d+ .* tensor grid.* simplified/);
});
