import { compile, differentiate, type Evaluator, type Place } from "@wgfem/formula";
import { constantValue, DerivativeError } from "@wgfem/formula/internal";
import { formatPoint, type Mesh } from "@wgfem/mesh";
import { ProblemError, type Path } from "../error.js";
import type { DatumDefinition } from "../vocabulary.js";
import { createCalculus, flatten, type Symbolic } from "./calculus.js";

/** Points as x, y, z triples. Values at them are computed once for each `stamp`. */
export interface Points {
  /** @internal */
  readonly stamp?: number;
  readonly count: number;
  readonly points: Float64Array;
}

export interface DatumOrigin extends Pick<DatumDefinition, "above" | "atLeast" | "below" | "advice"> {
  readonly path: Path;
  /** Whether the datum follows from `exact`. */
  readonly isDerived?: boolean;
  readonly isGradient?: boolean;
  readonly free?: readonly boolean[];
  /** The data from which this one is computed. Their bounds are checked wherever it is evaluated. */
  readonly inputs?: readonly Datum[];
}

/** Aᵢⱼ and Aⱼᵢ may differ by this share of √(AᵢᵢAⱼⱼ), as two ways of writing one formula do. */
const SYMMETRY = 1e-9;

/** A coefficient or a boundary value, compiled. Every value that it gives is finite and within its bounds. */
export class Datum {
  /** Values at one point: 1, the dimension, or its square for a matrix, row after row. */
  readonly size: number;
  /** Those values, if they are the same everywhere. */
  readonly constant: Float64Array | undefined;
  readonly isZero: boolean;
  /** For each component, whether the problem leaves it free. Its value is then 0. */
  readonly free: readonly boolean[];
  /** Whether it follows from `exact`. */
  readonly isDerived: boolean;
  /** @internal */
  readonly symbolic: Symbolic;
  readonly path: Path;

  private readonly evaluator: Evaluator;
  private readonly isBounded: boolean;
  private values = new Float64Array(0);
  private stamp: number | undefined;
  private readonly partials = new Map<number, Datum | undefined>();

  /** @internal */
  constructor(
    private readonly mesh: Mesh,
    symbolic: Symbolic,
    private readonly origin: DatumOrigin,
  ) {
    const expressions = flatten(symbolic);
    const constants = expressions.flatMap((expression) => constantValue(expression) ?? []);
    this.symbolic = symbolic;
    this.path = origin.path;
    this.isDerived = origin.isDerived ?? false;
    this.isBounded = (origin.above ?? origin.atLeast ?? origin.below) !== undefined;
    this.size = expressions.length;
    this.free = origin.free ?? expressions.map(() => false);
    this.constant = constants.length === this.size ? Float64Array.from(constants) : undefined;
    this.isZero = this.constant?.every((value) => value === 0) ?? false;
    const fault = this.constant && this.faultAt(this.constant, 0);
    if (fault) throw this.error(fault);
    try {
      this.evaluator = compile(expressions);
    } catch (error) {
      if (!(error instanceof DerivativeError)) throw error;
      throw new ProblemError(origin.path, `must be given: it cannot be derived from exact, because ${error.message}`, {
        cause: error,
      });
    }
  }

  /** `size` values for each point. The array is reused by the next call. */
  evaluate(where: Points, at: Place): Float64Array {
    const { stamp, count, points } = where;
    if (stamp !== undefined && stamp === this.stamp) return this.values;
    const length = count * this.size;
    if (this.values.length < length) this.values = new Float64Array(2 * length);
    this.stamp = undefined;
    if (this.origin.inputs) for (const input of this.origin.inputs) input.evaluate(where, at);
    this.evaluator(points, count, at, this.values);
    // Zero times a value that is not finite is NaN.
    let probe = 0;
    for (let i = 0, { values } = this; i < length; i++) probe += 0 * values[i];
    for (let point = 0; point < count && (probe !== 0 || this.isBounded); point++) {
      const fault = this.faultAt(this.values, point * this.size);
      if (fault)
        throw this.error(`${fault} at ${formatPoint(points, this.mesh.dimension, 3 * point)}, in cell ${at.cell}`);
    }
    this.stamp = stamp;
    return this.values;
  }

  /** The values at a cell's centroid. The array is reused by the next call. */
  atCentroid(cell: number): Float64Array {
    return this.constant ?? this.evaluate({ count: 1, points: this.mesh.cellCentroids.subarray(3 * cell) }, { cell });
  }

  /** The gradient of each component, or `undefined` if that would need the derivative of a function. */
  gradient(): Datum | undefined {
    return this.derivative(createCalculus(this.mesh.dimension).gradient(this.symbolic));
  }

  /** The same for the derivative along one axis. */
  partial(axis: number): Datum | undefined {
    if (!this.partials.has(axis))
      this.partials.set(axis, this.derivative(flatten(this.symbolic).map((entry) => differentiate(entry, axis))));
    return this.partials.get(axis);
  }

  private derivative(symbolic: Symbolic): Datum | undefined {
    try {
      return new Datum(this.mesh, symbolic, { path: this.path, isGradient: true });
    } catch (error) {
      if (error instanceof ProblemError && error.cause instanceof DerivativeError) return undefined;
      throw error;
    }
  }

  private error(fault: string): ProblemError {
    const { isDerived, isGradient, advice } = this.origin;
    return new ProblemError(
      this.path,
      (isDerived ? "as derived from exact, it " : isGradient ? "its gradient " : "") +
        fault +
        (advice ? `; ${advice}` : ""),
    );
  }

  private faultAt(values: Float64Array, start: number): string | undefined {
    const { above, atLeast, below } = this.origin;
    for (let at = start; at < start + this.size; at++)
      if (!Number.isFinite(values[at])) return `must be finite, but is ${values[at]}`;
    if (this.size > 3) return above === undefined ? undefined : matrixFault(values, start, this.mesh.dimension);
    const value = values[start];
    if (above !== undefined && value <= above)
      return `must be ${above === 0 ? "positive" : `above ${above}`}, but is ${value}`;
    if (atLeast !== undefined && value < atLeast) return `must be at least ${atLeast}, but is ${value}`;
    if (below !== undefined && value >= below) return `must be below ${below}, but is ${value}`;
    return undefined;
  }
}

/** Sylvester's criterion, on the matrix scaled to a unit diagonal. */
function matrixFault(values: Float64Array, start: number, order: number): string | undefined {
  let symmetric = true;
  let definite = true;
  let determinant = 1;
  let product = order === 3 ? 2 : 0;
  for (let i = 0; i < order; i++) {
    definite &&= values[start + i * (order + 1)] > 0;
    for (let j = 0; j < i; j++) {
      const scale = Math.sqrt(values[start + i * (order + 1)]) * Math.sqrt(values[start + j * (order + 1)]);
      const entry = values[start + i * order + j] / scale;
      if (Math.abs(entry - values[start + j * order + i] / scale) > SYMMETRY) symmetric = false;
      definite &&= Math.abs(entry) < 1;
      determinant -= entry * entry;
      product *= entry;
    }
  }
  if (symmetric && definite && determinant + product > 0) return undefined;
  const rows = Array.from(
    { length: order },
    (_, i) => `[${values.subarray(start + i * order, start + (i + 1) * order).join(", ")}]`,
  );
  return `must be symmetric and positive definite, but is [${rows.join(", ")}]`;
}
