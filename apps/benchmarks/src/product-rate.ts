import { addProduct, Workspace } from "@wgfem/dense/internal";

const ORDER = 512;
const REPEATS = 32;

/** GFLOP/s of our own matrix product on one thread: the ceiling for a factorization. */
export function productRate(): number {
  const workspace = new Workspace();
  const [a, b, c] = [1, 2, 3].map((seed) =>
    workspace.from(
      Array.from({ length: ORDER }, (_, i) => new Float64Array(ORDER).map((_, j) => Math.sin(seed + i * j))),
    ),
  );
  const time = (repeats: number): number => {
    const start = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) addProduct(c, 1, a, b);
    return performance.now() - start;
  };
  // The first runs let the engine optimize the kernels.
  time(REPEATS / 4);
  return (2 * ORDER ** 3 * REPEATS) / (1e6 * time(REPEATS));
}
