import type { Steps, Thread } from "@wgfem/threads/internal";
import { SparseMatrix } from "../matrix.js";
import { buildRows, RowSum, type Rows } from "../rows.js";

/** P may have dependent columns. With the diagonal raised by this share, rounding cannot make RAP indefinite. */
const SHIFT = 1e-13;

/** RAP, one row at a time: that of RA is never stored. */
export function* galerkinProduct(
  thread: Thread,
  restriction: Rows,
  matrix: SparseMatrix,
  prolongation: Rows,
): Steps<SparseMatrix> {
  const { columnCount } = prolongation;
  const fine = new RowSum(matrix.size);
  const { starts, items, values } = prolongation;
  const rows = yield* buildRows(thread, matrix.arena, { rowCount: columnCount, columnCount }, (row, sum) => {
    for (let at = restriction.starts[row]; at < restriction.starts[row + 1]; at++)
      addRow(fine, restriction.values[at], matrix, restriction.items[at], starts);
    sum.add(row, 0);
    for (let i = 0; i < fine.length; i++) {
      const column = fine.columns[i];
      const factor = fine.sums[i];
      for (let at = starts[column], end = starts[column + 1]; at < end; at++) sum.add(items[at], factor * values[at]);
    }
    sum.sums[0] *= 1 + SHIFT;
    fine.clear();
  });
  return yield* SparseMatrix.fromRows(thread, matrix.arena, rows);
}

/** Adds factor times a row of the matrix, without the columns whose rows of P are empty. */
function addRow(sum: RowSum, factor: number, matrix: SparseMatrix, row: number, rowStarts: Int32Array): void {
  const { blockStarts, values } = matrix;
  const { starts, items } = matrix.pattern;
  if (matrix.largestBlock === 1) {
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) sum.add(items[at], factor * values[at]);
    return;
  }
  const block = matrix.blockOf(row);
  let index = matrix.valueStarts[block] + (row - blockStarts[block]) * matrix.stride(block);
  for (let at = starts[block]; at < starts[block + 1]; at++) {
    for (let column = blockStarts[items[at]], end = blockStarts[items[at] + 1]; column < end; column++, index++)
      if (rowStarts[column] < rowStarts[column + 1]) sum.add(column, factor * values[index]);
  }
}
