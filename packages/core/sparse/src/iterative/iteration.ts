import type { Steps } from "@wgfem/threads/internal";
import {
  DEFAULT_TOLERANCE,
  isAccurate,
  measure,
  stalled,
  type LinearMap,
  type LinearSolution,
  type System,
} from "../residual.js";

/** When an iteration ends, and what it tells meanwhile. */
export interface Controls {
  /** The `residual` to reach; by default 1e-10. */
  readonly tolerance?: number;
  /** By default, 1000 more than twice the matrix's rows. */
  readonly maxIterations?: number;
  /** For GMRES, the most vectors to keep before a restart; by default 100. */
  readonly restart?: number;
  /** Called after each iteration, with the share of the digits gained and the estimated residual. It may throw to stop. */
  readonly onProgress?: (fraction: number, residual: number) => void;
}

/** A Krylov method on all threads. Except for GMRES, the preconditioner must be symmetric and positive definite. */
export type Krylov = (system: System, precondition: LinearMap | undefined, controls: Controls) => Steps<LinearSolution>;

/** What a Krylov method works with. */
export interface Cycle {
  /** The solution so far, to be improved in place, and its residual, which may be overwritten. */
  readonly x: Float64Array;
  readonly r: Float64Array;
  readonly precondition: LinearMap;
  /**
   * Counts an iteration that has cut the cycle's first residual to this share, and tells whether to go on.
   * `isUnsettled` is a reason to do so beyond the tolerance.
   */
  readonly proceed: (share: number, isUnsettled?: boolean) => boolean;
  /** Whether an iteration with this share meets the tolerance. */
  readonly meets: (share: number) => boolean;
}

/**
 * Runs cycles of a method from a zero start. A method's estimate drifts from the true residual, so each apparent
 * success is checked, and a new cycle starts if it is false. The default preconditioner is the squares of the scales.
 */
export function* iterate(
  name: string,
  system: System,
  preconditioner: LinearMap | undefined,
  controls: Controls,
  run: (cycle: Cycle) => Steps,
): Steps<LinearSolution> {
  const { vectors, scales } = system;
  const { tolerance = DEFAULT_TOLERANCE, maxIterations = 2 * vectors.size + 1000, onProgress } = controls;
  const [x, r] = yield* vectors.create(2);
  const precondition: LinearMap =
    preconditioner ??
    function* (from, to) {
      vectors.scale(to, from, scales);
      vectors.scale(to, to, scales);
      yield* vectors.thread.barrier();
    };

  for (let iterations = 0; ;) {
    const solution = yield* measure(system, x, r, iterations, iterations === 0);
    if (isAccurate(solution, tolerance)) return solution;
    if (iterations >= maxIterations) throw stalled(name, solution, tolerance);
    const target = Math.max(tolerance, Number.EPSILON * solution.residual);
    const meets = (share: number): boolean => !(share * solution.residual > target);
    const proceed = (share: number, isUnsettled = false): boolean => {
      const residual = share * solution.residual;
      onProgress?.(Math.min(1, Math.max(0, Math.log(residual) / Math.log(target) || 0)), residual);
      return ++iterations < maxIterations && (!meets(share) || isUnsettled);
    };
    yield* run({ x, r, precondition, proceed, meets });
  }
}
