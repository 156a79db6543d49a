import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import type { LinearSolution } from "../residual.js";
import { dot, iterate, vectors, type IterationOptions } from "./iteration.js";

/**
 * The minimal residual method of Paige and Saunders, for any regular symmetric system.
 *
 * @throws SolveError if the iteration stalls.
 */
export function minres(matrix: SparseMatrix, b: Float64Array, options: IterationOptions = {}): LinearSolution {
  const { size } = matrix;
  return iterate("MINRES", matrix, b, options, ({ x, r, precondition, proceed }) => {
    // v are Lanczos vectors of length beta, z = M⁻¹v, and w the directions. (c, s) are the last two Givens rotations.
    const [z, u, q] = vectors(3, size);
    let [vOld, v, wOld, w] = vectors(4, size);
    v.set(r);
    precondition(v, z);
    const first = Math.sqrt(dot(v, z));
    let [beta, betaOld, cOld, c, sOld, s, residual] = [first, 1, 1, 1, 0, 0, first];
    do {
      for (let i = 0; i < size; i++) u[i] = z[i] / beta;
      const alpha = dot(u, matrix.multiply(u, q));
      for (let i = 0; i < size; i++) vOld[i] = q[i] - (alpha / beta) * v[i] - (beta / betaOld) * vOld[i];
      [vOld, v] = [v, vOld];
      precondition(v, z);
      const next = Math.sqrt(Math.max(0, dot(v, z)));

      // The new column (beta, alpha, next) of the tridiagonal matrix, rotated into the triangle.
      const far = sOld * beta;
      const near = s * alpha + cOld * c * beta;
      const unrotated = c * alpha - cOld * s * beta;
      const pivot = Math.hypot(unrotated, next);
      if (!(pivot > 0))
        throw new SolveError("singular", "the matrix is singular, or the preconditioner is not definite");
      [cOld, c, sOld, s, betaOld, beta] = [c, unrotated / pivot, s, next / pivot, beta, next];
      for (let i = 0; i < size; i++) {
        wOld[i] = (u[i] - far * wOld[i] - near * w[i]) / pivot;
        x[i] += c * residual * wOld[i];
      }
      [wOld, w] = [w, wOld];
      residual *= -s;
    } while (proceed(Math.abs(residual) / first));
  });
}
