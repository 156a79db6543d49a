import { BlockDiagonal, eliminate, eliminateGeneral, eliminateSymmetric } from "@wgfem/dense";
import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import { Multifrontal, type FactorOptions } from "./multifrontal.js";

/** UᵀU, for a symmetric positive definite matrix. */
export class Cholesky extends Multifrontal {
  readonly smallestPivot: number;

  /** @throws SolveError if the matrix is not positive definite, or its factor would not fit. */
  constructor(matrix: SparseMatrix, options: FactorOptions = {}) {
    let smallest = 1;
    super(matrix, options, {
      symmetric: true,
      eliminate(front, candidates, labels, rowOf) {
        const failure = eliminate(front, candidates);
        if (failure >= 0)
          throw new SolveError("indefinite", "the matrix is not positive definite", rowOf[labels.rows[failure]]);
        for (let i = 0; i < candidates; i++) smallest = Math.min(smallest, front.get(i, i) ** 2);
        return candidates;
      },
    });
    this.smallestPivot = smallest;
  }
}

/** LDLᵀ, for any regular symmetric matrix. Pivots have order 1 or 2, and those that are not stable are put off. */
export class LDL extends Multifrontal {
  readonly smallestPivot: number;
  /** How many eigenvalues of the matrix have each sign. One that only rounding tells from zero shows in `smallestPivot`. */
  readonly inertia: { readonly positive: number; readonly negative: number };

  /** @throws SolveError if the matrix is singular, or its factor would not fit. */
  constructor(matrix: SparseMatrix, options: FactorOptions = {}) {
    const d = new BlockDiagonal(matrix.size);
    super(matrix, options, {
      symmetric: true,
      eliminate: (front, candidates, labels) => eliminateSymmetric(front, candidates, labels.rows, d),
      solveDiagonal: (y) => d.solve(y),
    });
    this.smallestPivot = Math.min(1, d.smallest);
    this.inertia = { positive: matrix.size - d.negatives, negative: d.negatives };
  }
}

/** LU, for any regular matrix. Columns without a stable pivot are put off. The ordering is for the pattern of A + Aᵀ. */
export class LU extends Multifrontal {
  readonly smallestPivot: number;

  /** @throws SolveError if the matrix is singular, or its factors would not fit. */
  constructor(matrix: SparseMatrix, options: FactorOptions = {}) {
    let smallest = 1;
    super(matrix, options, {
      symmetric: false,
      eliminate(front, candidates, labels) {
        const pivots = eliminateGeneral(front, candidates, labels);
        for (let i = 0; i < pivots; i++) smallest = Math.min(smallest, Math.abs(front.get(i, i)));
        return pivots;
      },
    });
    this.smallestPivot = smallest;
  }
}
