import type { Matrix } from "./matrix.js";
import { largestIn, largestSize, Panel, swapColumns, swapEntries, takePivots } from "./panel.js";

/** A pivot is stable if no multiplier exceeds the inverse of this. */
export const PIVOT_THRESHOLD = 0.01;

/** The block diagonal D of an LDLᵀ factorization, with blocks of order 1 and 2, as it grows. */
export class BlockDiagonal {
  length = 0;
  /** How many eigenvalues are negative. By Sylvester's law the matrix has as many. */
  negatives = 0;
  /** The least size of an eigenvalue. */
  smallest = Infinity;

  /** D⁻¹: its diagonal, and for the first row of a block of order 2 the entry beside that. */
  private readonly diagonal: Float64Array;
  private readonly beside: Float64Array;

  constructor(capacity: number) {
    this.diagonal = new Float64Array(capacity + 1);
    this.beside = new Float64Array(capacity);
  }

  /** @internal */
  pushSingle(a: number): void {
    this.diagonal[this.length++] = 1 / a;
    if (a < 0) this.negatives++;
    this.smallest = Math.min(this.smallest, Math.abs(a));
  }

  /** @internal The block [a b; b c]. */
  pushPair(a: number, b: number, c: number): void {
    const determinant = a * c - b * b;
    this.beside[this.length] = -b / determinant;
    this.diagonal[this.length++] = c / determinant;
    this.diagonal[this.length++] = a / determinant;
    this.negatives += determinant < 0 ? 1 : a < 0 ? 2 : 0;
    this.smallest = Math.min(this.smallest, Math.abs(determinant) / (Math.abs(a + c) / 2 + Math.hypot((a - c) / 2, b)));
  }

  /** x ← D⁻¹x */
  solve(x: Float64Array): void {
    const { diagonal, beside } = this;
    for (let i = 0; i < this.length; i++) {
      const first = x[i];
      x[i] *= diagonal[i];
      if (beside[i] === 0) continue;
      x[i] += beside[i] * x[i + 1];
      x[i + 1] = beside[i] * first + diagonal[i + 1] * x[i + 1];
      i++;
    }
  }
}

/**
 * Eliminates as many of the first `candidates` unknowns of a symmetric matrix as have stable pivots of order 1 or 2.
 * They are moved to the front, and `labels` with them. Their rows become those of the unit triangle Lᵀ, their pivots
 * go to `d`, and the rest becomes the Schur complement. Only the upper triangle is used.
 * It can be done in parts: a call goes on `from` the result of the last, and stops once `enough` are eliminated.
 *
 * @returns How many were eliminated. If all unknowns are candidates, only a zero matrix is left over.
 */
export function eliminateSymmetric(
  matrix: Matrix,
  candidates: number,
  labels: Int32Array,
  d: BlockDiagonal,
  from = 0,
  enough = candidates,
): number {
  const { workspace, rows: order, offset, stride } = matrix;
  const mark = workspace.mark();
  const panel = new Panel(matrix);
  const { left, right } = panel;

  /** Puts the present values of a row, from column k on, in a free row of `right`. */
  const fetch = (slot: number, row: number, k: number): void => {
    const { values } = workspace;
    const to = right.offset + slot * right.stride;
    for (let j = k; j < row; j++) values[to + j] = values[offset + j * stride + row];
    for (let j = row; j < order; j++) values[to + j] = values[offset + row * stride + j];
    panel.updateRow(slot, row, k);
  };

  const swap = (a: number, b: number): void => {
    if (a === b) return;
    const { values } = workspace;
    swapColumns(matrix, a, b, a);
    swapEntries(values, offset + a * (stride + 1), offset + b * (stride + 1));
    for (let j = a + 1; j < b; j++) swapEntries(values, offset + a * stride + j, offset + j * stride + b);
    swapEntries(values, offset + a * stride + b + 1, offset + b * stride + b + 1, order - b - 1);
    swapColumns(left, a, b, panel.count);
    swapColumns(right, a, b, panel.count + 2);
    swapEntries(labels, a, b);
  };

  /** Row k of Lᵀ is p times the first fetched row plus q times the second, from column `from` on. */
  const finishRow = (k: number, slot: number, from: number, p: number, q: number): void => {
    const { values } = workspace;
    const first = right.offset + panel.count * right.stride;
    const second = q === 0 ? first : first + right.stride;
    const to = left.offset + slot * left.stride;
    for (let j = k; j < from; j++) values[offset + k * stride + j] = j === k ? 1 : 0;
    for (let j = from; j < order; j++)
      values[offset + k * stride + j] = values[to + j] = p * values[first + j] + q * values[second + j];
  };

  const takeSingle = (k: number): number => {
    const pivot = right.get(panel.count, k);
    d.pushSingle(pivot);
    finishRow(k, panel.count, k + 1, 1 / pivot, 0);
    return 1;
  };

  const choose = (k: number): number => {
    const slot = panel.count;
    const isStable = (row: number, column: number): boolean => {
      const size = Math.abs(right.get(row, column));
      return size > 0 && size >= PIVOT_THRESHOLD * largestSize(right, row, k, order);
    };
    fetch(slot, k, k);
    if (isStable(slot, k)) return takeSingle(k);

    const mate = largestIn(right, slot, k + 1, candidates);
    if (mate < 0) return 0;
    fetch(slot + 1, mate, k);
    if (isStable(slot + 1, mate)) {
      swap(k, mate);
      swapEntries(
        workspace.values,
        right.offset + slot * right.stride,
        right.offset + (slot + 1) * right.stride,
        order,
      );
      return takeSingle(k);
    }

    const a = right.get(slot, k);
    const b = right.get(slot, mate);
    const c = right.get(slot + 1, mate);
    const determinant = a * c - b * b;
    const first = largestSize(right, slot, k + 1, order, mate);
    const second = largestSize(right, slot + 1, k + 1, order, mate);
    const growth = Math.max(Math.abs(c) * first + Math.abs(b) * second, Math.abs(b) * first + Math.abs(a) * second);
    if (!(Math.abs(determinant) > Math.max(PIVOT_THRESHOLD * growth, (b * b) / 2))) return 0;
    swap(k + 1, mate);
    d.pushPair(a, b, c);
    finishRow(k, slot, k + 2, c / determinant, -b / determinant);
    finishRow(k + 1, slot + 1, k + 2, -b / determinant, a / determinant);
    return 2;
  };

  const attempt = (k: number): number => {
    if (panel.isFull) panel.flush(k, true);
    const taken = choose(k);
    panel.count += taken;
    return taken;
  };

  const done = takePivots(candidates, attempt, swap, from, enough);
  panel.flush(done, true);
  workspace.release(mark);
  return done;
}
