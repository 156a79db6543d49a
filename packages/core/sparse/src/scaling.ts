import type { SparseMatrix } from "./matrix.js";

/** A scaled entry may be this large before the scales are corrected. */
const LARGEST_ENTRY = 10;
const MOST_CORRECTIONS = 8;

/**
 * Scales s for which the entries sᵢAᵢⱼsⱼ are of size 1 at most, whatever the units of the unknowns. An ordinary row
 * gets 1/√|Aᵢᵢ|. The row of a multiplier, whose diagonal is zero or only rounding, gets that of its Schur complement's
 * diagonal, estimated as |Aᵢᵢ| + Σ Aᵢⱼ²/|Aⱼⱼ|.
 *
 * @param isMultiplier By default, the rows whose diagonal is not positive.
 * @param scales The diagonal, which becomes the scales.
 */
export function equilibrate(
  matrix: SparseMatrix,
  isMultiplier?: (row: number) => boolean,
  scales = matrix.diagonal(),
): Float64Array {
  let open = 0;
  for (let row = 0; row < matrix.size; row++) {
    const isOpen = scales[row] === 0 || (isMultiplier ? isMultiplier(row) : scales[row] < 0);
    scales[row] = isOpen ? 0 : 1 / Math.sqrt(Math.abs(scales[row]));
    if (isOpen) open++;
  }
  if (open === 0) return scales;

  // A second pass reaches the rows that couple to multipliers alone.
  for (let pass = 0; pass < 2 && scales.includes(0); pass++) {
    const sums = measureRows(matrix, scales, true, matrix.diagonal().map(Math.abs));
    for (let row = 0; row < matrix.size; row++)
      if (scales[row] === 0 && (sums[row] > 0 || pass > 0)) scales[row] = 1 / Math.sqrt(sums[row] || 1);
  }
  // Ruiz's iteration, for a diagonal that is small without being zero.
  for (let pass = 0; pass < MOST_CORRECTIONS; pass++) {
    const largest = measureRows(matrix, scales, false, new Float64Array(matrix.size));
    for (let row = 0; row < matrix.size; row++) largest[row] = Math.max(1, largest[row] * scales[row]);
    if (largest.every((size) => size <= LARGEST_ENTRY)) break;
    for (let row = 0; row < matrix.size; row++) scales[row] /= Math.sqrt(largest[row]);
  }
  return scales;
}

/** Adds to each row without a scale Σ (Aᵢⱼsⱼ)² if `squares`, and otherwise gives each row max |Aᵢⱼsⱼ|. */
function measureRows(matrix: SparseMatrix, scales: Float64Array, squares: boolean, result: Float64Array): Float64Array {
  const { blockStarts, valueStarts, values } = matrix;
  const { starts, items } = matrix.pattern;
  for (let block = 0; block < matrix.blockCount; block++) {
    for (let row = blockStarts[block]; row < blockStarts[block + 1]; row++) {
      if (squares && scales[row] !== 0) continue;
      let measure = result[row];
      for (
        let at = starts[block], index = valueStarts[block] + (row - blockStarts[block]) * matrix.stride(block);
        at < starts[block + 1];
        at++
      ) {
        for (let j = blockStarts[items[at]], end = blockStarts[items[at] + 1]; j < end; j++) {
          const size = Math.abs(values[index++] * scales[j]);
          if (squares) measure += size * size;
          else if (size > measure) measure = size;
        }
      }
      result[row] = measure;
    }
  }
  return result;
}
