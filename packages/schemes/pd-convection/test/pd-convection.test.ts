import { createMesh } from "@wgfem/mesh";
import { checkOrders, checkPatch } from "@wgfem/testing";
import { interior, sum, weakGradient } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import { apply, deviation, onTwoLevels, projectionErrors, squared } from "../../../../tools/fixtures/norms.js";
import { pdConvection } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const l2 = ({ errors }) => errors.u.l2;
const square = (n) => ({ generate: "triangles", diagonal: "down", n });
const TAUS = [
  [1, 1],
  [0, 1],
  [1, 0],
  [0, 0],
].map(([tau1, tau2]) => ({ tau1, tau2 }));

/** 2n × 2n squares with a slit from the center to the right side, whose upper lip has its own vertices. */
function cracked(n) {
  const m = 2 * n;
  const grid = range((m + 1) ** 2).map((i) => [(i % (m + 1)) / m, Math.floor(i / (m + 1)) / m]);
  const cells = range(m * m).flatMap((index) => {
    const [i, j] = [index % m, Math.floor(index / m)];
    const at = (di, dj) => (j === n && dj === 0 && i + di > n ? grid.length : 0) + (j + dj) * (m + 1) + i + di;
    return [
      [at(0, 0), at(1, 0), at(0, 1)],
      [at(1, 0), at(1, 1), at(0, 1)],
    ];
  });
  return createMesh({ vertices: [...grid, ...grid], cells });
}

// The paper's c has the opposite sign.
const rotation = { velocity: ["0.5 - y", "x - 0.5"] };
const TABLES = {
  7.1: [1, square, { velocity: [1, 1], reaction: -1 }, "cos(x)*cos(y)"],
  "7.10": [2, square, { velocity: [1, 1], reaction: -1 }, "cos(x)*cos(y)"],
  7.19: [1, cracked, rotation, "exp(x)*cos(y)"],
  7.33: [2, square, { velocity: ["-y", "x"], reaction: "-x - y" }, "sin(pi*x)*cos(pi*y)"],
};

// The scheme and the norms as the paper words them, from an independent implementation.
it.each([
  [
    "7.1",
    [
      [2.102e-2, 4.472e-2, 1.029e-3],
      [5.76e-3, 1.242e-2, 1.67e-3],
      [1.358e-3, 2.708e-3, 8.793e-4],
    ],
  ],
  [
    "7.10",
    [
      [4.039e-4, 1.473e-3, 1.153e-4],
      [4.501e-5, 1.634e-4, 2.258e-5],
      [5.102e-6, 1.926e-5, 4.079e-6],
    ],
  ],
  [
    "7.19",
    [
      [1.024e-2, 3.573e-2, 2.923e-2],
      [3.012e-3, 9.948e-3, 1.663e-2],
      [7.83e-4, 2.533e-3, 9.77e-3],
    ],
  ],
  [
    "7.33",
    [
      [4.581e-2, 1.412e-1, 3.149e-2],
      [6.745e-3, 2.284e-2, 1.155e-2],
      [6.803e-4, 2.357e-3, 2.78e-3],
    ],
  ],
])("gives the reference errors for the problem of table %s at n = 2, 4 and 8", async (table, expected) => {
  const [degree, meshAt, coefficients, exact] = TABLES[table];
  const solutions = await onTwoLevels(
    pdConvection,
    { degree, coefficients, exact, stabilizer: "paper" },
    meshAt,
    [2, 4, 8],
  );
  const norms = solutions.map((solution) =>
    projectionErrors(solution, ({ local: { element, space }, e, norm }) => {
      const [u, multiplier] = space.unknowns;
      const onFaces = range(3).reduce(
        (total, side) =>
          total + element.faceMeasure(side) * squared(e.slice(u.faceColumn(side, 0), u.faceColumn(side, 1))),
        0,
      );
      return [norm(interior(u)), element.diameter * onFaces, norm(interior(multiplier))];
    }),
  );
  expect(deviation(norms.flat(), expected.flat())).toBeLessThan(1e-3);
  expect(solutions.flatMap(({ warnings }) => warnings)).toEqual([]);
});

const given = {
  mesh: generated("voronoi", 4),
  coefficients: { velocity: ["1 + y", 2], reaction: "x", source: 3 },
  boundary: { left: { dirichlet: "y" }, bottom: { dirichlet: "x^2" } },
};

it.each(TAUS)("has τ₂h² times its multiplier as the residual of each cell, with %j", async (options) => {
  const solution = await pdConvection.solve({ ...given, stabilizer: "paper", options });
  for (const cell of range(16)) {
    const {
      local,
      values,
      material: { coefficients },
    } = solution.inspect(cell);
    const [u] = local.space.unknowns;
    const left = sum(
      local.times(coefficients.velocity, weakGradient(u, 1)),
      local.times(coefficients.reaction, interior(u), 1),
    );
    const expected = [...solution.cellCoefficients("multiplier", cell)].map(
      (value, i) => options.tau2 * local.element.diameter ** 2 * value + (i === 0 ? 3 : 0),
    );
    expect(apply(left.matrix, values.toArrays().flat())).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  }
  expect(solution.solver.factorization.inertia.negative).toBe(options.tau2 > 0 ? 0 : 48);
});

it("gets from the definite solve what the indefinite one gives as τ₂ vanishes", async () => {
  const [definite, indefinite] = await Promise.all(
    [1e-6, 0].map((tau2) => pdConvection.solve({ ...given, options: { tau2 } })),
  );
  expect(
    deviation(
      [definite.probe([0.8, 0.7]).u, definite.indicator],
      [indefinite.probe([0.8, 0.7]).u, indefinite.indicator],
    ),
  ).toBeLessThan(1e-5);
  expect((await pdConvection.solve({ ...given, solver: "cg" })).probe([0.8, 0.7]).u).toBeCloseTo(
    (await pdConvection.solve(given)).probe([0.8, 0.7]).u,
    6,
  );
});

it("scales the multiplier with the stabilizer, and not the solution, if both τ are zero", async () => {
  const [a, b] = await Promise.all(
    [1, 50].map((stabilizer) => pdConvection.solve({ ...given, stabilizer, options: TAUS[3] })),
  );
  expect(deviation([b.probe([0.8, 0.7]).u, b.indicator], [a.probe([0.8, 0.7]).u, 50 * a.indicator])).toBeLessThan(1e-9);
});

describe.each(["hexagons", "chevrons", "hexahedra", "triangles"])("on %s", (name) => {
  const dimension = dimensionOf(name);
  const coefficients = { velocity: ["1 + sin(y)", "exp(-x)", "0.5 + x"].slice(0, dimension), reaction: "cos(3*x)" };

  it.each(dimension === 2 ? [1, 2, 4, 8] : [1, 3])(
    "reproduces polynomials of degree %i for any coefficients",
    async (degree) => {
      for (const options of TAUS) {
        const solution = await checkPatch(
          pdConvection,
          {
            degree,
            mesh: generated(name, dimension === 2 ? 2 : [2, 1, 1], true),
            coefficients,
            options,
            exact: `(0.2 + x/2 - y + z/3)^${degree}`,
          },
          { l2: 1e-8 },
        );
        expect(l2(solution) + solution.indicator).toBeLessThan(1e-8);
      }
    },
  );

  it.each(
    dimension === 2
      ? [
          [1, 0],
          [2, 0],
          [3, 0],
          [1, 1],
          [2, 3],
        ]
      : [
          [1, 0],
          [2, 0],
        ],
  )("converges at degree %i with the τ of case %i", async (degree, index) => {
    const problem = { degree, coefficients, options: TAUS[index], exact: "sin(2*x + y)*exp(z - y/2)" };
    const meshes = (dimension === 2 ? [8, 16] : [3, 5]).map((n) => generated(name, n));
    await checkOrders(pdConvection, problem, meshes, { u: { l2: degree + 0.75, overBest: 4 } });
  });
});

it.each([
  [1, 1],
  [1e-6, 1e12],
  [1e6, 1e-12],
  [1e-6, 1e-12],
  [1e6, 1e12],
])("makes u decay along the flow, with the length %d and the speed %d", async (L, B) => {
  const solveIn = (L, B) =>
    pdConvection.solve({
      degree: 3,
      parameters: { L, B },
      mesh: { generate: "voronoi", n: 6, scale: L },
      coefficients: { velocity: ["2*B", 0], reaction: "3*B/L", source: "6*B/L" },
      boundary: { left: { dirichlet: "2 + y/L" } },
    });
  const [plain, scaled] = await Promise.all([solveIn(1, 1), solveIn(L, B)]);
  expect(plain.probe([0.8, 0.6]).u).toBeCloseTo(2 + 0.6 * Math.exp(-1.2), 5);
  expect(
    deviation([scaled.probe([0.8 * L, 0.6 * L]).u, scaled.indicator / L], [plain.probe([0.8, 0.6]).u, plain.indicator]),
  ).toBeLessThan(1e-6);
  expect(scaled.warnings).toEqual([]);
});

it("keeps the two lips of a slit apart", async () => {
  // The flow leaves the upper lip with 0 and comes round to the lower one after the time 2π.
  const weight = "hypot(x - 0.5, y - 0.5)^4";
  const solution = await pdConvection.solve({
    degree: 3,
    mesh: { file: cracked(6), boundaries: { lip: "y == 0.5 and ny < 0", wall: "y != 0.5" } },
    coefficients: { ...rotation, source: weight },
    boundary: { lip: { dirichlet: 0 }, wall: { dirichlet: `${weight} * (pi + atan2(0.5 - y, 0.5 - x))` } },
  });
  expect([0.5 + 1e-6, 0.5 - 1e-6].map((y) => solution.probe([0.9, y]).u / 0.4 ** 4)).toEqual(
    [0, 2 * Math.PI].map((value) => expect.closeTo(value, 1)),
  );
});

it("warns of closed streamlines, unless a reaction determines u on them", async () => {
  const problem = { mesh: square(8), boundary: { default: "exact" }, exact: "x" };
  expect((await pdConvection.solve({ ...problem, coefficients: rotation })).warnings).toEqual([
    expect.stringContaining("cannot be trusted"),
  ]);
  expect((await pdConvection.solve({ ...problem, coefficients: { ...rotation, reaction: 1 } })).warnings).toEqual([]);
});

it("warns of data on an outflow face, and leaves them out", async () => {
  const [plain, extra] = await Promise.all(
    [{}, { right: { dirichlet: 7 } }].map((more) =>
      pdConvection.solve({ ...given, boundary: { ...given.boundary, ...more } }),
    ),
  );
  expect(extra.warnings).toEqual([expect.stringMatching(/^boundary.right.dirichlet: is not used on outflow faces/)]);
  expect(extra.probe([1, 0.5])).toEqual(plain.probe([1, 0.5]));
});

it.each([
  [
    { boundary: { left: { dirichlet: 0 } } },
    /^boundary: the flow enters through the face at .* \(bottom\), which has no dirichlet/,
  ],
  [{ coefficients: {}, boundary: {} }, "coefficients.velocity: is zero in cell 0"],
  [{ options: { tau2: -1 } }, "options.tau2: must be at least 0"],
  [{ coefficients: { diffusion: 1 } }, 'unknown coefficient "diffusion"'],
  [
    {
      degree: 1,
      mesh: square(4),
      coefficients: { velocity: ["x*(1 - x)*(1 - 2*y)", "y*(y - 1)*(1 - 2*x)"] },
      boundary: {},
    },
    /singular to working precision|not positive definite/,
  ],
])("refuses faulty problem %#", async (problem, message) => {
  await expect(pdConvection.solve({ ...given, ...problem })).rejects.toThrow(message);
});
