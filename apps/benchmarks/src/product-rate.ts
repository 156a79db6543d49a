import { addProduct, Workspace } from "@wgfem/dense";

const ORDER = 512;
const REPEATS = 16;

/** GFLOP/s of our own matrix product on one thread: the ceiling for a factorization. The best of several runs. */
export function productRate(): number {
  const workspace = new Workspace();
  const [a, b, c] = [1, 2, 3].map((seed) =>
    workspace.from(
      Array.from({ length: ORDER }, (_, i) => new Float64Array(ORDER).map((_, j) => Math.sin(seed + i * j))),
    ),
  );
  let shortest = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    addProduct(c, 1, a, b);
    shortest = Math.min(shortest, performance.now() - start);
  }
  return (2 * ORDER ** 3) / (1e6 * shortest);
}
