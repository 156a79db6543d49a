// The factorizations as plain objects, on the caller's thread.
import { alone, Thread } from "@wgfem/threads/internal";
import type { SparseMatrix } from "../matrix.js";
import type { FactorKind } from "./eliminations.js";
import { factorize, type FactorOptions, type Factors } from "./factorize.js";
import type { Factorization } from "./refinement.js";

/** The factorization of a scaled and reordered matrix, supernode by supernode on dense fronts. */
abstract class Factored implements Factorization {
  /** @internal */
  readonly scales: Float64Array;
  /** The number of entries stored for the factors. */
  readonly entries: number;
  /** The additions and multiplications that those took. */
  readonly operations: number;
  /** The time that those took, without the ordering and the analysis of the pattern. */
  readonly seconds: number;
  /** @internal */
  readonly delays: number;
  /** The least size of a pivot of the scaled matrix. If it is 10⁻ᵖ, cancellation has cost about p digits. */
  readonly smallestPivot: number;

  /** @internal */
  protected readonly factors: Factors;

  /** @internal */
  protected constructor(matrix: SparseMatrix, kind: FactorKind, options?: FactorOptions) {
    const factors = (this.factors = alone(factorize(new Thread(), matrix, kind, options)));
    this.scales = factors.scales;
    this.entries = factors.entries;
    this.operations = factors.operations;
    this.seconds = factors.seconds;
    this.delays = factors.delays;
    this.smallestPivot = factors.smallestPivot;
  }

  /** Returns the solution of Ax = b, in `x` if that is given. It may be `b` itself. No residual is checked. */
  solve(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const { length } = this.scales;
    if (b.length !== length || x.length !== length) throw new RangeError(`The vectors must have length ${length}.`);
    alone(this.factors.solve(b, x));
    return x;
  }
}

/** UᵀU, for a symmetric positive definite matrix. It reads one triangle. */
export class Cholesky extends Factored {
  /** @throws SolveError if the matrix is not positive definite, or its factor would not fit. */
  constructor(matrix: SparseMatrix, options?: FactorOptions) {
    super(matrix, "cholesky", options);
  }
}

/** LDLᵀ, for any regular symmetric matrix. Pivots have order 1 or 2, and those that are not stable are put off. */
export class LDL extends Factored {
  /** How many eigenvalues of the matrix have each sign. One that only rounding tells from zero shows in `smallestPivot`. */
  readonly inertia: { readonly positive: number; readonly negative: number };

  /** @throws SolveError if the matrix is singular, or its factor would not fit. */
  constructor(matrix: SparseMatrix, options?: FactorOptions) {
    super(matrix, "ldl", options);
    this.inertia = { positive: matrix.size - this.factors.negatives, negative: this.factors.negatives };
  }
}

/** LU, for any regular matrix. Columns without a stable pivot are put off. The ordering is for the pattern of A + Aᵀ. */
export class LU extends Factored {
  /** @throws SolveError if the matrix is singular, or its factors would not fit. */
  constructor(matrix: SparseMatrix, options?: FactorOptions) {
    super(matrix, "lu", options);
  }
}
