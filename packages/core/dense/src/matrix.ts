import type { Workspace } from "./workspace.js";

/** A row-major view of a workspace's memory. It lives until the workspace is released to an earlier mark. */
export class Matrix {
  readonly workspace: Workspace;
  /** Entry (i, j) is `workspace.values[offset + i * stride + j]`. */
  offset = 0;
  stride = 0;
  rows = 0;
  columns = 0;

  /** @internal */
  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  get(row: number, column: number): number {
    return this.workspace.values[this.offset + row * this.stride + column];
  }

  set(row: number, column: number, value: number): void {
    this.workspace.values[this.offset + row * this.stride + column] = value;
  }

  add(row: number, column: number, value: number): void {
    this.workspace.values[this.offset + row * this.stride + column] += value;
  }

  /** A view of `rows` × `columns` entries from (row, column) on. Nothing is copied. */
  block(row: number, column: number, rows: number, columns: number): Matrix {
    if (row < 0 || column < 0 || row + rows > this.rows || column + columns > this.columns) {
      throw new RangeError(`No ${rows} × ${columns} block starts at (${row}, ${column}) of a ${this.shape} matrix.`);
    }
    return this.workspace.view(this.offset + row * this.stride + column, rows, columns, this.stride);
  }

  /** A view of `count` whole rows. */
  rowBlock(row: number, count: number): Matrix {
    return this.block(row, 0, count, this.columns);
  }

  /** The size, as messages give it. */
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

  /** A copy that outlives the workspace. */
  toArrays(): number[][] {
    return Array.from({ length: this.rows }, (_, row) =>
      Array.from({ length: this.columns }, (_, column) => this.get(row, column)),
    );
  }
}
