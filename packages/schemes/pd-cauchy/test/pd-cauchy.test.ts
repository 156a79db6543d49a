import { elliptic } from "@wgfem/elliptic";
import { checkOrders, checkPatch, checkUnits } from "@wgfem/testing";
import { gradient, interior, projectedJump, weakGradient } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import { apply, deviation, projectionErrors, squared } from "../../../../tools/fixtures/norms.js";
import { pdCauchy } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const l2 = ({ errors }) => errors.u.l2;
const [value, flux] = [{ dirichlet: "exact" }, { neumann: "exact" }];
const both = { ...value, ...flux };

// The sides of the paper's tables.
const SIDES = {
  7.1: { bottom: both },
  7.2: { left: both, default: "none" },
  7.4: { bottom: both, right: both, left: value, top: flux },
  7.6: { bottom: value, left: value, right: flux, top: flux },
  7.9: { bottom: both, top: both },
  7.13: { bottom: both, top: value },
};
const asInPaper = (table, n, exact, more = {}) =>
  pdCauchy.solve({
    degree: 1,
    mesh: { generate: "triangles", diagonal: "down", n },
    boundary: SIDES[table],
    exact,
    stabilizer: "paper",
    ...more,
  });

/** Σ h⁻¹ ‖v₀ − v_b‖² on a cell's faces. */
function jumpEnergy({ element }, v, x) {
  const jumps = apply(projectedJump(v).matrix, x);
  return (
    range(element.faceCount).reduce(
      (sum, side) =>
        sum + element.faceMeasure(side) * squared(jumps.slice(side * v.faceModes, (side + 1) * v.faceModes)),
      0,
    ) / element.diameter
  );
}

/** ‖∇e₀‖, ‖e₀‖ and the residual norm, for k = 1. */
function paperNorms(solution, table, n) {
  const { mesh } = solution;
  const jumps = new Float64Array(mesh.faceCount);
  const [slope, size, stabilizer] = projectionErrors(solution, ({ local, e, norm }) => {
    const [u] = local.space.unknowns;
    const [x, y] = apply(weakGradient(u, 0).matrix, e);
    for (const side of range(3))
      jumps[local.element.face(side)] += x * local.element.normal(side, 0) + y * local.element.normal(side, 1);
    return [norm(gradient(interior(u))), norm(interior(u)), jumpEnergy(local, u, e)];
  });
  for (const { name, members } of mesh.boundaries)
    if (!SIDES[table][name]?.neumann) members.forEach((face) => (jumps[face] = 0));
  return [
    slope,
    size,
    Math.sqrt(
      stabilizer ** 2 +
        jumps.reduce((sum, jump, face) => sum + (Math.SQRT2 / n) * mesh.faceMeasures[face] * jump ** 2, 0),
    ),
  ];
}

// The scheme and the norms as the paper words them, from an independent implementation.
it.each([
  [7.6, 2, [3.028e-2, 8.827e-3, 9.071e-2]],
  [7.6, 4, [1.201e-2, 2.18e-3, 5.899e-2]],
  [7.6, 8, [5.169e-3, 5.462e-4, 3.331e-2]],
  [7.9, 2, [3.364e-2, 8.621e-3, 1.095e-1]],
  [7.9, 4, [1.412e-2, 2.048e-3, 6.419e-2]],
  [7.9, 8, [5.996e-3, 5.473e-4, 3.464e-2]],
])("gives the reference errors for the problem of table %d at n = %i", async (table, n, expected) => {
  expect(deviation(paperNorms(await asInPaper(table, n, "cos(x)*cos(y)"), table, n), expected)).toBeLessThan(1e-3);
});

it.each(Object.keys(SIDES))(
  "reproduces a linear function with the sides of table %s, and has the right inertia",
  async (table) => {
    const solution = await asInPaper(table, 4, "1 + x + y");
    const freeEdges = (condition) => 40 + 4 * Object.values(SIDES[table]).filter((side) => side[condition]).length;
    expect(l2(solution)).toBeLessThan(1e-11);
    // A positive eigenvalue for each unknown of u on the edges, and a negative one for each of the multiplier.
    expect(solution.solver.factorization.inertia).toEqual({
      positive: 2 * (96 - freeEdges("dirichlet")),
      negative: 2 * freeEdges("neumann"),
    });
  },
);

it("has the null vector λ = x with the sides of table 7.4, and solves for u all the same", async () => {
  const problem = {
    degree: 1,
    mesh: { generate: "triangles", diagonal: "down", n: 4 },
    exact: "30*x*y*(1 - x)*(1 - y)",
    stabilizer: "paper",
  };
  const solution = await pdCauchy.solve({ ...problem, boundary: SIDES[7.4] });
  expect(solution.warnings).toEqual([]);
  expect(solution.indicator).toBeLessThan(1);
  // Data that no function fits put their misfit into that null vector, and leave u near.
  const misfit = await pdCauchy.solve({ ...problem, boundary: { ...SIDES[7.4], left: { dirichlet: 1e-6 } } });
  expect(l2(misfit)).toBeCloseTo(l2(solution), 5);
  expect(
    deviation(
      [0.2, 0.9].map((x) => misfit.probe([x, 0.3]).multiplier),
      [0.2, 0.9].map((x) => x * misfit.indicator * Math.sqrt(3) * Math.sign(misfit.probe([1, 0]).multiplier)),
    ),
  ).toBeLessThan(0.01);
});

it("is symmetric under a reflection in the diagonal", async () => {
  const [a, b] = await Promise.all([asInPaper(7.1, 4, "exp(x)*y^2"), asInPaper(7.2, 4, "exp(y)*x^2")]);
  expect(a.probe([0.3, 0.8]).u).toBeCloseTo(b.probe([0.8, 0.3]).u, 10);
});

it("has the energy identity, and a flux that balances each cell and meets the data", async () => {
  const boundary = { bottom: { dirichlet: 0, neumann: 2 }, left: { neumann: -1 } };
  const solution = await pdCauchy.solve({
    mesh: generated("voronoi", 3),
    coefficients: { source: 3 },
    boundary,
    stabilizer: "paper",
  });
  const { mesh } = solution;
  const [energy] = projectionErrors(solution, ({ local, e }) => [
    local.space.unknowns.reduce((sum, v) => sum + jumpEnergy(local, v, e), 0),
  ]);
  const meanOn = (tag) =>
    mesh.boundaries[tag].members.reduce(
      (sum, face) => sum + mesh.faceMeasures[face] * solution.faceCoefficients("multiplier", face)[0],
      0,
    );
  const work = mesh.cellMeasures.reduce(
    (sum, measure, cell) => sum + 3 * measure * solution.cellCoefficients("multiplier", cell)[0],
    0,
  );
  expect(deviation([energy ** 2], [work + 2 * meanOn(2) - meanOn(0)])).toBeLessThan(1e-4);

  expect(["bottom", "left"].map((tag) => solution.boundary(tag).outflow)).toEqual([
    expect.closeTo(-2, 10),
    expect.closeTo(1, 10),
  ]);
  for (const cell of range(mesh.cellCount)) {
    expect(mesh.facesOfCell(cell).reduce((sum, face) => sum + solution.face(face, cell).outflow, 0)).toBeCloseTo(
      3 * mesh.cellMeasures[cell],
      8,
    );
  }
});

describe.each(["hexagons", "chevrons", "hexahedra", "triangles"])("on %s", (name) => {
  const dimension = dimensionOf(name);

  it.each(dimension === 2 ? [1, 2, 5] : [1, 3])("reproduces polynomials of degree %i", async (degree) => {
    const coefficients = {
      diffusion:
        dimension === 2
          ? [
              [2, 1],
              [1, 3],
            ]
          : 2,
    };
    for (const boundary of [{ default: both }, { top: "none", default: both }, { left: value, default: flux }]) {
      await checkPatch(
        pdCauchy,
        {
          degree,
          mesh: generated(name, 2, true),
          coefficients,
          boundary,
          exact: `(0.2 + x/2 - y + z/3)^${degree}`,
        },
        { l2: 1e-9 },
      );
    }
  });

  it.each(dimension === 2 ? [1, 2, 3] : [1, 2])(
    "converges at degree %i, with too few, enough or too many data on one side",
    async (degree) => {
      for (const boundary of [
        { left: value, bottom: value, default: flux },
        { top: "none", default: both },
        { default: both },
      ]) {
        const problem = {
          degree,
          boundary,
          exact: "sin(2*x + y)*exp(z - y/2)",
          coefficients: { diffusion: "1 + x/2" },
        };
        const meshes = (dimension === 2 ? [6, 12] : [2, 4]).map((n) => generated(name, n));
        const [, fine] = await checkOrders(pdCauchy, problem, meshes, { u: { h1: degree - 0.25, overBest: 4 } });
        expect(fine.warnings.length).toBe(boundary.top ? 1 : 0);
      }
    },
  );
});

it("agrees with elliptic on a mixed problem", async () => {
  const boundary = { left: { dirichlet: "cos(pi*y)" }, right: { neumann: 2 }, default: { neumann: 0 } };
  const problem = {
    degree: 3,
    mesh: generated("hexagons", 8),
    coefficients: { diffusion: "1 + x", source: "4*x" },
    boundary,
  };
  const [ours, theirs] = await Promise.all([pdCauchy, elliptic].map((scheme) => scheme.solve(problem)));
  expect(ours.probe([0.4, 0.7]).u).toBeCloseTo(theirs.probe([0.4, 0.7]).u, 4);
  expect(ours.boundary("left").outflow).toBeCloseTo(4, 9);
});

it("only scales with the units", async () => {
  const solveIn = async (L, A) => {
    const solution = await pdCauchy.solve({
      parameters: { L, A },
      mesh: { generate: "voronoi", n: 5, scale: L },
      coefficients: { diffusion: "A*(1 + y/L)", source: "A/L^2" },
      boundary: { bottom: { dirichlet: "cos(pi*x/L)", neumann: "A/L" }, left: { neumann: 0 }, right: { neumann: 0 } },
    });
    return [solution.probe([0.2 * L, 0.9 * L]).u, solution.indicator / L, solution.boundary("top").outflow / A];
  };
  const units = [
    [1e-6, 1e12],
    [1e6, 1e-12],
    [1e-6, 1e-12],
    [1e6, 1e12],
  ];
  await checkUnits(solveIn, { units, tolerance: 1e-7 });
});

it.each([
  [{ boundary: { default: flux } }, "the data do not determine u: no face has a dirichlet condition"],
  [
    { boundary: { left: value, bottom: value, right: flux } },
    /the data do not determine u: the face at \(.*, 1\) has no condition/,
  ],
  [{ boundary: {} }, "the data do not determine u"],
  [
    { mesh: { generate: "triangles", n: 2, boundaries: { all: 1 } }, boundary: { all: both, top: "none" } },
    "disagrees with boundary.top",
  ],
  [{ coefficients: { reaction: 1 } }, 'unknown coefficient "reaction"'],
  [
    { degree: 8, stabilizer: "paper", mesh: { generate: "triangles", n: 10 }, boundary: { bottom: both } },
    "singular to working precision",
  ],
])("refuses faulty problem %#", async (problem, message) => {
  await expect(pdCauchy.solve({ mesh: generated("triangles", 2), exact: "exp(x)*sin(y)", ...problem })).rejects.toThrow(
    message,
  );
});
