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
 */
export function equilibrate(matrix: SparseMatrix, isMultiplier?: (row: number) => boolean): Float64Array {
  const diagonal = matrix.diagonal();
  const scales = new Float64Array(matrix.size);
  let open = 0;
  for (let row = 0; row < matrix.size; row++) {
    if (diagonal[row] === 0 || (isMultiplier ? isMultiplier(row) : diagonal[row] < 0)) open++;
    else scales[row] = 1 / Math.sqrt(Math.abs(diagonal[row]));
  }
  if (open === 0) return scales;

  // A second pass reaches the rows that couple to multipliers alone.
  for (let pass = 0; pass < 2 && scales.includes(0); pass++) {
    const sums = diagonal.map(Math.abs);
    matrix.forEach((row, column, value) => (sums[row] += (value * scales[column]) ** 2));
    for (let row = 0; row < matrix.size; row++)
      if (scales[row] === 0 && (sums[row] > 0 || pass > 0)) scales[row] = 1 / Math.sqrt(sums[row] || 1);
  }
  // Ruiz's iteration, for a diagonal that is small without being zero.
  for (let pass = 0; pass < MOST_CORRECTIONS; pass++) {
    const largest = new Float64Array(matrix.size).fill(1);
    matrix.forEach(
      (row, column, value) => (largest[row] = Math.max(largest[row], Math.abs(value) * scales[row] * scales[column])),
    );
    if (largest.every((size) => size <= LARGEST_ENTRY)) break;
    for (let row = 0; row < matrix.size; row++) scales[row] /= Math.sqrt(largest[row]);
  }
  return scales;
}
