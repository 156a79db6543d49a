import { STRIP_DEPTH } from "./kernels.js";
import type { Matrix } from "./matrix.js";

/**
 * Eliminates the first `pivots` unknowns of a symmetric matrix by Cholesky's method, in place:
 *
 *     [A  B]      [U  U⁻ᵀB       ]
 *     [·  C]  →   [·  C − BᵀA⁻¹B ]      with UᵀU = A.
 *
 * Only the upper triangle is read, and what lies below it is undefined afterwards. Columns past the square are
 * right-hand sides. This is one front of a sparse factorization, and also static condensation.
 *
 * @returns The index of the first pivot that is not positive, or −1 on success.
 */
export function eliminate(matrix: Matrix, pivots = matrix.rows): number {
  const { workspace, rows, columns } = matrix;
  if (pivots > rows || rows > columns) throw new RangeError(`A ${matrix.shape} matrix has no ${pivots} pivots.`);
  const mark = workspace.mark();
  const scratch = workspace.uninitialized(columns + 8, Math.min(pivots, STRIP_DEPTH) + 2);
  const failure = workspace.kernels.eliminate(
    8 * matrix.offset,
    8 * matrix.stride,
    rows,
    columns,
    pivots,
    8 * scratch.offset,
  );
  workspace.release(mark);
  return failure;
}

/** B ← U⁻¹B, where U is the upper triangle of the leading square of `upper` that matches B's rows. */
export function solveUpper(upper: Matrix, b: Matrix): void {
  if (upper.workspace !== b.workspace || b.rows > Math.min(upper.rows, upper.columns)) {
    throw new RangeError(`Cannot solve for a ${b.shape} matrix with a ${upper.shape} one, or across workspaces.`);
  }
  b.workspace.kernels.solveUpper(8 * upper.offset, 8 * upper.stride, b.rows, 8 * b.offset, 8 * b.stride, b.columns);
}
