import { packedLength } from "@wgfem/dense/internal";
import { allocate } from "@wgfem/threads/internal";
import type { SparseMatrix } from "../matrix.js";
import type { Dissection } from "../ordering/dissection.js";
import { sortRange } from "../pattern.js";

/**
 * The structure of a multifrontal factorization. Unknowns are counted in the order of elimination. The front of a
 * group is a dense matrix over the group's own unknowns, its pivots, and the later ones they couple to, its border.
 */
export interface Fronts {
  readonly dissection: Dissection;
  readonly count: number;
  /** The position of each block's first unknown. */
  readonly blockPositions: Int32Array;
  /** The matrix row at each position. */
  readonly rows: Int32Array;
  /** The pivots of front f are the positions from `pivotStarts[f]` up to `pivotStarts[f + 1]`. */
  readonly pivotStarts: Int32Array;
  /** Its border is `borders[borderStarts[f] … borderStarts[f + 1]]`, ascending. */
  readonly borderStarts: Int32Array;
  readonly borders: Int32Array;
  readonly largestFront: number;
  /** The most entries that the Schur complements waiting for their parents hold at one time. */
  readonly largestStack: number;
  /** Entries in the triangular factor. */
  readonly entries: number;
}

/** Finds the border of each front: what its pivots couple to, and what remains of its children's borders. */
export function analyzeFronts(matrix: SparseMatrix, dissection: Dissection): Fronts {
  const { order, groupStarts, childCounts } = dissection;
  const { starts, items } = matrix.pattern;
  const count = childCounts.length;
  const { blockPositions, rows } = positionsOf(matrix, order);
  const pivotStarts = groupStarts.map((at) => (at < order.length ? blockPositions[order[at]] : matrix.size));

  const borderStarts = new Int32Array(count + 1);
  let borders = allocate(Int32Array, 8 * matrix.size);
  let border = new Int32Array(matrix.size);
  let merged = new Int32Array(matrix.size);
  const seenBy = new Int32Array(matrix.blockCount).fill(-1);
  const waiting: number[] = [];
  let [largestFront, largestStack, stack, entries] = [0, 0, 0, 0];

  for (let front = 0; front < count; front++) {
    const pivotEnd = pivotStarts[front + 1];
    let length = 0;
    for (let member = groupStarts[front]; member < groupStarts[front + 1]; member++) {
      for (let at = starts[order[member]]; at < starts[order[member] + 1]; at++) {
        const block = items[at];
        if (blockPositions[block] < pivotEnd || seenBy[block] === front) continue;
        seenBy[block] = front;
        for (let i = 0; i < matrix.blockSize(block); i++) border[length++] = blockPositions[block] + i;
      }
    }
    sortRange(border, 0, length);

    for (let children = childCounts[front]; children > 0; children--) {
      const child = waiting.pop()!;
      let from = borderStarts[child];
      const to = borderStarts[child + 1];
      stack -= packedLength(to - from, to - from);
      if (from < to && borders[from] < pivotStarts[front])
        throw new RangeError("The dissection does not fit the matrix.");
      while (from < to && borders[from] < pivotEnd) from++;
      length = mergeSorted(merged, border, length, borders, from, to);
      const spare = border;
      border = merged;
      merged = spare;
    }

    const start = borderStarts[front];
    if (start + length > borders.length) {
      const larger = allocate(Int32Array, 2 * borders.length);
      larger.set(borders);
      borders = larger;
    }
    for (let i = 0; i < length; i++) borders[start + i] = border[i];
    borderStarts[front + 1] = start + length;
    waiting.push(front);

    const pivots = pivotEnd - pivotStarts[front];
    stack += packedLength(length, length);
    largestStack = Math.max(largestStack, stack);
    largestFront = Math.max(largestFront, pivots + length);
    entries += packedLength(pivots, pivots + length);
  }
  return {
    dissection,
    count,
    blockPositions,
    rows,
    pivotStarts,
    borderStarts,
    borders,
    largestFront,
    largestStack,
    entries,
  };
}

function positionsOf(matrix: SparseMatrix, order: Int32Array): Pick<Fronts, "blockPositions" | "rows"> {
  if (order.length !== matrix.blockCount) throw new RangeError("The dissection does not fit the matrix.");
  const blockPositions = allocate(Int32Array, matrix.blockCount);
  const rows = allocate(Int32Array, matrix.size);
  for (let at = 0, position = 0; at < order.length; at++) {
    const block = order[at];
    blockPositions[block] = position;
    for (let row = matrix.blockStarts[block]; row < matrix.blockStarts[block + 1]; row++) rows[position++] = row;
  }
  return { blockPositions, rows };
}

/** Writes the union of `a[0 … length]` and `b[from … to]`, and returns its length. */
function mergeSorted(
  union: Int32Array,
  a: Int32Array,
  length: number,
  b: Int32Array,
  from: number,
  to: number,
): number {
  let count = 0;
  let at = 0;
  while (at < length && from < to) {
    const least = Math.min(a[at], b[from]);
    union[count++] = least;
    at += +(a[at] === least);
    from += +(b[from] === least);
  }
  while (at < length) union[count++] = a[at++];
  while (from < to) union[count++] = b[from++];
  return count;
}
