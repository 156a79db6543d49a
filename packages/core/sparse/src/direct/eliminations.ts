import type { Matrix } from "@wgfem/dense";
import { BlockDiagonal, eliminate, eliminateGeneral, eliminateSymmetric, type Labels } from "@wgfem/dense/internal";
import { SolveError } from "../error.js";

export type FactorKind = "cholesky" | "ldl" | "lu";

/** How one thread of a factorization treats its dense fronts. */
export interface Elimination {
  /** The least size of a pivot so far, and how many were negative. */
  readonly pivots: { readonly smallest: number; readonly negatives: number };
  /**
   * Goes on to eliminate some of the first `candidates` unknowns, which move to the front with their labels, from
   * `done` until `enough` are. Returns how many then are.
   */
  eliminate(front: Matrix, candidates: number, labels: Labels, done: number, enough: number): number;
  /** Solves with the diagonal between the two triangles, if there is one, in the order of elimination. */
  solveDiagonal?(y: Float64Array): void;
}

/** @param rows The matrix's row at each position. */
export function createElimination(kind: FactorKind, rows: Int32Array): Elimination {
  if (kind === "ldl") {
    const d = new BlockDiagonal(rows.length);
    return {
      pivots: d,
      eliminate: (front, candidates, labels, done, enough) =>
        eliminateSymmetric(front, candidates, labels.rows, d, done, enough),
      solveDiagonal: (y) => d.solve(y),
    };
  }
  const pivots = { smallest: 1, negatives: 0 };
  return {
    pivots,
    eliminate(front, candidates, labels, done, enough) {
      if (kind === "lu") enough = eliminateGeneral(front, candidates, labels, done, enough);
      else {
        const failure = eliminate(front.block(done, done, front.rows - done, front.rows - done), enough - done);
        if (failure >= 0)
          throw new SolveError("indefinite", "the matrix is not positive definite", rows[labels.rows[done + failure]]);
      }
      for (let i = done; i < enough; i++) {
        const pivot = front.get(i, i);
        pivots.smallest = Math.min(pivots.smallest, kind === "lu" ? Math.abs(pivot) : pivot * pivot);
      }
      return enough;
    },
  };
}
