import { elliptic } from "@wgfem/elliptic";
import { checkOrders } from "@wgfem/testing";
import { interior } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import {
  deviation,
  distance,
  faceSquares,
  faceValues,
  onTwoLevels,
  projectionErrors,
} from "../../../../tools/fixtures/norms.js";
import { weakDirichlet } from "../src/index.js";

const triangles = (n) => ({ generate: "triangles", diagonal: "down", n });
const exact = "cos(x + 1)*sin(2*y - 1)";
const tensor = [
  ["1 + x^2", "x*y/4"],
  ["x*y/4", "1 + y^2"],
];

/** Energy, L², edge and boundary norms of Q_h u − u_h. */
const paperNorms = (solution, alpha) =>
  projectionErrors(solution, ({ local, e, norm, energy }) => {
    const { element } = local;
    const sum = (weightOf) => faceSquares(local, e).reduce((total, square, side) => total + weightOf(side) * square, 0);
    const onBoundary = (side) => Number(element.mesh.isBoundary(element.face(side)));
    return [
      energy() + sum((side) => onBoundary(side) * element.faceMeasure(side) ** -alpha),
      norm(interior(local.unknown("u"))),
      sum(() => element.diameter),
      sum(onBoundary),
    ];
  });

describe("as the paper states it", () => {
  const solve = (problem, options) =>
    weakDirichlet.solve({ stabilizer: "paper", mesh: triangles(8), ...problem, options });

  // From an independent implementation.
  it.each([
    [1, 8, tensor, [1.7836e-1, 6.8298e-3, 1.8561e-2, 1.9042e-2]],
    [1, 16, tensor, [9.1568e-2, 1.7616e-3, 4.8739e-3, 5.019e-3]],
    [2, 8, 1, [1.2878e-2, 1.7079e-4, 1.8409e-4, 1.9108e-4]],
    [2, 16, 1, [3.2221e-3, 2.1225e-5, 1.3703e-5, 1.1951e-5]],
  ])("gives the reference errors at degree %i and n = %i", async (degree, n, diffusion, expected) => {
    const solution = await solve({ degree, mesh: triangles(n), coefficients: { diffusion }, exact }, {});
    expect(deviation(paperNorms(solution, 2 * degree), expected)).toBeLessThan(1e-3);
  });

  it("misses a linear function by h^α", async () => {
    const errorAt = async (alpha) => (await solve({ degree: 1, exact: "x + 2*y" }, { alpha })).errors.u.l2;
    const errors = await Promise.all([2, 4, 8, 16].map(errorAt));
    expect(errors.slice(0, 3).map((error) => error.toExponential(1))).toEqual(["1.6e-2", "2.5e-4", "6.2e-8"]);
    expect(errors[3]).toBeLessThan(1e-13);
  });

  it("has the outflow h^−α (u_b − Q_b g), which balances the source", async () => {
    const problem = { coefficients: { source: "6*x" }, boundary: { default: { dirichlet: "x - y" } } };
    const solution = await solve(problem, { alpha: 3 });
    const { mesh } = solution;
    let total = 0;
    for (const face of mesh.boundaries.flatMap(({ members }) => [...members])) {
      const [x, y] = mesh.faceCentroids.subarray(3 * face);
      const outflow = 8 ** 2 * (solution.faceCoefficients("u", face)[0] - x + y);
      expect(solution.face(face, mesh.faceCells[2 * face]).outflow).toBeCloseTo(outflow, 11);
      total += outflow;
    }
    expect(total).toBeCloseTo(3, 10);
  });

  it("has two penalties that agree at degree 1; at degree 2 the end points weigh the modes 2 and 6 times", async () => {
    const both = (degree, mesh, call) =>
      Promise.all(
        ["integral", "points"].map((penalty) =>
          weakDirichlet[call]({ degree, mesh, exact, stabilizer: "paper", options: { penalty } }),
        ),
      );
    expect(distance(...(await both(1, triangles(4), "solve")).map(faceValues))).toBeLessThan(1e-13);
    const [integral, points] = await both(2, { generate: "quadrilaterals", n: 1 }, "assemble");
    const added = points.matrix.diagonal().map((value, i) => value - integral.matrix.diagonal()[i]);
    expect(distance(added, [1, 5, 1, 5, 1, 5, 1, 5])).toBeLessThan(1e-12);
  });

  it("has orders that α limits", async () => {
    const problem = { degree: 2, exact, stabilizer: "paper", options: { alpha: 2, penalty: "points" } };
    const [coarse, fine] = (await onTwoLevels(weakDirichlet, problem, triangles, [8, 16])).map((s) => paperNorms(s, 2));
    expect([0, 1, 3].map((i) => Math.log2(coarse[i] / fine[i]))).toEqual([1, 2, 2].map((p) => expect.closeTo(p, 1)));
  });
});

it.each(["integral", "points"])(
  "tends to elliptic as α grows, with the penalty %s, condensed or not",
  async (penalty) => {
    for (const mesh of [generated("chevrons", 4, true), generated("prisms", 2)]) {
      const problem = { degree: 3, mesh, exact: "(x - y/2 + z)^3" };
      const strong = faceValues(await elliptic.solve(problem));
      for (const condense of [true, false]) {
        const weak = await weakDirichlet.solve({ ...problem, options: { alpha: 60, penalty, condense } });
        expect(distance(faceValues(weak), strong)).toBeLessThan(1e-11);
        expect(weak.errors.u.h1).toBeLessThan(1e-10);
      }
    }
  },
);

describe.each(["hexagons", "chevrons", "hexahedra"])("on %s", (name) => {
  it.each([1, 2, 3])("converges at degree %i, about as well as elliptic", async (degree) => {
    const problem = { degree, coefficients: { diffusion: "1 + x*y", reaction: 1 }, exact: "sin(2*x + y)*exp(-z)" };
    const levels = dimensionOf(name) === 2 ? [8, 16] : [3, 6];
    const meshes = levels.map((n) => generated(name, n));
    const strong = await elliptic.solve({ ...problem, mesh: meshes[1] });
    await checkOrders(weakDirichlet, problem, meshes, { u: { l2: degree + 0.8, ceiling: 1.25 * strong.errors.u.l2 } });
  });
});

it.each([
  [1e-6, 1e11],
  [1e6, 1e-15],
])("only scales in units of %d and %d, by either solver", async (length, a) => {
  // −a u″ = 2a/L² with u = 1 at both ends gives u = 1 + ξ(1 − ξ), and the outflow a at each.
  const solve = async (L, diffusion, solver) => {
    const solution = await weakDirichlet.solve({
      mesh: { generate: "voronoi", n: 6, scale: L },
      coefficients: { diffusion, source: (2 * diffusion) / L ** 2 },
      boundary: { left: { dirichlet: 1 }, right: { dirichlet: 1 } },
      solver,
    });
    return [solution.probe([L / 2, L / 3]).u, solution.boundary("left").outflow / diffusion];
  };
  const unit = await solve(1, 1, "direct");
  expect(deviation(unit, [1.25, 1])).toBeLessThan(1e-3);
  expect(deviation(await solve(length, a, "direct"), unit)).toBeLessThan(1e-10);
  expect(deviation(await solve(length, a, "cg"), unit)).toBeLessThan(1e-8);
});

it("refuses an α that is negative, or that overflows", async () => {
  for (const alpha of [-1, 1000])
    await expect(weakDirichlet.solve({ mesh: triangles(4), exact, options: { alpha } })).rejects.toThrow(
      /options\.alpha/,
    );
});
