import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import type { LinearSolution } from "../residual.js";
import { addTo, dot, iterate, vectors, type IterationOptions } from "./iteration.js";

/**
 * Preconditioned conjugate gradients, for a symmetric positive definite system.
 *
 * @throws SolveError if the iteration stalls, or shows that the matrix is not positive definite.
 */
export function conjugateGradients(
  matrix: SparseMatrix,
  b: Float64Array,
  options: IterationOptions = {},
): LinearSolution {
  // z is the preconditioned residual, p the direction and q = Ap.
  const [z, p, q] = vectors(3, matrix.size);
  return iterate("conjugate gradients", matrix, b, options, ({ x, r, meter, precondition, proceed }) => {
    const first = meter.norm(r);
    let previous = Infinity;
    do {
      precondition(r, z);
      const product = dot(r, z);
      const beta = product / previous;
      for (let i = 0; i < p.length; i++) p[i] = z[i] + beta * p[i];
      const curvature = dot(p, matrix.multiply(p, q));
      if (!(curvature > 0)) throw new SolveError("indefinite", "the matrix is not positive definite");
      addTo(x, product / curvature, p);
      addTo(r, -product / curvature, q);
      previous = product;
    } while (proceed(meter.norm(r) / first));
  });
}
