import { instantiateKernels, RESERVED_ENTRIES, type Kernels } from "./kernels.js";
import { Matrix } from "./matrix.js";

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

const ENTRIES_PER_PAGE = 8192;
const MAXIMUM_PAGES = 65536;

/**
 * A WebAssembly memory from which matrices are taken as from a stack. A loop that releases what each pass took
 * reuses both the memory and the `Matrix` objects, and so allocates nothing.
 */
export class Workspace {
  /** The most entries that one workspace can hold: WebAssembly addresses end at 4 GiB. */
  static readonly capacity = MAXIMUM_PAGES * ENTRIES_PER_PAGE - RESERVED_ENTRIES;

  /** All of the memory. Growing replaces this array, so read it after taking matrices and never keep it. */
  values: Float64Array;
  /** The same memory, for index lists. It is replaced with `values`. */
  integers: Int32Array;
  /** @internal */
  readonly kernels: Kernels;

  private readonly memory: WebAssembly.Memory;
  private readonly pool: Matrix[] = [];
  /** Where the free memory began before each live matrix was taken. */
  private readonly earlierTops: number[] = [];
  private live = 0;
  private top = RESERVED_ENTRIES;

  /** @param entries The room to start with. Pages cost nothing until they are written. */
  constructor(entries = 1 << 20) {
    this.memory = new WebAssembly.Memory({ initial: pagesFor(RESERVED_ENTRIES + entries) });
    this.kernels = instantiateKernels(this.memory);
    this.values = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }

  /** A matrix of zeros. */
  zeros(rows: number, columns: number): Matrix {
    const matrix = this.uninitialized(rows, columns);
    this.kernels.clear(8 * matrix.offset, rows * columns);
    return matrix;
  }

  /** A matrix that holds whatever its memory held before. */
  uninitialized(rows: number, columns: number): Matrix {
    const end = this.top + rows * columns;
    if (end > this.values.length) this.grow(end);
    const matrix = this.view(this.top, rows, columns, columns);
    this.top = end;
    return matrix;
  }

  /** A matrix with the given rows. */
  from(rows: readonly ArrayLike<number>[]): Matrix {
    const matrix = this.uninitialized(rows.length, rows[0]?.length ?? 0);
    rows.forEach((row, index) => {
      if (row.length !== matrix.columns) throw new RangeError(`Row ${index} is not as long as the first.`);
      this.values.set(row, matrix.offset + index * matrix.stride);
    });
    return matrix;
  }

  /** A matrix over memory that was taken before. */
  view(offset: number, rows: number, columns: number, stride: number): Matrix {
    const matrix: Writable<Matrix> = (this.pool[this.live] ??= new Matrix(this));
    this.earlierTops[this.live++] = this.top;
    matrix.offset = offset;
    matrix.rows = rows;
    matrix.columns = columns;
    matrix.stride = stride;
    return matrix;
  }

  /** The present state, for `release`. */
  mark(): number {
    return this.live;
  }

  /** Gives back every matrix and view taken since the mark. */
  release(mark: number): void {
    if (mark >= this.live) return;
    this.top = this.earlierTops[mark];
    this.live = mark;
  }

  private grow(entries: number): void {
    const pages = this.values.length / ENTRIES_PER_PAGE;
    this.memory.grow(Math.max(pagesFor(entries), Math.min(2 * pages, MAXIMUM_PAGES)) - pages);
    this.values = new Float64Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }
}

function pagesFor(entries: number): number {
  const pages = Math.ceil(entries / ENTRIES_PER_PAGE);
  if (pages > MAXIMUM_PAGES) throw new RangeError("A workspace cannot hold more than 4 GiB of dense matrices.");
  return pages;
}
