import { DEPTH, packedSize, packStrips, subtractStrips, subtractWholeTile } from "./tile";
import { addScaled, copy, scale } from "./vector";

/** Up to this many columns, whole rows are faster than tiles. */
const NARROW = 12;

/** 1/Uᵢᵢ for the rows of the current panel. */
const reciprocals = memory.data(8 * DEPTH, 16);

/**
 * Cholesky steps on the first `pivots` rows of an upper trapezoid: [A B; · C] becomes [U U⁻ᵀB; · C − BᵀA⁻¹B].
 * Returns the first pivot that is not positive, or −1. `scratch` takes (columns + 6) · min(pivots, DEPTH) entries.
 */
export function eliminate(matrix: usize, stride: usize, rows: i32, columns: i32, pivots: i32, scratch: usize): i32 {
  if (columns <= NARROW) return eliminateByRows(matrix, stride, rows, columns, pivots);
  for (let done = 0; done < pivots; done += DEPTH) {
    const depth = min(DEPTH, pivots - done);
    const corner = matrix + done * (stride + 8);
    const failure = factorCorner(corner, stride, depth, scratch);
    if (failure >= 0) return done + failure;

    const rest = columns - done - depth;
    const panel = scratch + packedSize(depth, depth);
    for (let j = 0; j < rest; j += 4) {
      const source = corner + (depth + j) * 8;
      const strip = panel + j * depth * 8;
      const width = min(4, rest - j);
      packStrips(strip, 1, source, stride, 8, depth, width);
      solveStrip(scratch, depth, strip, depth);
      unpackStrip(source, stride, strip, depth, width);
    }
    subtractStrips(depth, panel, panel, corner + depth * (stride + 8), stride, rows - done - depth, rest, true);
  }
  return -1;
}

function eliminateByRows(row: usize, stride: usize, rows: i32, columns: i32, pivots: i32): i32 {
  for (let i = 0; i < pivots; i++, row += stride) {
    const pivot = load<f64>(row + i * 8);
    if (!(pivot > 0)) return i;
    scale(row + i * 8, 1 / sqrt(pivot), columns - i);
    for (let j = i + 1, below = row + stride; j < rows; j++, below += stride) {
      addScaled(below + j * 8, -load<f64>(row + j * 8), row + j * 8, columns - j);
    }
  }
  return -1;
}

/** Factors a square of at most DEPTH rows, strip by strip, and leaves a packed copy of U in `packed`. */
function factorCorner(corner: usize, stride: usize, depth: i32, packed: usize): i32 {
  for (let j = 0; j < depth; j += 4) {
    const width = min(4, depth - j);
    const strip = packed + j * depth * 8;
    const diagonal = strip + j * 32;
    packStrips(strip, 1, corner + j * 8, stride, 8, j + width, width);
    solveStrip(packed, depth, strip, j);
    subtractWholeTile(j, strip, strip, diagonal, 32);
    const failure = eliminateByRows(diagonal, 32, width, width, width);
    if (failure >= 0) return j + failure;
    for (let i = 0; i < width; i++) store<f64>(reciprocals + (j + i) * 8, 1 / load<f64>(diagonal + i * 40));
    unpackStrip(corner + j * 8, stride, strip, j + width, width);
  }
  return -1;
}

/**
 * S ← U⁻ᵀS on the first `rows` rows of a strip S, for the packed U of order `depth`.
 * Up to three rows past the end take part in a tile, and only have zeros subtracted.
 */
function solveStrip(packed: usize, depth: i32, strip: usize, rows: i32): void {
  for (let first = 0; first < rows; first += 4) {
    const u = packed + first * depth * 8;
    if (first) subtractWholeTile(first, u, strip, strip + first * 32, 32);
    for (let i = first, end = min(rows, first + 4); i < end; i++) {
      let left = v128.load(strip + i * 32);
      let right = v128.load(strip + i * 32, 16);
      for (let j = first; j < i; j++) {
        const entry = v128.load64_splat(u + j * 32 + (i - first) * 8);
        left = f64x2.sub(left, f64x2.mul(entry, v128.load(strip + j * 32)));
        right = f64x2.sub(right, f64x2.mul(entry, v128.load(strip + j * 32, 16)));
      }
      const reciprocal = v128.load64_splat(reciprocals + i * 8);
      v128.store(strip + i * 32, f64x2.mul(left, reciprocal));
      v128.store(strip + i * 32, f64x2.mul(right, reciprocal), 16);
    }
  }
}

function unpackStrip(target: usize, stride: usize, strip: usize, rows: i32, width: i32): void {
  for (let row = 0; row < rows; row++, target += stride, strip += 32) {
    if (width < 4) copy(target, strip, width);
    else {
      v128.store(target, v128.load(strip));
      v128.store(target, v128.load(strip, 16), 16);
    }
  }
}

/** B ← U⁻¹B for an upper triangular U. */
export function solveUpper(u: usize, uStride: usize, order: i32, b: usize, bStride: usize, columns: i32): void {
  for (let i = order - 1; i >= 0; i--) {
    const row = u + i * uStride;
    const target = b + i * bStride;
    for (let j = i + 1; j < order; j++) addScaled(target, -load<f64>(row + j * 8), b + j * bStride, columns);
    scale(target, 1 / load<f64>(row + i * 8), columns);
  }
}
