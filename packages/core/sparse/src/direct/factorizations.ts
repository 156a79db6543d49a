// The factorizations as plain objects, on the caller's thread.
import { alone, Thread } from "@wgfem/threads/internal";
import type { SparseMatrix } from "../matrix.js";
import type { FactorKind } from "./eliminations.js";
import { factorize, type FactorFacts, type FactorOptions, type Factors } from "./factorize.js";

/** The factorization of a scaled and reordered matrix, supernode by supernode on dense fronts. */
abstract class Factored implements FactorFacts {
  readonly scales: Float64Array;
  readonly entries: number;
  readonly operations: number;
  readonly seconds: number;
  readonly delays: number;
  readonly smallestPivot: number;

  protected readonly factors: Factors;

  protected constructor(matrix: SparseMatrix, kind: FactorKind, options?: FactorOptions) {
    const factors = (this.factors = alone(factorize(new Thread(), matrix, kind, options)));
    this.scales = factors.scales;
    this.entries = factors.entries;
    this.operations = factors.operations;
    this.seconds = factors.seconds;
    this.delays = factors.delays;
    this.smallestPivot = factors.smallestPivot;
  }

  /** Solves Ax = b. `x` may be `b` itself. */
  solve(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const { length } = this.scales;
    if (b.length !== length || x.length !== length) throw new RangeError(`The vectors must have length ${length}.`);
    alone(this.factors.solve(b, x));
    return x;
  }
}

/** UᵀU, for a symmetric positive definite matrix. */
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
