import { cliquePattern, invertLists, sortRange, type Lists } from "./pattern.js";

/**
 * A square sparse matrix, stored by rows of dense blocks with one index for each block. Blocks may differ in size;
 * with blocks of size 1 this is the compressed sparse row format. The pattern is always symmetric, and a
 * symmetric matrix stores both triangles.
 */
export class SparseMatrix {
  /** The number of rows. */
  readonly size: number;
  readonly blockCount: number;
  /** Block i covers the rows, and the columns, from `blockStarts[i]` up to `blockStarts[i + 1]`. */
  readonly blockStarts: Int32Array;
  /** The blocks present in each block row, in ascending order. */
  readonly pattern: Lists;
  /** The blocks of block row i stand side by side as one row-major strip, which begins at `valueStarts[i]`. */
  readonly valueStarts: Uint32Array;
  readonly values: Float64Array;

  private constructor(blockStarts: Int32Array, pattern: Lists) {
    this.blockCount = blockStarts.length - 1;
    this.size = blockStarts[this.blockCount];
    this.blockStarts = blockStarts;
    this.pattern = pattern;
    this.valueStarts = new Uint32Array(this.blockCount + 1);
    let total = 0;
    for (let block = 0; block < this.blockCount; block++) {
      let width = 0;
      for (let at = pattern.starts[block]; at < pattern.starts[block + 1]; at++)
        width += this.blockSize(pattern.items[at]);
      this.valueStarts[block + 1] = total += width * this.blockSize(block);
    }
    this.values = new Float64Array(total);
  }

  /** Zeros, with room for every pair of blocks that share a clique, as the blocks of one finite element do. */
  static fromCliques(blockStarts: Int32Array, cliques: Lists): SparseMatrix {
    return new SparseMatrix(blockStarts, cliquePattern(cliques, blockStarts.length - 1));
  }

  /** The matrix with `values[i]` at (`rows[i]`, `columns[i]`), counted from 0. Repeated entries add up. */
  static fromTriplets(
    size: number,
    rows: ArrayLike<number>,
    columns: ArrayLike<number>,
    values: ArrayLike<number>,
  ): SparseMatrix {
    const count = values.length;
    if (rows.length !== count || columns.length !== count) throw new RangeError("The three lists differ in length.");
    const isIndex = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < size;
    for (let entry = 0; entry < count; entry++) {
      if (!isIndex(rows[entry]) || !isIndex(columns[entry]) || !Number.isFinite(values[entry])) {
        const triplet = `(${rows[entry]}, ${columns[entry]}, ${values[entry]})`;
        throw new RangeError(`Entry ${entry}, ${triplet}, is not finite or not inside a matrix of size ${size}.`);
      }
    }
    // Each entry also makes room for its mirror image.
    const both = new Int32Array(2 * count).map((_, i) => (i < count ? rows[i] : columns[i - count]));
    const byRow = invertLists({ starts: countUpTo(2 * count), items: both }, size);
    const items = byRow.items.map((i) => both[(i + count) % (2 * count)]);
    const starts = new Int32Array(size + 1);
    for (let row = 0, end = 0; row < size; row++) {
      sortRange(items, byRow.starts[row], byRow.starts[row + 1]);
      for (let at = byRow.starts[row]; at < byRow.starts[row + 1]; at++) {
        if (end === starts[row] || items[end - 1] !== items[at]) items[end++] = items[at];
      }
      starts[row + 1] = end;
    }
    const matrix = new SparseMatrix(countUpTo(size), { starts, items: items.subarray(0, starts[size]) });
    for (let entry = 0; entry < count; entry++)
      matrix.values[matrix.locate(rows[entry], columns[entry])] += values[entry];
    return matrix;
  }

  blockSize(block: number): number {
    return this.blockStarts[block + 1] - this.blockStarts[block];
  }

  /** The distance in `values` from one row of a block row to the next. */
  stride(block: number): number {
    return ((this.valueStarts[block + 1] - this.valueStarts[block]) / this.blockSize(block)) | 0;
  }

  /** The index in `values` of a block's first entry, or −1 if the block is not stored. */
  locate(blockRow: number, blockColumn: number): number {
    const { starts, items } = this.pattern;
    let index = this.valueStarts[blockRow];
    for (let at = starts[blockRow], end = starts[blockRow + 1]; at < end; at++) {
      if (items[at] === blockColumn) return index;
      index += this.blockSize(items[at]);
    }
    return -1;
  }

  /** The index in `values` of a row's diagonal entry, or −1 if that is not stored. */
  locateDiagonal(row: number): number {
    let block = 0;
    for (let end = this.blockCount; end - block > 1;) {
      const middle = (block + end) >> 1;
      if (this.blockStarts[middle] <= row) block = middle;
      else end = middle;
    }
    const first = this.locate(block, block);
    return first < 0 ? -1 : first + (row - this.blockStarts[block]) * (this.stride(block) + 1);
  }

  /** y ← Ax */
  multiply(x: Float64Array, y: Float64Array = new Float64Array(this.size)): Float64Array {
    if (x.length !== this.size || y.length !== this.size)
      throw new RangeError(`The vectors must have length ${this.size}.`);
    const { blockStarts, values } = this;
    const { starts, items } = this.pattern;
    const scalar = this.size === this.blockCount;
    for (let block = 0, index = 0; block < this.blockCount; block++) {
      for (let row = blockStarts[block]; row < blockStarts[block + 1]; row++) {
        let sum = 0;
        for (let at = starts[block], end = starts[block + 1]; at < end; at++) {
          const other = items[at];
          if (scalar) sum += values[index++] * x[other];
          else
            for (let j = blockStarts[other], last = blockStarts[other + 1]; j < last; j++)
              sum += values[index++] * x[j];
        }
        y[row] = sum;
      }
    }
    return y;
  }

  diagonal(): Float64Array {
    const diagonal = new Float64Array(this.size);
    for (let block = 0; block < this.blockCount; block++) {
      const first = this.locate(block, block);
      if (first < 0) continue;
      const step = this.stride(block) + 1;
      for (let i = 0; i < this.blockSize(block); i++)
        diagonal[this.blockStarts[block] + i] = this.values[first + i * step];
    }
    return diagonal;
  }

  /** Visits the stored entries, row by row. */
  forEach(visit: (row: number, column: number, value: number) => void): void {
    const { blockStarts, values } = this;
    const { starts, items } = this.pattern;
    for (let block = 0, index = 0; block < this.blockCount; block++) {
      for (let row = blockStarts[block]; row < blockStarts[block + 1]; row++) {
        for (let at = starts[block]; at < starts[block + 1]; at++) {
          for (let j = blockStarts[items[at]]; j < blockStarts[items[at] + 1]; j++) visit(row, j, values[index++]);
        }
      }
    }
  }
}

/** 0, 1, …, last */
function countUpTo(last: number): Int32Array {
  return new Int32Array(last + 1).map((_, index) => index);
}
