import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import type { LinearSolution } from "../residual.js";
import { addTo, dot, iterate, vectors, type IterationOptions } from "./iteration.js";

export interface GmresOptions extends IterationOptions {
  /** The most vectors to keep before a restart; by default 100. */
  readonly restart?: number;
}

/**
 * Restarted GMRES, for any regular system. It is preconditioned from the right, so it minimizes the residual that is reported.
 *
 * @throws SolveError if the iteration stalls.
 */
export function gmres(matrix: SparseMatrix, b: Float64Array, options: GmresOptions = {}): LinearSolution {
  const { size } = matrix;
  const { restart = 100 } = options;
  /** An orthonormal basis of scaled residuals. */
  const basis: Float64Array[] = [];
  const [work, z] = vectors(2, size);

  return iterate("GMRES", matrix, b, options, ({ x, r, meter, precondition, proceed }) => {
    const { scales } = meter;
    const first = meter.norm(r);
    const direction = (scaled: Float64Array): Float64Array => {
      for (let i = 0; i < size; i++) work[i] = scaled[i] / scales[i];
      precondition(work, z);
      return z;
    };
    (basis[0] ??= new Float64Array(size)).set(r.map((value, i) => (value * scales[i]) / first));

    // Givens rotations turn the Hessenberg matrix into the triangle `columns`, and (first, 0, …) into g.
    const columns: number[][] = [];
    const rotations: [cosine: number, sine: number][] = [];
    const g = [first];
    do {
      const k = columns.length;
      const next = matrix.multiply(direction(basis[k]), (basis[k + 1] ??= new Float64Array(size)));
      for (let i = 0; i < size; i++) next[i] *= scales[i];
      const column = basis.slice(0, k + 1).map((vector) => {
        const part = dot(vector, next);
        addTo(next, -part, vector);
        return part;
      });
      const length = Math.sqrt(dot(next, next));
      for (let i = 0; i < size; i++) next[i] /= length || 1;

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

    r.fill(0);
    for (let k = columns.length - 1; k >= 0; k--) {
      const weight = g[k] / columns[k][k];
      for (let i = 0; i < k; i++) g[i] -= weight * columns[k][i];
      addTo(r, weight, basis[k]);
    }
    addTo(x, 1, direction(r));
  });
}
