import type { SparseMatrix } from "./matrix.js";

/** What can be done for each block row, in the order of `assembly/index.ts`. */
const OPERATIONS = [
  // y = Ax, and y = b − Ax.
  "multiply",
  "residual",
  // The same after `sweepFromZero`, which leaves only the part of the upper blocks.
  "residualAfterSweep",
  // Gauss–Seidel, with D⁻¹ in y: x = D⁻¹(b − Lx), and x += D⁻¹(b − Ax) in rising or falling order.
  "sweepFromZero",
  "sweepUp",
  "sweepDown",
] as const;

type Operation = (typeof OPERATIONS)[number];

/** The entries of a matrix with blocks larger than 1, divided by `factor`, in single precision. */
export interface Rounded {
  readonly values: Float32Array;
  readonly factor: number;
}

/**
 * Applies an operation to the block rows from `from` up to `to`, for vectors from the matrix's arena. Row i of D⁻¹
 * begins at i times the size of the largest block.
 */
// prettier-ignore
export function forRows(
  operation: Operation, matrix: SparseMatrix, from: number, to: number, x: Float64Array, b: Float64Array, y: Float64Array,
  rounded?: Rounded,
): void {
  const { arena, blockStarts, valueStarts, largestBlock, pattern: { starts, items } } = matrix;
  const { values } = rounded ?? matrix;
  const forBlocks = largestBlock > 1 ? [blockStarts, valueStarts, arena.scratch(largestBlock + 2)] : [];
  const kernels = arena.kernelsFor(starts, items, values, x, b, y, ...forBlocks);
  if (!kernels) return forRowsPlainly(operation, matrix, from, to, x, b, y);
  (largestBlock > 1 ? kernels.forBlockRows : kernels.forScalarRows)(
    OPERATIONS.indexOf(operation), starts.byteOffset, items.byteOffset, values.byteOffset, from, to,
    x.byteOffset, b.byteOffset, y.byteOffset,
    blockStarts.byteOffset, valueStarts.byteOffset, largestBlock, forBlocks[2]?.byteOffset ?? 0, rounded?.factor ?? 0,
  );
}

/** The same for any vectors. */
// prettier-ignore
export function forRowsPlainly(
  operation: Operation, matrix: SparseMatrix, from: number, to: number, x: Float64Array, b: Float64Array, y: Float64Array,
): void {
  const { blockStarts, valueStarts, values, largestBlock, pattern: { starts, items } } = matrix;
  const [isSweep, isDown] = [operation.startsWith("sweep"), operation === "sweepDown"];
  const [onlyLower, onlyUpper] = [operation === "sweepFromZero", operation === "residualAfterSweep"];
  const isProduct = operation === "multiply";
  const sums = new Float64Array(largestBlock);
  for (let step = 0; step < to - from; step++) {
    const block = isDown ? to - 1 - step : from + step;
    const row = blockStarts[block];
    const size = blockStarts[block + 1] - row;
    for (let i = 0, index = valueStarts[block]; i < size; i++) {
      let sum = 0;
      for (let at = starts[block], end = starts[block + 1]; at < end; at++) {
        const other = items[at];
        if (onlyLower ? other >= block : onlyUpper && other <= block) index += blockStarts[other + 1] - blockStarts[other];
        else if (largestBlock === 1) sum += values[index++] * x[other];
        else for (let j = blockStarts[other], last = blockStarts[other + 1]; j < last; j++) sum += values[index++] * x[j];
      }
      if (isSweep) sums[i] = b[row + i] - sum;
      else y[row + i] = isProduct ? sum : onlyUpper ? -sum : b[row + i] - sum;
    }
    for (let i = 0; isSweep && i < size; i++) {
      let sum = onlyLower ? 0 : x[row + i];
      for (let j = 0; j < size; j++) sum += y[(row + i) * largestBlock + j] * sums[j];
      x[row + i] = sum;
    }
  }
}
