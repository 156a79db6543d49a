import { createMesh } from "@wgfem/mesh";
import { checkOrders, checkPatch, observedOrder } from "@wgfem/testing";
import { weakGradient } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated, horseshoe, PLANAR, SPATIAL, tiled } from "../../../../tools/fixtures/meshes.js";
import { deviation, distance, faceValues, fieldError } from "../../../../tools/fixtures/norms.js";
import { simplified } from "../src/index.js";

const diagonal = (a, b) => [
  [a, 0],
  [0, b],
];
const CASES = {
  "7.2": { exact: "3*x^2 + 2*x*y", coefficients: { diffusion: diagonal(2, 1), velocity: [1, 1], reaction: 1 } },
  "7.3": { exact: "sin(pi*x)*sin(pi*y) + x^2 - y^2", coefficients: { velocity: [1, 2], reaction: 1 } },
  "7.4": {
    exact: "sin(pi*x)*sin(pi*y)",
    coefficients: {
      diffusion: diagonal("x*y + 1", "3*x*y"),
      velocity: ["x^3*y + x*y + 1", "3*x^2*y + x*y + 2"],
      reaction: "x^4*y^2 + x*y + 1",
    },
  },
};

// prettier-ignore
const TILES = {
  squares: [[[0, 0], [1, 0], [1, 1], [0, 1]]],
  triangles: [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]],
};
const withMidpoints = (polygon) =>
  polygon.flatMap((point, i) => [
    point,
    point.map((value, axis) => (value + polygon[(i + 1) % polygon.length][axis]) / 2),
  ]);
TILES.hexagons = TILES.triangles.map(withMidpoints);
TILES.octagons = TILES.squares.map(withMidpoints);

/** With κ = `factor` and h = √|T|. */
const onTiles = (cells, n, factor = 4) => ({
  mesh: createMesh(tiled(TILES[cells], n)),
  stabilizer: { factor, length: 1 / (n * Math.sqrt(TILES[cells].length)) },
});

const gradientError = (solution) =>
  fieldError(
    solution,
    (local) => weakGradient(local.unknown("u"), 0),
    ({ exact }) => exact.u.gradient(),
  );

describe("as the paper states it", () => {
  // From an independent implementation: ‖u − s(u_b)‖ and ‖∇u − ∇_w u_b‖ at n = 8, 16 and 32.
  it.each([
    ["7.2", "squares", [6.2295e-3, 1.5552e-3, 3.8865e-4, 2.4318e-1, 1.2028e-1, 5.993e-2]],
    ["7.3", "squares", [7.849e-3, 1.9623e-3, 4.9057e-4, 3.6977e-1, 1.8515e-1, 9.2608e-2]],
    ["7.4", "squares", [8.317e-3, 2.0882e-3, 5.2379e-4, 3.5774e-1, 1.783e-1, 8.9067e-2]],
    ["7.3", "triangles", [9.6028e-3, 2.4366e-3, 6.1185e-4, 3.5314e-1, 1.775e-1, 8.8878e-2]],
    ["7.3", "hexagons", [6.559e-3, 1.6453e-3, 4.1167e-4, 3.0394e-1, 1.5243e-1, 7.627e-2]],
    ["7.3", "octagons", [1.1627e-2, 2.9335e-3, 7.3506e-4, 3.6889e-1, 1.8504e-1, 9.2595e-2]],
  ])("gives the reference errors of case %s on %s", async (name, cells, expected) => {
    const solutions = await Promise.all(
      [8, 16, 32].map((n) => simplified.solve({ ...CASES[name], ...onTiles(cells, n) })),
    );
    const errors = [...solutions.map(({ errors }) => errors.u.l2), ...solutions.map(gradientError)];
    expect(deviation(errors, expected)).toBeLessThan(1e-3);
  });

  it.each([0.3, 4])("gives xy at the midpoints of squares with κ = %d", async (factor) => {
    const coefficients = { velocity: [1, 1], reaction: 1 };
    const solution = await simplified.solve({ exact: "x*y", coefficients, ...onTiles("squares", 4, factor) });
    const midpoints = solution.mesh.faceCentroids;
    const values = faceValues(solution);
    expect(
      distance(
        values,
        values.map((_, face) => midpoints[3 * face] * midpoints[3 * face + 1]),
      ),
    ).toBeLessThan(1e-13);
  });

  it("does not depend on κ on triangles", async () => {
    const solutions = [0.01, 20].map((factor) =>
      simplified.solve({ ...CASES["7.3"], ...onTiles("triangles", 4, factor) }),
    );
    expect(distance(...(await Promise.all(solutions)).map(faceValues))).toBeLessThan(1e-12);
  });

  it("is the five-point stencil on squares", async () => {
    const { matrix } = await simplified.assemble({ boundary: { default: { dirichlet: 0 } }, ...onTiles("squares", 2) });
    // Each of the four inner edges meets two others at a right angle.
    const entries = [...matrix.values].sort((a, b) => a - b);
    expect(distance(entries, [...Array(8).fill(-1), ...Array(4).fill(4)])).toBeLessThan(1e-13);
  });
});

describe.each([...PLANAR, ...SPATIAL])("on %s", (name) => {
  const dimension = dimensionOf(name);
  const velocity = [1, -2, 0.5].slice(0, dimension);

  it("reproduces linear functions", async () => {
    const solution = await checkPatch(
      simplified,
      {
        mesh: generated(name, 3, true),
        coefficients: { diffusion: 2, velocity, reaction: 1.5 },
        exact: "1 + 2*x - y + z",
        boundary: { left: { neumann: "exact" }, default: { robin: { coefficient: 3, ambient: "exact" } } },
      },
      { h1: 1e-11 },
    );
    expect(solution.unknowns).toBe(solution.mesh.faceCount);
  });

  it("converges", async () => {
    const problem = { coefficients: { diffusion: "1 + x*y", velocity, reaction: 1 }, exact: "sin(2*x + y)*exp(-z)" };
    const meshes = (dimension === 2 ? [12, 24] : [4, 8]).map((n) => generated(name, n));
    const [coarse, fine] = await checkOrders(simplified, problem, meshes, {
      u: { l2: 1.8, ceiling: dimension === 2 ? 6e-4 : 4e-3 },
    });
    expect(observedOrder(coarse, fine, gradientError)).toBeGreaterThan(0.9);
  });
});

it("reproduces linear functions on a cell that is not star-shaped", async () => {
  const problem = { mesh: createMesh(horseshoe), coefficients: { velocity: [1, 0.5] }, exact: "x - 3*y" };
  await checkPatch(simplified, problem, { h1: 1e-12 });
});

// −a u″ + βu′ = 0 from u = 0 to u = 1 gives u = (e^(Pξ) − 1)/(e^P − 1), with P = βL/a.
const layer = (peclet, n, length = 1, a = 1, solver = "auto") =>
  simplified.solve({
    mesh: { generate: "quadrilaterals", n: [n, 2], scale: length },
    coefficients: { diffusion: a, velocity: [(peclet * a) / length, 0] },
    boundary: { left: { dirichlet: 0 }, right: { dirichlet: 1 } },
    probes: { P: [0.75 * length, 0.3 * length] },
    solver,
  });

it("resolves a layer, in any units and by either solver", async () => {
  const { probes, warnings } = await layer(5, 64);
  expect(probes.P.u).toBeCloseTo(Math.expm1(3.75) / Math.expm1(5), 3);
  expect(warnings).toEqual([]);
  const others = await Promise.all([layer(5, 64, 1e-6, 1e11), layer(5, 64, 1e6, 1e-15), layer(5, 64, 1, 1, "gmres")]);
  for (const other of others) expect(other.probes.P.u).toBeCloseTo(probes.P.u, 8);
});

it("warns when the cell Péclet number makes the answer oscillate, and not before", async () => {
  const [calm, rough] = await Promise.all([layer(19, 10), layer(200, 10)]);
  expect(Math.min(...faceValues(calm))).toBeGreaterThan(-1e-3);
  expect(calm.warnings).toEqual([]);
  expect(Math.min(...faceValues(rough))).toBeLessThan(-0.1);
  expect(rough.warnings).toEqual([expect.stringMatching(/Péclet number .* is 10 in cell \d+/)]);
});

it("refuses κ ≤ 0, a higher degree, an iteration for symmetric systems, and a free level", async () => {
  const problem = { ...CASES["7.3"], mesh: generated("hexagons", 3) };
  for (const [change, message] of [
    [{ stabilizer: { factor: 0, length: "diameter" } }, /stabilizer\.factor/],
    [{ stabilizer: -1 }, /stabilizer/],
    [{ degree: 2 }, /degree/],
    [{ solver: "cg" }, /use direct or gmres/],
    [
      { coefficients: { velocity: [1, 0] }, boundary: { default: { neumann: "exact" } } },
      /nothing fixes the constants/,
    ],
  ])
    await expect(simplified.solve({ ...problem, ...change })).rejects.toThrow(message);
});
