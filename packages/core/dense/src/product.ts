import { STRIP_DEPTH } from "./kernels.js";
import type { Matrix } from "./matrix.js";

/** Products with fewer multiplications than this, or with a side shorter than two tiles, are not packed. */
const PACKING_THRESHOLD = 16_000;

/** C ← C + factor · AB. C must not overlap A or B, here and in the two variants. */
export function addProduct(c: Matrix, factor: number, a: Matrix, b: Matrix): void {
  if (a.rows !== c.rows || a.columns !== b.rows || b.columns !== c.columns) throw mismatch("AB", c, a, b);
  multiply(c, factor, b.rows, a, a.stride, 1, b, b.stride, 1);
}

/** C ← C + factor · AᵀB */
export function addTransposedProduct(c: Matrix, factor: number, a: Matrix, b: Matrix): void {
  if (a.columns !== c.rows || a.rows !== b.rows || b.columns !== c.columns) throw mismatch("AᵀB", c, a, b);
  multiply(c, factor, b.rows, a, 1, a.stride, b, b.stride, 1);
}

/** C ← C + factor · AᵀB in the upper triangle. Up to three entries left of the diagonal change too. */
export function addUpperProduct(c: Matrix, factor: number, a: Matrix, b: Matrix): void {
  if (a.columns !== c.rows || a.rows !== b.rows || b.columns !== c.columns) throw mismatch("AᵀB", c, a, b);
  multiply(c, factor, b.rows, a, 1, a.stride, b, b.stride, 1, true);
}

/** C ← C + factor · ABᵀ */
export function addProductTransposed(c: Matrix, factor: number, a: Matrix, b: Matrix): void {
  if (a.rows !== c.rows || a.columns !== b.columns || b.rows !== c.columns) throw mismatch("ABᵀ", c, a, b);
  multiply(c, factor, b.columns, a, a.stride, 1, b, 1, b.stride);
}

/** C ← C + factor · A */
export function addScaled(c: Matrix, factor: number, a: Matrix): void {
  if (a.rows !== c.rows || a.columns !== c.columns) throw new RangeError(`Cannot add ${a.shape} to ${c.shape}.`);
  const target = c.workspace.values;
  const source = a.workspace.values;
  for (let row = 0; row < c.rows; row++) {
    const to = c.offset + row * c.stride;
    const from = a.offset + row * a.stride;
    for (let column = 0; column < c.columns; column++) target[to + column] += factor * source[from + column];
  }
}

/** A new matrix whose row i is `factors[i]` times that of A. */
export function scaleRows(a: Matrix, factors: Float64Array): Matrix {
  const { workspace, rows, columns } = a;
  const scaled = workspace.uninitialized(rows, columns);
  const { values } = workspace;
  for (let row = 0, to = scaled.offset; row < rows; row++) {
    const factor = factors[row];
    const from = a.offset + row * a.stride;
    for (let column = 0; column < columns; column++) values[to++] = factor * values[from + column];
  }
  return scaled;
}

// prettier-ignore
function multiply(
  c: Matrix, factor: number, terms: number,
  a: Matrix, aRow: number, aColumn: number,
  b: Matrix, bRow: number, bColumn: number, upper = false,
): void {
  const { workspace, rows, columns } = c;
  if (a.workspace !== workspace || b.workspace !== workspace) {
    throw new RangeError("The matrices of a product must share one workspace.");
  }
  if (bColumn === 1 && (rows * columns * terms < PACKING_THRESHOLD || rows < 8 || columns < 8)) {
    workspace.kernels.addSmallProduct(
      rows, columns, terms, factor,
      8 * a.offset, 8 * aRow, 8 * aColumn,
      8 * b.offset, 8 * bRow,
      8 * c.offset, 8 * c.stride, Number(upper),
    );
    return;
  }
  const mark = workspace.mark();
  const scratch = workspace.uninitialized(rows + columns + 6, Math.min(terms, STRIP_DEPTH));
  workspace.kernels.addPackedProduct(
    rows, columns, terms, factor,
    8 * a.offset, 8 * aRow, 8 * aColumn,
    8 * b.offset, 8 * bRow, 8 * bColumn,
    8 * c.offset, 8 * c.stride, 8 * scratch.offset, Number(upper),
  );
  workspace.release(mark);
}

function mismatch(product: string, c: Matrix, a: Matrix, b: Matrix): RangeError {
  return new RangeError(`Cannot add ${product} to a ${c.shape} matrix when A is ${a.shape} and B is ${b.shape}.`);
}
