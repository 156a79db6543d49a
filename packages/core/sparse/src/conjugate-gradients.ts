import type { Factorization } from "./direct/refinement.js";
import { SolveError } from "./error.js";
import type { SparseMatrix } from "./matrix.js";
import { DEFAULT_TOLERANCE, isAccurate, ResidualMeter, stalled, type LinearSolution } from "./residual.js";

export interface IterationOptions {
  /** The `residual` to reach; by default 1e-10. */
  readonly tolerance?: number;
  /** By default, 1000 more than the matrix has rows. */
  readonly maxIterations?: number;
  /** Symmetric and positive definite; by default the matrix's diagonal. */
  readonly preconditioner?: Factorization;
  /** Called after each iteration, with the share of the digits gained. It may throw to stop. */
  readonly onProgress?: (fraction: number) => void;
}

/**
 * Preconditioned conjugate gradients for a symmetric positive definite system, from a zero start.
 *
 * @throws SolveError if the iteration stalls, or shows that the matrix is not positive definite.
 */
export function conjugateGradients(
  matrix: SparseMatrix,
  b: Float64Array,
  options: IterationOptions = {},
): LinearSolution {
  const { size } = matrix;
  const { tolerance = DEFAULT_TOLERANCE, maxIterations = size + 1000, preconditioner, onProgress } = options;
  const meter = new ResidualMeter(matrix, b);
  // r is the residual, z the preconditioned one, p the direction and q = Ap.
  const r = meter.vector;
  const [x, z, p, q] = Array.from({ length: 4 }, () => new Float64Array(size));

  // The recurrence for r drifts from the true residual, so each apparent success is checked, and restarted if false.
  for (let iterations = 0; ;) {
    const solution = meter.measure(x, iterations);
    if (isAccurate(solution, tolerance)) return solution;
    if (iterations >= maxIterations) throw stalled("conjugate gradients", solution, tolerance);

    const target = Math.max(tolerance, Number.EPSILON * solution.residual);
    for (
      let residual = solution.residual, previous = Infinity;
      residual > target && iterations < maxIterations;
      iterations++
    ) {
      if (preconditioner) preconditioner.solve(r, z);
      else for (let i = 0; i < size; i++) z[i] = r[i] * meter.scales[i] ** 2;
      const product = dot(r, z);
      const beta = product / previous;
      for (let i = 0; i < size; i++) p[i] = z[i] + beta * p[i];
      const curvature = dot(p, matrix.multiply(p, q));
      if (!(curvature > 0)) throw new SolveError("indefinite", "the matrix is not positive definite");
      const alpha = product / curvature;
      for (let i = 0; i < size; i++) {
        x[i] += alpha * p[i];
        r[i] -= alpha * q[i];
      }
      previous = product;
      residual = meter.norm(r) / meter.rightSideNorm;
      onProgress?.(Math.min(1, Math.max(0, Math.log(residual) / Math.log(target))));
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
