// Multigrid and the automatic choice, across the schemes.
import { expect, it } from "vitest";
import { dimensionOf, generated } from "../../../tools/fixtures/meshes.js";
import { deviation } from "../../../tools/fixtures/norms.js";
import { loadScheme } from "./run.js";

const solve = async (name, problem, options) => (await loadScheme(name)).solve(problem, { threads: 1, ...options });
const held = { coefficients: { source: 1 }, boundary: { default: { dirichlet: 0 } } };
const iterationsFor = async (problem) =>
  (await solve("elliptic", { ...held, solver: { method: "multigrid", tolerance: 1e-8 }, ...problem })).solver
    .iterations;

it.each([
  ["triangles", 1, [24, 128]],
  ["triangles", 4, [24]],
  ["quadrilaterals", 1, [64]],
  ["voronoi", 2, [40]],
  ["tetrahedra", 1, [14]],
  ["tetrahedra", 3, [7]],
  ["prisms", 2, [8]],
])("needs few iterations on %s at degree %i", async (name, degree, sizes) => {
  const coefficients = { diffusion: "1 + x*y", source: 1 };
  for (const n of sizes)
    expect(await iterationsFor({ degree, coefficients, mesh: generated(name, n) })).toBeLessThanOrEqual(
      dimensionOf(name) === 2 ? 20 : 25,
    );
});

it.each([
  ["triangles", 48, 2, 4],
  ["triangles", 64, 1, 16],
  ["quadrilaterals", 128, 1, 16],
  ["tetrahedra", 12, 1, 4],
])("needs few on %s with a checkerboard of contrast 1e6 (%#)", async (name, n, degree, fields) => {
  const sign = [..."xyz"].slice(0, dimensionOf(name)).map((x) => `sin(${fields}*pi*${x})`);
  const coefficients = { diffusion: `if(${sign.join("*")} > 0, 1e6, 1)`, source: 1 };
  expect(await iterationsFor({ degree, coefficients, mesh: generated(name, n) })).toBeLessThanOrEqual(60);
});

const scalar = { exact: "sin(3*x + z)*exp(y)", boundary: { left: { neumann: "exact" }, default: "exact" } };
const steel = { young: 2e11, poisson: 0.3 };
const flow = { velocity: ["sin(x)*cos(y)", "-cos(x)*sin(y)"], pressure: "x*y" };

it.each([
  ["elliptic", { ...scalar, boundary: { default: { neumann: "exact" } } }, 20],
  ["elliptic", { ...scalar, options: { condense: false } }, 45],
  ["interface", { ...scalar, mesh: generated("triangles", 24) }, 25],
  [
    "curved",
    { ...scalar, mesh: { generate: "annulus", n: 8 }, boundary: { inner: "exact", outer: { neumann: "exact" } } },
    25,
  ],
  ["weak-dirichlet", scalar, 20],
  ["mixed", scalar, 20],
  ["superconvergence", { ...scalar, mesh: generated("quadrilaterals", 32) }, 20],
  ["simplified", { ...scalar, coefficients: { velocity: [5, -3] } }, 20],
  [
    "pd-convection",
    { exact: scalar.exact, coefficients: { velocity: [1, 1], reaction: 1 }, options: { tau2: 1 } },
    150,
  ],
  [
    "elasticity",
    {
      degree: 1,
      coefficients: steel,
      exact: ["0", "y*cos(3*x)"],
      boundary: { left: { slip: true }, default: { traction: "exact" } },
    },
    45,
  ],
  [
    "elasticity",
    { degree: 1, mesh: generated("tetrahedra", 5), coefficients: steel, exact: ["x*y*z", "sin(x)", "0"] },
    45,
  ],
  ["stokes", { exact: flow }, 150],
  ["stokes", { exact: flow, coefficients: { viscosity: 1e3 }, options: { form: "stress" } }, 150],
])("gives the direct solution of %s (%#)", async (name, problem, most) => {
  const [direct, multigrid] = await Promise.all(
    ["direct", "multigrid"].map((solver) => solve(name, { mesh: generated("hexagons", 20), ...problem, solver })),
  );
  const errorOf = ({ errors }) => [Object.values(errors)[0].h1];
  expect(deviation(errorOf(multigrid), errorOf(direct))).toBeLessThan(1e-4);
  expect(multigrid.solver.iterations).toBeLessThanOrEqual(most);
});

it("is refused for a scheme that is not elliptic", async () => {
  const problem = { mesh: generated("hexahedra", 2), exact: ["y", "z", "x"], solver: "multigrid" };
  await expect(solve("maxwell", problem)).rejects.toThrow(/solver: multigrid needs .* use direct or minres/);
});

const cube = { ...held, degree: 1, mesh: generated("tetrahedra", 20) };

it("is chosen for a large problem, and says why", async () => {
  expect((await solve("elliptic", cube)).solver).toMatchObject({
    method: "multigrid",
    reason: expect.stringContaining("estimates"),
  });
  expect((await solve("elliptic", { ...cube, mesh: generated("tetrahedra", 3) })).solver).toMatchObject({
    method: "direct",
    reason: undefined,
  });
});

it.each([
  ["is indefinite", { reaction: -100, source: 1 }, "not positive definite"],
  ["converges slowly", { diffusion: "if(sin(1e5*x*y*z) > 0.9, 1e7, 1)", source: 1 }, "residual of only"],
])("gives way to the direct solver where the system %s", async (_, coefficients, cause) => {
  const { solver } = await solve("elliptic", { ...held, degree: 2, mesh: generated("tetrahedra", 12), coefficients });
  expect(solver).toMatchObject({ method: "direct", reason: expect.stringMatching(`multigrid gave up: .*${cause}`) });
});

it("refuses what will not fit before it makes the mesh, with the estimate and what to try", async () => {
  const huge = { ...held, degree: 8, mesh: generated("tetrahedra", 200) };
  await expect(solve("elliptic", huge)).rejects.toMatchObject({
    reason: "memory",
    message: expect.stringMatching(/need about \d+ GB .* coarser mesh/),
  });
  await expect(solve("elliptic", { ...cube, solver: "direct" }, { memoryLimit: 8e7 })).rejects.toThrow(
    /solver: multigrid, which needs 0\.0\d+ GB/,
  );
});
