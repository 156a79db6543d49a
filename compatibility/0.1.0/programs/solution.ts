// A mesh from arrays, data as functions, and all that a solution tells. u = x − x³ solves −u″ = 6x.
import assert from "node:assert/strict";
import { elliptic, ProblemError, SolveError } from "@wgfem/elliptic";
import { createMesh, generateMesh, mapMesh, MeshError, refineMesh } from "@wgfem/mesh";
import { Cholesky } from "@wgfem/sparse";

const near = (value: number, expected: number): void => assert.ok(Math.abs(value - expected) < 1e-9, `${value}`);

const square = createMesh({
  vertices: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  cells: [
    [0, 1, 2],
    [0, 2, 3],
  ],
  regions: { lower: [0], upper: [1] },
  boundaries: { cold: [[0, 3]], far: [[1, 2]] },
});
const mesh = refineMesh(square);
assert.deepEqual([mesh.dimension, mesh.cellCount, mesh.faceCount], [2, 8, 16]);
near(mapMesh(generateMesh("voronoi", { n: 3 }), (x, y) => [2 * x, y]).measure, 2);
assert.throws(() => createMesh({ vertices: [[0, 0]], cells: [[0, 1, 2]] }), MeshError);

const problem = {
  mesh,
  degree: 3,
  coefficients: { source: (x: number) => 6 * x },
  boundary: { cold: { dirichlet: 0 }, far: { dirichlet: 0 } },
  probes: { middle: [0.5, 0.3] },
};
const stages = new Set<string>();
const solution = await elliptic.solve(problem, {
  threads: 1,
  signal: new AbortController().signal,
  memoryLimit: 1e9,
  onProgress: ({ stage }) => stages.add(stage),
});
assert.ok(stages.has("assemble"));
near(solution.probes.middle.u, 0.375);
near(solution.probe({ at: [0.25, 0.25], region: "upper" }).flux[0], -0.8125);
near(solution.boundary("far").outflow, 2);
near(solution.toJSON().boundaries.cold.measure, 1);
assert.deepEqual(solution.warnings, []);
const means = Array.from(mesh.cellMeasures, (measure, cell) => measure * solution.cellCoefficients("u", cell)[0]);
near(
  means.reduce((sum, mean) => sum + mean),
  0.25,
);

const { matrix, rightSide } = await elliptic.assemble(problem);
assert.deepEqual([matrix.size, rightSide.length], [solution.unknowns, solution.unknowns]);
const viaBackend = await elliptic.solve({
  ...problem,
  solver: { name: "mine", solve: (system) => ({ x: new Cholesky(system.matrix).solve(system.rightSide) }) },
});
near(viaBackend.probe([0.5, 0.3]).u, 0.375);

await assert.rejects(
  elliptic.solve({ mesh, coefficients: { diffusion: -1 } }),
  (error) => error instanceof ProblemError && error.path.join(".") === "coefficients.diffusion",
);
await assert.rejects(
  elliptic.solve(problem, { memoryLimit: 1 }),
  (error) => error instanceof SolveError && error.reason === "memory",
);
