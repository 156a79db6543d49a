import { SolveError } from "../error.js";
import { DEFAULT_TOLERANCE } from "../residual.js";
import { iterate, type Krylov } from "./iteration.js";

/**
 * Across a huge contrast the residual hardly sees the soft part. So with a preconditioner, the iteration also goes on
 * while a step changes some unknown by more than this many tolerances of the largest.
 */
const SETTLED = 100;

export const conjugateGradients: Krylov = function* (system, preconditioner, controls) {
  const { vectors, scales } = system;
  const settled = SETTLED * (controls.tolerance ?? DEFAULT_TOLERANCE);
  // p is the direction. q is the preconditioned residual, and then Ap.
  const [p, q] = yield* vectors.create(2);
  return yield* iterate("conjugate gradients", system, preconditioner, controls, function* (cycle) {
    const { x, r, precondition, proceed, meets } = cycle;
    const first = yield* vectors.squares(r, scales);
    for (let previous = Infinity; ;) {
      yield* precondition(r, q);
      const product = yield* vectors.dot(r, q);
      vectors.combine(p, 1, q, product / previous, p);
      yield* system.multiply(p, q);
      const curvature = yield* vectors.dot(p, q);
      if (!(curvature > 0 && product > 0)) throw new SolveError("indefinite", "the matrix is not positive definite");
      const step = product / curvature;
      vectors.combine(x, 1, x, step, p);
      vectors.combine(r, 1, r, -step, q);
      previous = product;

      const share = Math.sqrt((yield* vectors.squares(r, scales)) / first);
      const mayMove = preconditioner !== undefined && meets(share) && share > 100 * Number.EPSILON;
      if (!proceed(share, mayMove && step * (yield* vectors.largest(p)) > settled * (yield* vectors.largest(x))))
        return;
    }
  });
};
