// A packed upper trapezoid holds each row from its diagonal on, with no gaps. Offsets are into the matrix's workspace.
import type { Matrix } from "./matrix.js";

/** Entries in a packed upper trapezoid. */
export function packedLength(rows: number, columns: number): number {
  return rows * columns - (rows * (rows - 1)) / 2;
}

/** Zeroes the upper trapezoid, without touching the pages far below the diagonal. */
export function clearUpper(matrix: Matrix): void {
  matrix.workspace.kernels.clearUpper(8 * matrix.offset, 8 * matrix.stride, matrix.rows, matrix.columns);
}

/** Packs the upper trapezoid into `workspace.values` at `offset`, which may be the matrix's own. */
export function packUpper(matrix: Matrix, offset: number): void {
  matrix.workspace.kernels.packUpper(8 * offset, 8 * matrix.offset, 8 * matrix.stride, matrix.rows, matrix.columns);
}

/**
 * M[p(i), p(j)] += S[i, j] for i ≤ j < `order`. S is packed at `offset` of `workspace.values`, and the ascending
 * p is at `positions` of `workspace.integers`.
 */
export function scatterUpper(matrix: Matrix, offset: number, positions: number, order: number): void {
  matrix.workspace.kernels.scatterUpper(8 * matrix.offset, 8 * matrix.stride, 8 * offset, 4 * positions, order);
}

/** The same for all i and j, where S is a whole square. */
export function scatterSquare(matrix: Matrix, offset: number, positions: number, order: number): void {
  matrix.workspace.kernels.scatterSquare(8 * matrix.offset, 8 * matrix.stride, 8 * offset, 4 * positions, order);
}
