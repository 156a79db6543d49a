import { allocate, alone, Thread, type Steps } from "@wgfem/threads/internal";
import { Arena } from "./arena.js";
import { SolveError } from "./error.js";
import { forRowsPlainly } from "./kernels.js";
import { invertLists, sortRange, type Lists } from "./pattern.js";
import { buildRows, type Rows, type RowSum } from "./rows.js";

type Layout = Pick<SparseMatrix, "blockStarts" | "pattern" | "valueStarts" | "values" | "largestBlock" | "arena">;

/** Entries are counted in 32 bits. */
const MOST_ENTRIES = 2 ** 32 - 1;

// It is stored by rows of dense blocks, with one index for each block. Blocks may differ in size; with blocks of size 1
// this is the compressed sparse row format.

/**
 * A square sparse matrix. Its pattern is always symmetric, and may include zeros. A symmetric matrix stores both
 * triangles. Rows and columns count from 0.
 */
export class SparseMatrix {
  /** The number of rows. */
  readonly size: number;
  /** @internal */
  readonly blockCount: number;
  /** @internal Block i covers the rows, and the columns, from `blockStarts[i]` up to `blockStarts[i + 1]`. */
  readonly blockStarts: Int32Array;
  /** @internal The blocks present in each block row, in ascending order. */
  readonly pattern: Lists;
  /** @internal The blocks of block row i stand side by side as one row-major strip, which begins at `valueStarts[i]`. */
  readonly valueStarts: Uint32Array;
  /** @internal */
  readonly values: Float64Array;
  /** @internal */
  readonly largestBlock: number;
  /** @internal Where the vectors of an iteration must lie, for its fast kernels. */
  readonly arena: Arena;
  /** @internal Whether all blocks have one size. */
  readonly isUniform: boolean;

  private constructor({ blockStarts, pattern, valueStarts, values, largestBlock, arena }: Layout) {
    this.arena = arena;
    this.blockCount = blockStarts.length - 1;
    this.size = blockStarts[this.blockCount];
    this.blockStarts = blockStarts;
    this.pattern = pattern;
    this.valueStarts = valueStarts;
    this.values = values;
    this.largestBlock = largestBlock;
    this.isUniform = this.size === largestBlock * this.blockCount;
  }

  /** The number of stored entries, which `forEach` visits. */
  get entries(): number {
    return this.values.length;
  }

  /** @internal The same matrix, from the plain object as which it has reached another thread. Its arrays are shared. */
  static restore(sent: SparseMatrix): SparseMatrix {
    return sent instanceof SparseMatrix
      ? sent
      : new SparseMatrix({ ...(sent as Layout), arena: new Arena((sent as Layout).arena.memory) });
  }

  /** @internal Zeros, with room for every pair of blocks that share a clique, as the blocks of one finite element do. */
  static fromCliques(blockStarts: Int32Array, cliques: Lists): SparseMatrix {
    const owners = invertLists(cliques, blockStarts.length - 1);
    return alone(
      SparseMatrix.fromPattern(new Thread(), new Arena(), blockStarts, (row, pattern) => {
        for (let owner = owners.starts[row]; owner < owners.starts[row + 1]; owner++) {
          const clique = owners.items[owner];
          for (let at = cliques.starts[clique]; at < cliques.starts[clique + 1]; at++)
            pattern.add(cliques.items[at], 0);
        }
      }),
    );
  }

  /** @internal Zeros, made on all threads. `listRow` adds the blocks of a block row, in any order and any number of times. */
  static *fromPattern(
    thread: Thread,
    arena: Arena,
    blockStarts: Int32Array,
    listRow: (row: number, pattern: Pick<RowSum, "add">) => void,
  ): Steps<SparseMatrix> {
    const count = blockStarts.length - 1;

    const { starts, items } = yield* buildRows(
      thread,
      arena,
      { rowCount: count, columnCount: count, hasValues: false },
      listRow,
    );
    return new SparseMatrix({
      ...(yield* thread.broadcast(() => layOut(arena, blockStarts, { starts, items }))),
      arena,
    });
  }

  /** @internal From square rows with a symmetric pattern. */
  static *fromRows(thread: Thread, arena: Arena, { starts, items, values, columnCount }: Rows): Steps<SparseMatrix> {
    const blockStarts = yield* thread.broadcast(() => countUpTo(columnCount));
    return new SparseMatrix({ ...scalarLayout(arena, blockStarts, { starts, items }), values });
  }

  /** @internal A copy in an arena of its own, to which an iteration can add its vectors; perhaps with blocks of size 1. */
  copy(keepBlocks: boolean): SparseMatrix {
    const arena = Arena.create(this.values.length);
    let { starts, items } = this.pattern;
    if (!keepBlocks) {
      [starts, items] = [new Int32Array(this.size + 1), new Int32Array(this.values.length)];
      let end = 0;
      this.forEach((row, column) => ((items[end] = column), (starts[row + 1] = ++end)));
      for (let row = 0; row < this.size; row++) starts[row + 1] = Math.max(starts[row], starts[row + 1]);
    }
    const layout = layOut(arena, keepBlocks ? this.blockStarts : countUpTo(this.size), {
      starts: arena.copy(starts),
      items: arena.copy(items),
    });
    layout.values.set(this.values);
    return new SparseMatrix(layout);
  }

  /** @internal The same entries, for the plain loops. */
  withoutArena(): SparseMatrix {
    return new SparseMatrix({ ...this, arena: new Arena() });
  }

  /**
   * The matrix with `values[i]` at (`rows[i]`, `columns[i]`). Repeated entries add up.
   *
   * @throws RangeError if an entry is not finite or lies outside, or the lists differ in length.
   */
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
    const matrix = new SparseMatrix(
      layOut(new Arena(), countUpTo(size), { starts, items: items.slice(0, starts[size]) }),
    );
    for (let entry = 0; entry < count; entry++)
      matrix.values[matrix.locate(rows[entry], columns[entry])] += values[entry];
    return matrix;
  }

  /** @internal */
  blockSize(block: number): number {
    return this.blockStarts[block + 1] - this.blockStarts[block];
  }

  /** @internal The distance in `values` from one row of a block row to the next. */
  stride(block: number): number {
    if (this.isUniform) return this.largestBlock * (this.pattern.starts[block + 1] - this.pattern.starts[block]);
    return ((this.valueStarts[block + 1] - this.valueStarts[block]) / this.blockSize(block)) | 0;
  }

  /** @internal The index in `values` of a block's first entry, or −1 if the block is not stored. */
  locate(blockRow: number, blockColumn: number): number {
    const { starts, items } = this.pattern;
    let index = this.valueStarts[blockRow];
    for (let at = starts[blockRow], end = starts[blockRow + 1]; at < end; at++) {
      if (items[at] === blockColumn) return index;
      index += this.isUniform ? this.largestBlock : this.blockSize(items[at]);
    }
    return -1;
  }

  /** @internal */
  blockOf(row: number): number {
    if (this.isUniform) return (row / this.largestBlock) | 0;
    let block = 0;
    for (let end = this.blockCount; end - block > 1;) {
      const middle = (block + end) >> 1;
      if (this.blockStarts[middle] <= row) block = middle;
      else end = middle;
    }
    return block;
  }

  /** @internal The index in `values` of a row's diagonal entry, or −1 if that is not stored. */
  locateDiagonal(row: number): number {
    const block = this.blockOf(row);
    const first = this.locate(block, block);
    return first < 0 ? -1 : first + (row - this.blockStarts[block]) * (this.stride(block) + 1);
  }

  /** Returns Ax, in `y` if that is given. It must not be `x` itself. */
  multiply(x: Float64Array, y: Float64Array = new Float64Array(this.size)): Float64Array {
    if (x.length !== this.size || y.length !== this.size)
      throw new RangeError(`The vectors must have length ${this.size}.`);
    forRowsPlainly("multiply", this, 0, this.blockCount, x, x, y);
    return y;
  }

  /** A copy of the diagonal. */
  diagonal(): Float64Array {
    return this.copyDiagonal(new Float64Array(this.size), 0);
  }

  /** @internal Its part in some block rows. */
  copyDiagonal(diagonal: Float64Array, from: number, to = this.blockCount): Float64Array {
    for (let block = from; block < to; block++) {
      const first = this.locate(block, block);
      if (first < 0) continue;
      const step = this.largestBlock > 1 ? this.stride(block) + 1 : 0;
      for (let i = 0; i < this.blockSize(block); i++)
        diagonal[this.blockStarts[block] + i] = this.values[first + i * step];
    }
    return diagonal;
  }

  /** Visits the stored entries, row by row and with ascending columns. */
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

function scalarLayout(arena: Arena, blockStarts: Int32Array, pattern: Lists): Omit<Layout, "values"> {
  const { buffer, byteOffset, length } = pattern.starts;
  return {
    arena,
    blockStarts,
    pattern,
    valueStarts: new Uint32Array(buffer, byteOffset, length),
    largestBlock: 1,
  };
}

/** Makes room for the values. */
function layOut(arena: Arena, blockStarts: Int32Array, pattern: Lists): Layout {
  const count = blockStarts.length - 1;
  const { starts, items } = pattern;
  if (blockStarts[count] === count)
    return { ...scalarLayout(arena, blockStarts, pattern), values: arena.allocate(Float64Array, starts[count]) };
  const valueStarts = arena.allocate(Uint32Array, count + 1);
  let [total, largestBlock] = [0, 0];
  for (let block = 0; block < count; block++) {
    const size = blockStarts[block + 1] - blockStarts[block];
    let width = 0;
    for (let at = starts[block]; at < starts[block + 1]; at++)
      width += blockStarts[items[at] + 1] - blockStarts[items[at]];
    valueStarts[block + 1] = total += size * width;
    largestBlock = Math.max(largestBlock, size);
  }
  if (total > MOST_ENTRIES)
    throw new SolveError("memory", `the matrix has ${total} entries, and the limit is ${MOST_ENTRIES}`);
  const values = arena.allocate(Float64Array, total);
  return { arena, blockStarts: arena.copy(blockStarts), pattern, valueStarts, values, largestBlock };
}

/** 0, 1, …, last */
function countUpTo(last: number): Int32Array {
  const numbers = allocate(Int32Array, last + 1);
  for (let i = 0; i <= last; i++) numbers[i] = i;
  return numbers;
}
