import type { Steps } from "@wgfem/threads/internal";
import { SolveError } from "../error.js";
import { iterate, type Krylov } from "./iteration.js";

/** It is preconditioned from the right, so it minimizes the residual that is reported. */
export const gmres: Krylov = function* (system, preconditioner, controls) {
  const { vectors, scales } = system;
  const { restart = 100 } = controls;
  // The basis is an orthonormal one of scaled residuals.
  const [work, z, ...basis] = yield* vectors.create(3);

  return yield* iterate("GMRES", system, preconditioner, controls, function* ({ x, r, precondition, proceed }) {
    const first = Math.sqrt(yield* vectors.squares(r, scales));
    const findDirection = (scaled: Float64Array): Steps => {
      vectors.scale(work, scaled, scales, true);
      return precondition(work, z);
    };
    vectors.scale(basis[0], r, scales);
    vectors.combine(basis[0], 1 / first, basis[0]);

    // Givens rotations turn the Hessenberg matrix into the triangle `columns`, and (first, 0, …) into g.
    const columns: number[][] = [];
    const rotations: [cosine: number, sine: number][] = [];
    const g = [first];
    do {
      const k = columns.length;
      if (k + 1 === basis.length) basis.push(...(yield* vectors.create(4)));
      const next = basis[k + 1];
      yield* findDirection(basis[k]);
      yield* system.multiply(z, next);
      vectors.scale(next, next, scales);
      const column: number[] = [];
      for (let i = 0; i <= k; i++) {
        column[i] = yield* vectors.dot(basis[i], next);
        vectors.combine(next, 1, next, -column[i], basis[i]);
      }
      const length = Math.sqrt(yield* vectors.dot(next, next));
      vectors.combine(next, 1 / (length || 1), next);

      rotations.forEach(
        ([c, s], i) =>
          ([column[i], column[i + 1]] = [c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]]),
      );
      const pivot = Math.hypot(column[k], length);
      if (!(pivot > 0)) throw new SolveError("singular", "the matrix is singular");
      const [c, s] = [column[k] / pivot, length / pivot];
      rotations.push([c, s]);
      columns.push(column.with(k, pivot));
      [g[k], g[k + 1]] = [c * g[k], -s * g[k]];
    } while (proceed(Math.abs(g[columns.length]) / first) && columns.length < restart);

    vectors.clear(r);
    for (let k = columns.length - 1; k >= 0; k--) {
      const weight = g[k] / columns[k][k];
      for (let i = 0; i < k; i++) g[i] -= weight * columns[k][i];
      vectors.combine(r, 1, r, weight, basis[k]);
    }
    yield* findDirection(r);
    vectors.combine(x, 1, x, 1, z);
  });
};
