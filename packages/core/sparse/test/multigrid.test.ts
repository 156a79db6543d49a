import fc from "fast-check";
import { expect, it } from "vitest";
import { distance } from "../../../../tools/fixtures/norms.js";
import { AlgebraicMultigrid, conjugateGradients, SparseMatrix } from "../src/index.js";
import { Arena } from "../src/internal.js";
import { forRows, forRowsPlainly } from "../src/kernels.js";

/** The five- or seven-point Laplacian with zero boundary values, for each of some components. */
function laplacian(n, dimension, components = 1, conductance = () => 1) {
  const triplets = [[], [], []];
  const add = (i, j, value) => {
    for (let c = 0; c < components; c++)
      [i * components + c, j * components + c, value].forEach((item, part) => triplets[part].push(item));
  };
  for (let i = 0; i < n ** dimension; i++) {
    for (let axis = 0, step = 1; axis < dimension; axis++, step *= n) {
      for (const sign of [-1, 1]) {
        const value = Math.min(conductance(i, axis), conductance(i + sign * step, axis));
        const place = (Math.floor(i / step) % n) + sign;
        add(i, i, value);
        if (place >= 0 && place < n) add(i, i + sign * step, -value);
      }
    }
  }
  return SparseMatrix.fromTriplets(components * n ** dimension, ...triplets);
}

it.each([
  ["10²", laplacian(10, 2), undefined, 2],
  ["40²", laplacian(40, 2), undefined, 16],
  ["200²", laplacian(200, 2), undefined, 16],
  ["24³", laplacian(24, 3), undefined, 16],
  ["80² with an anisotropy of 1000", laplacian(80, 2, 1, (_, axis) => 1000 ** axis), undefined, 16],
  ["80² with stripes of 1e6", laplacian(80, 2, 1, (i) => (Math.floor(i / 800) % 2 ? 1e6 : 1)), undefined, 18],
  ["60² with two components", laplacian(60, 2, 2), { nodeSize: 2 }, 16],
])("solves the Laplacian on %s in a few iterations", (_, matrix, options, most) => {
  const expected = new Float64Array(matrix.size).map((_, i) => 1 + Math.sin(i));
  const preconditioner = new AlgebraicMultigrid(matrix, options);
  const { x, iterations } = conjugateGradients(matrix, matrix.multiply(expected), { preconditioner, tolerance: 1e-8 });
  expect(iterations).toBeLessThanOrEqual(most);
  expect(distance(x, expected)).toBeLessThan(1e-5);
});

it("refuses modes that do not fit", () => {
  expect(() => new AlgebraicMultigrid(laplacian(3, 2), { nodeSize: 2 })).toThrow(RangeError);
  expect(() => new AlgebraicMultigrid(laplacian(3, 2), { modes: [[1, 1]] })).toThrow(RangeError);
});

it("has kernels in WebAssembly that agree with the plain loops, for blocks of any sizes", () => {
  const operations = ["multiply", "residual", "residualAfterSweep", "sweepFromZero", "sweepUp", "sweepDown"];
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.boolean(), (largest, isUniform) => {
      // A chain of blocks, each coupled to the two before it and the two after it.
      const count = Math.ceil(30_000 / largest ** (isUniform ? 2 : 1) / 3);
      const blockStarts = new Int32Array(count + 1);
      for (let i = 0; i < count; i++)
        blockStarts[i + 1] = blockStarts[i] + (isUniform ? largest : 1 + ((i * i) % largest));
      const starts = new Int32Array(count - 1).map((_, i) => 3 * i);
      const items = new Int32Array(3 * (count - 2)).map((_, i) => Math.floor(i / 3) + (i % 3));
      const matrix = SparseMatrix.fromCliques(blockStarts, { starts, items }).copy(true);
      matrix.values.forEach((_, i) => (matrix.values[i] = Math.sin(i) / (5 * largest)));
      const given = [1, 2, 3].map((seed) =>
        new Float64Array(matrix.size * (seed < 3 ? 1 : largest)).map((_, i) => Math.cos(seed * i) / largest),
      );
      for (const operation of operations) {
        const [fast, plain] = [given.map((vector) => matrix.arena.copy(vector)), given.map((vector) => vector.slice())];
        expect(matrix.arena.kernelsFor(...fast)).toBeDefined();
        forRows(operation, matrix, 1, count - 1, ...fast);
        forRowsPlainly(operation, matrix, 1, count - 1, ...plain);
        expect(Math.max(distance(fast[0], plain[0]), distance(fast[2], plain[2])), operation).toBeLessThan(1e-13);
      }
    }),
    { numRuns: 12 },
  );
});

it("gives ordinary arrays once its 4 GiB are full", () => {
  const arena = Arena.create(Infinity);
  const [inside, outside] = [4e8, 2e8].map((length) => arena.allocate(Float64Array, length));
  expect([arena.kernelsFor(inside), arena.kernelsFor(inside, outside)]).toEqual([expect.anything(), undefined]);
});
