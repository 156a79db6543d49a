import { alone, type Steps } from "@wgfem/threads/internal";
import type { SparseMatrix } from "../matrix.js";
import {
  DEFAULT_TOLERANCE,
  isAccurate,
  measure,
  ownSystem,
  stalled,
  type LinearMap,
  type LinearSolution,
  type System,
} from "../residual.js";

/** Anything that solves, or nearly solves, Ax = b. */
export interface Factorization {
  /** @internal Those in which it is accurate, for measuring the residual. */
  readonly scales?: Float64Array;
  /** Writes the solution to `x`, which may be `b` itself. */
  solve(b: Float64Array, x: Float64Array): void;
}

const MOST_STEPS = 10;

/** A factorization as a map for a thread that works alone. */
export function mapOf(factorization: Factorization): LinearMap {
  return function* (b, x) {
    factorization.solve(b, x);
    yield* [];
  };
}

/**
 * Solves with a factorization, and corrects the result with it until the true residual meets the tolerance,
 * by default 1e-10.
 *
 * @throws SolveError if that fails.
 */
export function solveRefined(
  matrix: SparseMatrix,
  factorization: Factorization,
  b: Float64Array,
  tolerance = DEFAULT_TOLERANCE,
): LinearSolution {
  return alone(refine(ownSystem(matrix, b, factorization.scales), mapOf(factorization), tolerance));
}

/** The same on all threads. */
export function* refine(system: System, solve: LinearMap, tolerance: number): Steps<LinearSolution> {
  const [x, r] = yield* system.vectors.create(2);
  yield* solve(system.b, x);
  for (let steps = 0; ; steps++) {
    const solution = yield* measure(system, x, r, steps);
    if (isAccurate(solution, tolerance)) return solution;
    if (steps === MOST_STEPS) throw stalled("iterative refinement", solution, tolerance);
    yield* solve(r, r);
    system.vectors.combine(x, 1, x, 1, r);
  }
}
