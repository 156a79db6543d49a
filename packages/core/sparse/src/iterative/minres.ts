import { SolveError } from "../error.js";
import { iterate, type Krylov } from "./iteration.js";

export const minres: Krylov = function* (system, preconditioner, controls) {
  const { vectors } = system;
  // v are Lanczos vectors of length beta, z = M⁻¹v, and w the directions. (c, s) are the last two Givens rotations.
  const [z, u, q, ...pairs] = yield* vectors.create(7);
  return yield* iterate("MINRES", system, preconditioner, controls, function* ({ x, r, precondition, proceed }) {
    let [vOld, v, wOld, w] = pairs;
    for (const vector of pairs) vectors.clear(vector);
    vectors.combine(v, 1, r);
    yield* precondition(v, z);
    const first = Math.sqrt(yield* vectors.dot(v, z));
    let [beta, betaOld, cOld, c, sOld, s, residual] = [first, 1, 1, 1, 0, 0, first];
    do {
      vectors.combine(u, 1 / beta, z);
      yield* system.multiply(u, q);
      const alpha = yield* vectors.dot(u, q);
      vectors.combine(q, 1, q, -alpha / beta, v);
      vectors.combine(vOld, 1, q, -beta / betaOld, vOld);
      [vOld, v] = [v, vOld];
      yield* precondition(v, z);
      const next = Math.sqrt(Math.max(0, yield* vectors.dot(v, z)));

      // The new column (beta, alpha, next) of the tridiagonal matrix, rotated into the triangle.
      const far = sOld * beta;
      const near = s * alpha + cOld * c * beta;
      const unrotated = c * alpha - cOld * s * beta;
      const pivot = Math.hypot(unrotated, next);
      if (!(pivot > 0))
        throw new SolveError("singular", "the matrix is singular, or the preconditioner is not definite");
      [cOld, c, sOld, s, betaOld, beta] = [c, unrotated / pivot, s, next / pivot, beta, next];
      vectors.combine(u, 1, u, -near, w);
      vectors.combine(wOld, 1 / pivot, u, -far / pivot, wOld);
      vectors.combine(x, 1, x, c * residual, wOld);
      [wOld, w] = [w, wOld];
      residual *= -s;
    } while (proceed(Math.abs(residual) / first));
  });
};
