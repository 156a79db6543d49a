import { addTransposedProduct, BlockDiagonal, eliminateSymmetric } from "@wgfem/dense/internal";
import type { Operator } from "./operator.js";

/**
 * The dimension of the space of local functions that derivatives and jumps all take to zero, or nearly: the number of
 * eigenvalues below `tolerance` of their Gram matrix, scaled to a unit diagonal. Jumps count over the cell's thickness.
 */
export function kernelDimension(operators: readonly Operator[], tolerance: number): number {
  const { element, size } = operators[0].space;
  const { workspace } = element;
  const mark = workspace.mark();
  const gram = workspace.zeros(size, size);
  for (const { matrix, support } of operators) {
    addTransposedProduct(gram, support === "faces" ? (element.surface / element.measure) ** 2 : 1, matrix, matrix);
  }
  const scales = Array.from({ length: size }, (_, i) => 1 / Math.sqrt(gram.get(i, i) || 1));
  for (let i = 0; i < size; i++) {
    for (let j = i; j < size; j++) gram.set(i, j, scales[i] * gram.get(i, j) * scales[j] - (i === j ? tolerance : 0));
  }
  // By Sylvester's law, the shifted matrix has a negative pivot for each eigenvalue below the shift.
  const pivots = new BlockDiagonal(size);
  eliminateSymmetric(gram, size, new Int32Array(size), pivots);
  workspace.release(mark);
  return pivots.negatives;
}
