import { elliptic } from "@wgfem/elliptic";
import { checkOrders, checkPatch, checkUnits, observedOrder } from "@wgfem/testing";
import { gradient, interior } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import { deviation, onTwoLevels, projectionErrors } from "../../../../tools/fixtures/norms.js";
import { pdInterface } from "../src/index.js";

const l2 = ({ errors }) => errors.u.l2;
const withSquare = (n) => ({
  generate: "triangles",
  diagonal: "down",
  n,
  regions: { inner: "max(abs(x - 0.5), abs(y - 0.5)) < 0.25" },
});
const EDGE_LENGTH = { length: "face" };

const example1 = (degree, n, diffusion, more) =>
  pdInterface.solve({
    degree,
    mesh: withSquare(n),
    coefficients: { velocity: [1, 1], reaction: 1 },
    regions: { inner: { diffusion, exact: "10 - x^2 - y^2" } },
    exact: "sin(pi*x)*sin(pi*y)",
    ...more,
  });

/** The multiplier in the energy norm, in the broken H¹ seminorm and in L², and the error of u. */
function paperNorms(solution) {
  const norms = projectionErrors(solution, ({ local, e, norm, energy }) => {
    const [multiplier, , u] = local.space.unknowns;
    return [
      energy(e.toSpliced(u.cellOffset, u.cellModes, ...Array(u.cellModes).fill(0))),
      norm(gradient(interior(multiplier))),
    ];
  });
  return [...norms, solution.indicator, l2(solution)];
}

// From an independent implementation.
it.each([
  [1, 4, [1.2557, 3.9422e-1, 1.3823e-1, 1.6241e-1]],
  [1, 8, [6.6741e-1, 1.2063e-1, 3.8163e-2, 7.009e-2]],
  [1, 16, [3.4425e-1, 3.3997e-2, 1.0033e-2, 3.282e-2]],
  [1, 32, [1.7477e-1, 9.0271e-3, 2.5685e-3, 1.6047e-2]],
  [2, 4, [2.4108e-1, 5.5159e-2, 7.6025e-3, 2.6696e-2]],
  [2, 8, [6.3801e-2, 7.231e-3, 5.2026e-4, 6.5922e-3]],
  [2, 16, [1.6313e-2, 9.4371e-4, 3.3702e-5, 1.6338e-3]],
])("gives the reference errors of example 1 at k = %i, n = %i", async (degree, n, expected) => {
  expect(deviation(paperNorms(await example1(degree, n, 1, { stabilizer: EDGE_LENGTH })), expected)).toBeLessThan(1e-3);
});

it("hardly depends on τ, and has a negative eigenvalue for each unknown of u", async () => {
  const [one, zero] = await Promise.all(
    [1, 0].map((tau) => example1(1, 8, 1, { stabilizer: EDGE_LENGTH, options: { tau } })),
  );
  expect(deviation(paperNorms(zero), paperNorms(one))).toBeLessThan(5e-3);
  expect(zero.indicator).not.toBe(one.indicator);
  expect(one.solver.factorization.inertia.negative).toBe(128);
});

// The reference values have three digits, and their rule at the singular point leaves them up to 1 % below the exact integrals.
it.each([
  [1, [0.151, 0.0885, 0.0496]],
  [2, [0.0807, 0.0407, 0.0204]],
])("converges at k = %i for boundary data that jump", async (degree, expected) => {
  const problem = { degree, regions: { inner: { exact: 0 } }, exact: "atan2(y, x - 0.5)", stabilizer: EDGE_LENGTH };
  const errors = (await onTwoLevels(pdInterface, problem, withSquare, [4, 8, 16])).map(l2);
  expect(deviation(errors, expected), `${errors}`).toBeLessThan(degree === 1 ? 5e-3 : 1.2e-2);
});

it("loses accuracy with the contrast under the paper's weights, and not under ours", async () => {
  expect(deviation([l2(await example1(1, 16, 1000, { stabilizer: EDGE_LENGTH }))], [10.3])).toBeLessThan(5e-3);
  for (const degree of [1, 2]) {
    const [plain, ...others] = await Promise.all(
      [1, 1e-6, 1e-3, 1e3, 1e6].map(async (contrast) => l2(await example1(degree, 16, contrast))),
    );
    expect(Math.max(...others) / plain).toBeLessThan(2);
  }
});

describe.each(["hexagons", "chevrons", "hexahedra", "triangles"])("on %s in three regions", (name) => {
  const dimension = dimensionOf(name);
  const meshAt = (n) => ({
    ...generated(name, n, dimension === 2),
    regions: { a: "x < 0.5", b: "x >= 0.5 and y < 0.5" },
  });
  const vector = (...components) => components.slice(0, dimension);

  it.each(dimension === 2 ? [1, 2, 3, 7] : [1, 3])(
    "reproduces piecewise polynomials of degree k − 1 at k = %i",
    async (degree) => {
      const solution = await checkPatch(
        pdInterface,
        {
          degree,
          mesh: meshAt(2),
          coefficients: { velocity: vector(1, -2, 0.5), reaction: 3 },
          regions: {
            a: { diffusion: 20, exact: `5 + (x - y)^${degree - 1}` },
            b: { velocity: vector(0, 1, 0), exact: `-(y + z)^${degree - 1}` },
          },
          exact: `(x/2 + z)^${degree - 1}`,
        },
        { l2: 1e-8 },
      );
      expect(l2(solution) + solution.indicator).toBeLessThan(1e-8);
    },
  );

  it.each(dimension === 2 ? [1, 2, 3] : [1, 2])("converges with order k at k = %i", async (degree) => {
    const problem = {
      degree,
      coefficients: { diffusion: "2 + sin(x + y)", velocity: vector("x", "y", 1), reaction: "4 + x" },
      regions: { a: { diffusion: 10, exact: "sin(x + y) + 5" }, b: { exact: "exp(x - z)*cos(y)" } },
      exact: "sin(2*x + z)*y",
    };
    const meshes = (dimension === 2 ? [8, 16] : [2, 4]).map((n) => meshAt(n));
    const [coarse, fine] = await checkOrders(pdInterface, problem, meshes, { u: { l2: degree - 0.2, overBest: 2 } });
    expect(observedOrder(coarse, fine, ({ indicator }) => indicator)).toBeGreaterThan(degree);
  });
});

const layered = {
  mesh: { generate: "quadrilaterals", n: 8, regions: { west: "x < 0.5" } },
  coefficients: { reaction: 2, source: "5*y" },
  regions: { west: { diffusion: 4 } },
  boundary: { default: { dirichlet: "if(x < 0.5, 1 + y, 0)" } },
};

it("agrees with elliptic, whichever region comes first", async () => {
  const forward = [{ between: ["west", "rest"], jump: "1 + y", fluxJump: 3 }];
  const backward = [{ between: ["rest", "west"], jump: "-1 - y", fluxJump: 3 }];
  const [ours, swapped, theirs] = await Promise.all(
    [
      [pdInterface, forward],
      [pdInterface, backward],
      [elliptic, forward],
    ].map(async ([scheme, interfaces]) =>
      (await scheme.solve({ ...layered, degree: 4, interfaces })).probe([0.7, 0.4]),
    ),
  );
  expect(swapped.u).toBeCloseTo(ours.u, 11);
  expect(deviation([ours.u, ...ours.flux], [theirs.u, ...theirs.flux])).toBeLessThan(2e-3);
});

it("carries u with the flow, and has outflows that add up to the source", async () => {
  // −u″ + 2u′ = 2 has the solution e^(2x) + x, whose total flux is −u′ + 2u = 2x − 1.
  const problem = {
    mesh: generated("voronoi", 6),
    coefficients: { velocity: [2, 0], source: 2 },
    boundary: { default: { dirichlet: "exp(2*x) + x" } },
  };
  const solution = await pdInterface.solve({ ...problem, degree: 5 });
  expect(solution.probe([0.5, 0.5]).u).toBeCloseTo(Math.E + 0.5, 4);
  expect(solution.boundary("right").outflow).toBeCloseTo(1, 3);
  const { boundaries } = await pdInterface.solve({ ...problem, degree: 1 });
  expect(Object.values(boundaries).reduce((sum, { outflow }) => sum + outflow, 0)).toBeCloseTo(2, 9);
});

it.each([1, 2])("only scales with the units at k = %i", async (degree) => {
  const solveIn = async (L, A) => {
    const solution = await pdInterface.solve({
      degree,
      parameters: { L, A },
      mesh: { generate: "voronoi", n: 5, scale: L, regions: { west: "x < L/2" } },
      coefficients: { diffusion: "A*(1 + y/L)", velocity: ["A/L", "A*x/L^2"], reaction: "A/L^2", source: "A/L^2" },
      regions: { west: { diffusion: "100*A" } },
      interfaces: [{ between: ["west", "rest"], jump: "y/L", fluxJump: "A/L" }],
      boundary: { default: { dirichlet: "x/L" } },
      options: { tau: 1 },
    });
    const { u, flux } = solution.probe([0.8 * L, 0.4 * L]);
    return [u, 1 + (flux[0] * L) / A, solution.indicator / L, solution.boundary("top").outflow / A];
  };
  const units = [
    [1e-6, 1e12],
    [1e6, 1e-12],
    [1e-6, 1e-12],
    [1e6, 1e12],
  ];
  await checkUnits(solveIn, { units, tolerance: 1e-8 });
});

it("needs a value on the whole boundary", async () => {
  await expect(pdInterface.solve({ ...layered, boundary: { left: { dirichlet: 0 } } })).rejects.toThrow(
    "needs dirichlet on the whole boundary",
  );
  await expect(pdInterface.solve({ ...layered, degree: 0 })).rejects.toThrow("from 1 to 8");
});
