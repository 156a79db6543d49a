import { elliptic } from "@wgfem/elliptic";
import { checkPatch, checkUnits, errorOverBest, observedOrder } from "@wgfem/testing";
import { diagonalSum, interior, weakHessian } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import { apply, deviation, onTwoLevels, projectionErrors } from "../../../../tools/fixtures/norms.js";
import { pdNondivergence } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const { abs, sin, cos, exp, sign } = Math;
const l2 = ({ errors }) => errors.u.l2;

const smooth = {
  exact: "sin(x)*sin(y)",
  u: (x, y) => sin(x) * sin(y),
  slope: (x, y) => [cos(x) * sin(y), sin(x) * cos(y)],
};
const g = (t) => t * (1 - exp(1 - abs(t)));
const dg = (t) => 1 - exp(1 - abs(t)) * (1 - t * sign(t));
const wide = [
  [-1, -1],
  [1, 1],
];
const TABLES = {
  1: {
    ...smooth,
    diffusion: [
      [3, 1],
      [1, 2],
    ],
    multiplierDegree: 1,
  },
  4: {
    ...smooth,
    box: wide,
    diffusion: [
      ["1 + abs(x)", "abs(x*y)^(1/3)/2"],
      ["abs(x*y)^(1/3)/2", "1 + abs(y)"],
    ],
    multiplierDegree: "k - 2",
  },
  5: {
    box: wide,
    diffusion: [
      [2, "sign(x*y)"],
      ["sign(x*y)", 2],
    ],
    exact: "x*y*(1 - exp(1 - abs(x)))*(1 - exp(1 - abs(y)))",
    u: (x, y) => g(x) * g(y),
    slope: (x, y) => [dg(x) * g(y), g(x) * dg(y)],
    multiplierDegree: "auto",
  },
};

function asInPaper(table, n, stabilizer = "paper") {
  const { box, diffusion, exact, multiplierDegree } = TABLES[table];
  const mesh = { generate: "triangles", diagonal: "down", n, box };
  return pdNondivergence.solve({
    mesh,
    coefficients: { diffusion },
    exact,
    stabilizer,
    options: { element: "continuous", multiplierDegree },
  });
}

/** The distances of u₀ and of u_g from the Lagrange interpolants, and the norm of the multiplier. */
function paperNorms(solution, { u, slope }) {
  const { mesh } = solution;
  const pointOf = (vertex) => [...mesh.vertices.subarray(3 * vertex, 3 * vertex + 2)];
  const squares = [0, 0];
  for (const cell of range(mesh.cellCount)) {
    const corners = mesh.verticesOfCell(cell).map(pointOf);
    const { basis } = solution.inspect(cell).local.element;
    const rule = basis.samples(4, 0);
    const [points, weights] = [rule.points.slice(0, 3 * rule.count), rule.weights.slice(0, rule.count)];
    solution.sample(cell, points)[0].forEach((value, point) => {
      const [x, y] = points.subarray(3 * point);
      const lambda = range(3).map((i) => {
        const [[ax, ay], [bx, by]] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
        return ((ax - x) * (by - y) - (ay - y) * (bx - x)) / (2 * mesh.cellMeasures[cell]);
      });
      const terms = corners.map((corner, i) => {
        const middle = corner.map((coordinate, axis) => (coordinate + corners[(i + 1) % 3][axis]) / 2);
        return lambda[i] * (2 * lambda[i] - 1) * u(...corner) + 4 * lambda[i] * lambda[(i + 1) % 3] * u(...middle);
      });
      squares[0] += mesh.cellMeasures[cell] * weights[point] * (value - terms.reduce((a, b) => a + b)) ** 2;
    });
    for (const face of mesh.facesOfCell(cell)) {
      // The second basis function runs from −√3 to √3, from the lower vertex to the higher.
      const [from, to] = mesh
        .verticesOfFace(face)
        .sort((a, b) => a - b)
        .map((vertex) => slope(...pointOf(vertex)));
      const expected = range(2).flatMap((axis) => [
        (from[axis] + to[axis]) / 2,
        (to[axis] - from[axis]) / Math.sqrt(12),
      ]);
      const error = solution
        .faceCoefficients("slope", face)
        .reduce((sum, value, i) => sum + (value - expected[i]) ** 2, 0);
      squares[1] += mesh.cellDiameter(cell) * mesh.faceMeasures[face] * error;
    }
  }
  return [...squares.map(Math.sqrt), solution.indicator];
}

// The C⁰ element as the paper words it, from an independent implementation.
it.each([
  [1, 2, [4.469e-4, 5.633e-2, 5.534e-3]],
  [1, 4, [4.214e-5, 1.465e-2, 2.799e-3]],
  [1, 8, [3.067e-6, 3.666e-3, 1.389e-3]],
  [4, 2, [6.023e-2, 7.434e-1, 2.154e-2]],
  [4, 4, [1.402e-2, 1.902e-1, 1.115e-2]],
  [4, 8, [3.368e-3, 4.75e-2, 4.971e-3]],
  [5, 2, [5.939e-2, 1.509, 1.298e-1]],
  [5, 4, [3.415e-2, 6.111e-1, 1.063e-1]],
  [5, 8, [1.034e-2, 1.629e-1, 5.131e-2]],
])("gives the reference errors for the problem of table %i at n = %i", async (table, n, expected) => {
  const norms = paperNorms(await asInPaper(table, n), TABLES[table]);
  expect(deviation(norms, expected), `${norms}`).toBeLessThan(5e-3);
});

it("has a negative eigenvalue for each multiplier", async () => {
  const inertias = await Promise.all(
    [1, 4].map(async (table) => (await asInPaper(table, 4)).solver.factorization.inertia),
  );
  expect(inertias).toEqual([
    { positive: 273, negative: 96 },
    { positive: 273, negative: 32 },
  ]);
});

it("scales the multiplier with the stabilizer, and not the solution", async () => {
  const [a, b] = await Promise.all([1, 50].map((factor) => asInPaper(5, 4, { factor })));
  expect(deviation([l2(b), b.indicator], [l2(a), 50 * a.indicator])).toBeLessThan(1e-9);
});

it.each(["general", "continuous"])(
  "meets the equation in the mean on each cell, and has s(u, u) = −(f, λ) (%s)",
  async (element) => {
    const diffusion = [
      ["2 + x", "sign(x - y)"],
      ["sign(x - y)", 3],
    ];
    const problem = {
      mesh: generated("triangles", 4, true),
      coefficients: { diffusion, source: 5 },
      boundary: { default: { dirichlet: 0 } },
    };
    const solution = await pdNondivergence.solve({ ...problem, stabilizer: "paper", options: { element } });
    let work = 0;
    const [energy] = projectionErrors(solution, ({ local, e, energy }) => {
      const [u, slope, multiplier] = local.space.unknowns;
      const { coefficients } = solution.inspect(local.element.cell).material;
      expect(
        apply(diagonalSum(local.times(coefficients.diffusion, weakHessian(u, slope, 1))).matrix, e)[0],
      ).toBeCloseTo(5, 9);
      work += 5 * local.element.measure * apply(interior(multiplier).matrix, e)[0];
      return [energy(e.toSpliced(multiplier.cellOffset, 3, 0, 0, 0))];
    });
    expect(energy ** 2).toBeCloseTo(work, 10);
  },
);

const TENSORS = {
  2: [
    ["2 + sin(9*x*y)", "sign(x - y)"],
    ["sign(x - y)", "3 + abs(x - 0.3)"],
  ],
  3: [
    ["2 + sin(9*x*y)", "sign(x - y)/2", 0],
    ["sign(x - y)/2", 3, "z/2"],
    [0, "z/2", 1],
  ],
};

describe.each([
  ["hexagons", "general"],
  ["chevrons", "general"],
  ["hexahedra", "general"],
  ["triangles", "general"],
  ["triangles", "continuous"],
  ["tetrahedra", "continuous"],
])("on %s with the %s element", (name, element) => {
  const dimension = dimensionOf(name);

  it.each(dimension === 2 ? [2, 3, 6, 8] : [2, 4])(
    "reproduces polynomials of degree %i for coefficients that jump",
    async (degree) => {
      for (const multiplierDegree of ["k - 1", "k - 2"]) {
        const exact = `(0.2 + x/2 - y + z/3)^${degree} + x*y`;
        const problem = {
          degree,
          exact,
          coefficients: { diffusion: TENSORS[dimension] },
          options: { element, multiplierDegree },
        };
        const solution = await checkPatch(
          pdNondivergence,
          {
            ...problem,
            mesh: generated(name, dimension === 2 ? 2 : [2, 1, 1], true),
          },
          { l2: 1e-9 },
        );

        expect(solution.indicator).toBeLessThan(1e-6);
      }
    },
  );

  it.each(
    dimension === 2
      ? [
          [2, 1],
          [3, 2],
          [3, 1],
          [2, 0],
        ]
      : [[2, 1]],
  )("converges at k = %i with a multiplier of degree %i", async (degree, multiplierDegree) => {
    const problem = {
      degree,
      exact: "sin(2*x + y)*exp(z - y/2)",
      coefficients: { diffusion: "1 + x*y" },
      options: { element, multiplierDegree },
    };
    const [coarse, fine] = await onTwoLevels(
      pdNondivergence,
      problem,
      (n) => generated(name, n, dimension === 2),
      dimension === 2 ? [8, 16] : [2, 4],
    );
    expect(observedOrder(coarse, fine, l2)).toBeGreaterThan(multiplierDegree > 0 ? degree + 0.75 : degree - 0.25);
    expect(observedOrder(coarse, fine, ({ errors }) => errors.u.h1)).toBeGreaterThan(degree - 0.25);
    expect(observedOrder(coarse, fine, ({ indicator }) => indicator)).toBeGreaterThan(degree - 1.25);
    if (multiplierDegree > 0) expect(errorOverBest(fine, "u")).toBeLessThan(multiplierDegree === degree - 1 ? 4 : 6);
  });
});

it("agrees with elliptic on the torsion of an anisotropic bar", async () => {
  const problem = {
    degree: 3,
    mesh: generated("hexagons", 12),
    coefficients: {
      diffusion: [
        [2, 0.5],
        [0.5, 1],
      ],
      source: "10*x",
    },
    boundary: { default: { dirichlet: "y^2" } },
  };
  const [ours, theirs] = await Promise.all(
    [pdNondivergence, elliptic].map(async (scheme) => (await scheme.solve(problem)).probe([0.4, 0.6]).u),
  );
  expect(ours).toBeCloseTo(theirs, 3);
});

it.each([
  ["voronoi", "general"],
  ["triangles", "continuous"],
])("only scales with the units on %s", async (generate, element) => {
  const solveIn = async (L, A) => {
    const solution = await pdNondivergence.solve({
      parameters: { L, A },
      mesh: { generate, n: 6, scale: L, regions: { stiff: "x < L/2" } },
      coefficients: {
        diffusion: [
          ["2*A", "A*y/L"],
          ["A*y/L", "A"],
        ],
        source: "A/L^2",
      },
      regions: { stiff: { diffusion: "100*A" } },
      boundary: { default: { dirichlet: "sin(3*x/L)" } },
      options: { element },
    });
    return [solution.probe([0.7 * L, 0.4 * L]).u, solution.indicator / L, 1 + solution.warnings.length];
  };
  const units = [
    [1e-6, 1e12],
    [1e6, 1e-12],
    [1e-6, 1e-12],
    [1e6, 1e12],
  ];
  await checkUnits(solveIn, { units, tolerance: 1e-8 });
});

it.each([
  [{ degree: 1 }, "degree: must be a whole number from 2 to 8"],
  [
    { options: { element: "continuous" } },
    /^options.element: cell 0 .* the continuous element takes only triangles and tetrahedra/,
  ],
  [{ options: { multiplierDegree: "k" } }, "options.multiplierDegree: must be k - 1 or k - 2"],
  [{ degree: 3, options: { multiplierDegree: 0 } }, "options.multiplierDegree: must be a whole number from 1"],
  [{ boundary: { left: { dirichlet: 0 } } }, "needs dirichlet on the whole boundary"],
  [{ boundary: { default: { neumann: 0 } } }, 'unknown condition "neumann"'],
])("refuses faulty problem %#", async (problem, message) => {
  await expect(pdNondivergence.solve({ mesh: generated("hexagons", 2), exact: "x", ...problem })).rejects.toThrow(
    message,
  );
});
