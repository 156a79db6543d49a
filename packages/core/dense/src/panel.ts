import type { Matrix } from "./matrix.js";
import { addProduct, addTransposedProduct, addUpperProduct } from "./product.js";

/** Pivots whose update is applied as one product. A wider panel makes that faster, and trying a pivot slower. */
const WIDTH = 48;

/**
 * The last pivots of an elimination, whose update M ← M − leftᵀ · right is put off. A line that is tried as the next
 * pivot is brought up to date on its own, so that a refused pivot changes nothing.
 */
export class Panel {
  /** A row for each pending pivot, and a column for each of the matrix's. */
  readonly left: Matrix;
  readonly right: Matrix;
  count = 0;

  constructor(private readonly matrix: Matrix) {
    this.left = matrix.workspace.uninitialized(WIDTH + 1, matrix.columns);
    this.right = matrix.workspace.uninitialized(WIDTH + 1, matrix.columns);
  }

  get isFull(): boolean {
    return this.count >= WIDTH;
  }

  /** Updates the entries from `from` on of row `index` of the matrix, which stand in row `slot` of `right`. */
  updateRow(slot: number, index: number, from: number): void {
    this.update(this.right, this.left, slot, index, from, this.matrix.columns);
  }

  /** The same for a column, which stands in row `slot` of `left`. */
  updateColumn(slot: number, index: number, from: number): void {
    this.update(this.left, this.right, slot, index, from, this.matrix.rows);
  }

  /** Applies the update to the rows and columns from `from` on, or to their upper triangle. */
  flush(from: number, upper: boolean): void {
    const { matrix, count } = this;
    const { workspace, rows, columns } = matrix;
    this.count = 0;
    if (count === 0 || from === rows) return;
    const mark = workspace.mark();
    const rest = matrix.block(from, from, rows - from, columns - from);
    (upper ? addUpperProduct : addTransposedProduct)(
      rest,
      -1,
      this.left.block(0, from, count, rows - from),
      this.right.block(0, from, count, columns - from),
    );
    workspace.release(mark);
  }

  private update(lines: Matrix, factors: Matrix, slot: number, index: number, from: number, end: number): void {
    if (this.count === 0) return;
    const { workspace } = lines;
    const mark = workspace.mark();
    const weights = workspace.uninitialized(1, this.count);
    for (let i = 0; i < this.count; i++) weights.set(0, i, factors.get(i, index));
    addProduct(lines.block(slot, from, 1, end - from), -1, weights, lines.block(0, from, this.count, end - from));
    workspace.release(mark);
  }
}

/** Swaps `count` entries, `step` apart, that begin at `a` and at `b`. */
export function swapEntries(values: Float64Array | Int32Array, a: number, b: number, count = 1, step = 1): void {
  for (let i = 0; i < count; i++, a += step, b += step) {
    const value = values[a];
    values[a] = values[b];
    values[b] = value;
  }
}

/** Swaps two columns in the first `rows` rows. */
export function swapColumns({ workspace, offset, stride }: Matrix, a: number, b: number, rows: number): void {
  swapEntries(workspace.values, offset + a, offset + b, rows, stride);
}

/** The column of the largest entry of a row between `from` and `end`, or −1 if they are all zero. */
export function largestIn(
  { workspace: { values }, offset, stride }: Matrix,
  row: number,
  from: number,
  end: number,
  skip = -1,
): number {
  let best = -1;
  for (let j = from, at = offset + row * stride, largest = 0; j < end; j++) {
    const size = Math.abs(values[at + j]);
    if (size <= largest || j === skip) continue;
    largest = size;
    best = j;
  }
  return best;
}

/** The size of that entry. */
export function largestSize(matrix: Matrix, row: number, from: number, end: number, skip = -1): number {
  const column = largestIn(matrix, row, from, end, skip);
  return column < 0 ? 0 : Math.abs(matrix.get(row, column));
}

/**
 * Offers the candidates in turn to `attempt`, which returns how many pivots it took at a position. One that is refused
 * goes to the back, and is offered again if others were taken since. It starts with `done` pivots, stops at `enough`, and
 * returns their number.
 */
export function takePivots(
  candidates: number,
  attempt: (position: number) => number,
  swap: (a: number, b: number) => void,
  done: number,
  enough: number,
): number {
  for (let before = -1; done > before && done < enough;) {
    before = done;
    for (let untried = candidates; done < untried && done < enough;) {
      const taken = attempt(done);
      done += taken;
      if (taken === 0) swap(done, --untried);
    }
  }
  return done;
}
