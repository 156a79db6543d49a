import type { Workspace } from "./workspace.js";

/**
 * A small dense matrix of one cell. It is a view of memory that the next cell uses again, so keep only a copy, from
 * `toArray` or `toArrays`. Rows and columns count from 0.
 */
export class Matrix {
  /** @internal The matrix lives until this is released to an earlier mark. */
  readonly workspace: Workspace;
  /** @internal Entry (i, j) is `workspace.values[offset + i * stride + j]`. */
  offset = 0;
  /** @internal */
  stride = 0;
  /** The number of rows. */
  readonly rows: number = 0;
  /** The number of columns. */
  readonly columns: number = 0;

  /** @internal */
  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** One entry. Like `set` and `add`, it does not check the indices. */
  get(row: number, column: number): number {
    return this.workspace.values[this.offset + row * this.stride + column];
  }

  /** Replaces one entry. */
  set(row: number, column: number, value: number): void {
    this.workspace.values[this.offset + row * this.stride + column] = value;
  }

  /** Adds to one entry. */
  add(row: number, column: number, value: number): void {
    this.workspace.values[this.offset + row * this.stride + column] += value;
  }

  /**
   * A view of `rows` × `columns` entries from (row, column) on. Nothing is copied.
   *
   * @throws RangeError if that reaches outside the matrix.
   */
  block(row: number, column: number, rows: number, columns: number): Matrix {
    if (row < 0 || column < 0 || row + rows > this.rows || column + columns > this.columns) {
      throw new RangeError(`No ${rows} × ${columns} block starts at (${row}, ${column}) of a ${this.shape} matrix.`);
    }
    return this.workspace.view(this.offset + row * this.stride + column, rows, columns, this.stride);
  }

  /** @internal A view of `count` whole rows. */
  rowBlock(row: number, count: number): Matrix {
    return this.block(row, 0, count, this.columns);
  }

  /** @internal The size, as messages give it. */
  get shape(): string {
    return `${this.rows} × ${this.columns}`;
  }

  /** A copy, row after row. */
  toArray(): Float64Array {
    const copy = new Float64Array(this.rows * this.columns);
    for (let row = 0, to = 0; row < this.rows; row++)
      for (let column = 0; column < this.columns; column++) copy[to++] = this.get(row, column);
    return copy;
  }

  /** A copy, as a list of rows. */
  toArrays(): number[][] {
    return Array.from({ length: this.rows }, (_, row) =>
      Array.from({ length: this.columns }, (_, column) => this.get(row, column)),
    );
  }
}
