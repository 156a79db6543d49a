import { SolveError } from "./error.js";
import type { SparseMatrix } from "./matrix.js";
import { equilibrate } from "./scaling.js";

/**
 * An approximate solution and its accuracy. Both measures are for the scaled system, whose entries are of size 1, so
 * that they do not depend on the units of the unknowns.
 */
export interface LinearSolution {
  readonly x: Float64Array;
  readonly iterations: number;
  /** ‖b − Ax‖ / ‖b‖ */
  readonly residual: number;
  /** ‖b − Ax‖ / (‖A‖‖x‖ + ‖b‖), with the lower bound 1 for ‖A‖. */
  readonly backwardError: number;
}

export const DEFAULT_TOLERANCE = 1e-10;

/** A backward error below this is rounding, which no further iteration can reduce. */
const ROUNDING_LEVEL = 100 * Number.EPSILON;

/** Measures true residuals of one system. */
export class ResidualMeter {
  /** b − Ax for the last x that was measured. */
  readonly vector: Float64Array;
  readonly rightSideNorm: number;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly b: Float64Array,
    readonly scales = equilibrate(matrix),
  ) {
    if (b.length !== matrix.size) throw new RangeError(`The right-hand side must have length ${matrix.size}.`);
    this.vector = new Float64Array(b.length);
    this.rightSideNorm = this.norm(b);
  }

  /** The scaled norm of a residual. */
  norm(vector: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < vector.length; i++) sum += (vector[i] * this.scales[i]) ** 2;
    return Math.sqrt(sum);
  }

  measure(x: Float64Array, iterations: number): LinearSolution {
    const { vector, b, scales } = this;
    this.matrix.multiply(x, vector);
    let sum = 0;
    for (let i = 0; i < b.length; i++) {
      vector[i] = b[i] - vector[i];
      sum += (x[i] / scales[i]) ** 2;
    }
    const norm = this.norm(vector);
    if (!Number.isFinite(norm + sum + this.rightSideNorm)) {
      throw new SolveError(
        "overflow",
        "the system or its solution is too large for double precision; rescale the data",
      );
    }
    const relativeTo = (size: number): number => (norm === 0 ? 0 : norm / size);
    return {
      x,
      iterations,
      residual: relativeTo(this.rightSideNorm),
      backwardError: relativeTo(Math.sqrt(sum) + this.rightSideNorm),
    };
  }
}

/** The true residual of a solution found by other means. */
export function measureResidual(
  matrix: SparseMatrix,
  b: Float64Array,
  x: Float64Array,
  scales?: Float64Array,
): LinearSolution {
  return new ResidualMeter(matrix, b, scales).measure(x, 0);
}

/** Whether a solution meets the tolerance, or is as good as rounding allows. */
export function isAccurate({ residual, backwardError }: LinearSolution, tolerance: number): boolean {
  return residual <= tolerance || backwardError <= ROUNDING_LEVEL;
}

export function stalled(method: string, { iterations, residual }: LinearSolution, tolerance: number): SolveError {
  const reached = `reached a residual of ${residual.toExponential(1)} in ${iterations} iterations`;
  return new SolveError("stalled", `${method} ${reached}, short of the tolerance ${tolerance.toExponential()}`);
}
