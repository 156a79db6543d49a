import { PIVOT_THRESHOLD } from "./ldl.js";
import type { Matrix } from "./matrix.js";
import { largestIn, largestSize, Panel, swapColumns, swapEntries, takePivots } from "./panel.js";

/** The labels of the rows and of the columns, which move with them. */
export interface Labels {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/**
 * Gaussian elimination with pivots from the first `candidates` rows and columns. The pivots' rows become those of U,
 * the unit triangle L stands below them, and the rest becomes the Schur complement. Columns past the square are
 * right-hand sides.
 *
 * With `labels`, a column is put off if its pivot would be small beside the other rows. Without, no column moves, and
 * the elimination ends at the first that has no pivot at all. `from` and `enough` are as in `eliminateSymmetric`.
 *
 * @returns How many unknowns were eliminated.
 */
export function eliminateGeneral(
  matrix: Matrix,
  candidates: number,
  labels?: Labels,
  from = 0,
  enough = candidates,
): number {
  const { workspace, rows, columns, offset, stride } = matrix;
  const mark = workspace.mark();
  const panel = new Panel(matrix);
  const { left, right } = panel;

  const attempt = (k: number): number => {
    if (panel.isFull) panel.flush(k, false);
    const slot = panel.count;
    const column = left.offset + slot * left.stride;
    const row = right.offset + slot * right.stride;
    let { values } = workspace;
    for (let i = k; i < rows; i++) values[column + i] = values[offset + i * stride + k];
    panel.updateColumn(slot, k, k);
    const best = largestIn(left, slot, k, candidates);
    if (best < 0) return 0;
    const pivot = left.get(slot, best);
    if (labels && !(Math.abs(pivot) >= PIVOT_THRESHOLD * largestSize(left, slot, candidates, rows))) return 0;

    ({ values } = workspace);
    if (best !== k) {
      swapEntries(values, offset + k * stride, offset + best * stride, columns);
      swapColumns(left, k, best, slot + 1);
      if (labels) swapEntries(labels.rows, k, best);
    }
    for (let j = k + 1; j < columns; j++) values[row + j] = values[offset + k * stride + j];
    panel.updateRow(slot, k, k + 1);

    ({ values } = workspace);
    values[offset + k * (stride + 1)] = pivot;
    for (let j = k + 1; j < columns; j++) values[offset + k * stride + j] = values[row + j];
    for (let i = k + 1; i < rows; i++) values[offset + i * stride + k] = values[column + i] /= pivot;
    panel.count++;
    return 1;
  };

  const swap = (a: number, b: number): void => {
    swapColumns(matrix, a, b, rows);
    swapColumns(right, a, b, panel.count);
    swapEntries(labels!.columns, a, b);
  };

  let done = labels ? takePivots(candidates, attempt, swap, from, enough) : from;
  while (!labels && done < enough && attempt(done)) done++;
  panel.flush(done, false);
  workspace.release(mark);
  return done;
}
