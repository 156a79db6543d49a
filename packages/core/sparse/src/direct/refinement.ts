import type { SparseMatrix } from "../matrix.js";
import { DEFAULT_TOLERANCE, isAccurate, ResidualMeter, stalled, type LinearSolution } from "../residual.js";

/** Anything that solves, or nearly solves, Ax = b. `x` may be `b` itself. */
export interface Factorization {
  /** Those in which it is accurate, for measuring the residual. */
  readonly scales?: Float64Array;
  solve(b: Float64Array, x?: Float64Array): Float64Array;
}

const MOST_STEPS = 10;

/**
 * Solves with a factorization, and corrects the result with it until the true residual meets the tolerance.
 *
 * @throws SolveError if that fails.
 */
export function solveRefined(
  matrix: SparseMatrix,
  factorization: Factorization,
  b: Float64Array,
  tolerance = DEFAULT_TOLERANCE,
): LinearSolution {
  const meter = new ResidualMeter(matrix, b, factorization.scales);
  const x = factorization.solve(b);
  for (let steps = 0; ; steps++) {
    const solution = meter.measure(x, steps);
    if (isAccurate(solution, tolerance)) return solution;
    if (steps === MOST_STEPS) throw stalled("iterative refinement", solution, tolerance);
    const correction = factorization.solve(meter.vector, meter.vector);
    for (let i = 0; i < x.length; i++) x[i] += correction[i];
  }
}
