import type { Factorization } from "../direct/refinement.js";
import type { SparseMatrix } from "../matrix.js";
import { DEFAULT_TOLERANCE, isAccurate, ResidualMeter, stalled, type LinearSolution } from "../residual.js";
import { equilibrate } from "../scaling.js";

export interface IterationOptions {
  /** The `residual` to reach; by default 1e-10. */
  readonly tolerance?: number;
  /** By default, 1000 more than twice the matrix's rows. */
  readonly maxIterations?: number;
  /** Those of the residual; by default `equilibrate(matrix)`. */
  readonly scales?: Float64Array;
  /** By default the squares of the scales. Except for GMRES, it must be symmetric and positive definite. */
  readonly preconditioner?: Factorization;
  /** Called after each iteration, with the share of the digits gained. It may throw to stop. */
  readonly onProgress?: (fraction: number) => void;
}

/** What a Krylov method works with. */
export interface Cycle {
  /** The solution so far, to be improved in place, and its residual, which may be overwritten. */
  readonly x: Float64Array;
  readonly r: Float64Array;
  readonly meter: ResidualMeter;
  /** z ← M⁻¹r */
  readonly precondition: (r: Float64Array, z: Float64Array) => void;
  /** Counts an iteration that has cut the cycle's first residual to this share, and tells whether to go on. */
  readonly proceed: (share: number) => boolean;
}

/**
 * Runs cycles of a method from a zero start. A method's estimate drifts from the true residual, so each apparent
 * success is checked, and a new cycle starts if it is false.
 */
export function iterate(
  name: string,
  matrix: SparseMatrix,
  b: Float64Array,
  options: IterationOptions,
  run: (cycle: Cycle) => void,
): LinearSolution {
  const {
    tolerance = DEFAULT_TOLERANCE,
    maxIterations = 2 * matrix.size + 1000,
    scales = equilibrate(matrix),
    preconditioner,
    onProgress,
  } = options;
  const meter = new ResidualMeter(matrix, b, scales);
  const x = new Float64Array(matrix.size);
  const precondition = (r: Float64Array, z: Float64Array): void => {
    if (preconditioner) preconditioner.solve(r, z);
    else for (let i = 0; i < r.length; i++) z[i] = r[i] * scales[i] * scales[i];
  };

  for (let iterations = 0; ;) {
    const solution = meter.measure(x, iterations);
    if (isAccurate(solution, tolerance)) return solution;
    if (iterations >= maxIterations) throw stalled(name, solution, tolerance);
    const target = Math.max(tolerance, Number.EPSILON * solution.residual);
    const proceed = (share: number): boolean => {
      const residual = share * solution.residual;
      onProgress?.(Math.min(1, Math.max(0, Math.log(residual) / Math.log(target) || 0)));
      return ++iterations < maxIterations && residual > target;
    };
    run({ x, r: meter.vector, meter, precondition, proceed });
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** y ← y + factor · x */
export function addTo(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

export function vectors(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}
