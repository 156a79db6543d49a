// The 4 × 4 tile that every large kernel is made of. Its operands are strips: four columns of a matrix, packed row
// after row and padded with zeros, so that the inner loop reads memory in order and has no edge cases.
import { addScaled, clear } from "./vector";

/** Rows of a strip. Two strips of this depth fill a quarter of a 32 kB cache. */
export const DEPTH = 128;

/** Strips that are swept repeatedly; together they stay in the second-level cache. */
const STRIPS_PER_SWEEP = 64;

/** Holds a tile that hangs over the edge of its matrix. */
const overhang = memory.data(128, 16);

export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function subtractRow(target: usize, left: v128, right: v128): void {
  v128.store(target, f64x2.sub(v128.load(target), left));
  v128.store(target, f64x2.sub(v128.load(target, 16), right), 16);
}

/** C ← C − AᵀB for strips A and B and a whole tile C. */
export function subtractWholeTile(depth: i32, a: usize, b: usize, c: usize, stride: usize): void {
  const zero = f64x2.splat(0);
  let left0 = zero;
  let right0 = zero;
  let left1 = zero;
  let right1 = zero;
  let left2 = zero;
  let right2 = zero;
  let left3 = zero;
  let right3 = zero;
  for (const end = a + usize(depth) * 32; a < end; a += 32, b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let entry = v128.load64_splat(a);
    left0 = multiplyAdd(left0, entry, left);
    right0 = multiplyAdd(right0, entry, right);
    entry = v128.load64_splat(a, 8);
    left1 = multiplyAdd(left1, entry, left);
    right1 = multiplyAdd(right1, entry, right);
    entry = v128.load64_splat(a, 16);
    left2 = multiplyAdd(left2, entry, left);
    right2 = multiplyAdd(right2, entry, right);
    entry = v128.load64_splat(a, 24);
    left3 = multiplyAdd(left3, entry, left);
    right3 = multiplyAdd(right3, entry, right);
  }
  subtractRow(c, left0, right0);
  subtractRow(c + stride, left1, right1);
  subtractRow(c + 2 * stride, left2, right2);
  subtractRow(c + 3 * stride, left3, right3);
}

/** The same where only `rows` × `columns` entries of C may exist. */
export function subtractTile(depth: i32, a: usize, b: usize, c: usize, stride: usize, rows: i32, columns: i32): void {
  if (rows >= 4 && columns >= 4) subtractWholeTile(depth, a, b, c, stride);
  else subtractPartialTile(depth, a, b, c, stride, min(rows, 4), min(columns, 4));
}

function subtractPartialTile(depth: i32, a: usize, b: usize, c: usize, stride: usize, rows: i32, columns: i32): void {
  clear(overhang, 16);
  subtractWholeTile(depth, a, b, overhang, 32);
  for (let row = 0; row < rows; row++) addScaled(c + row * stride, 1, overhang + row * 32, columns);
}

/** Packs factor · M into consecutive strips. M has `depth` rows, `columns` columns and any two strides. */
export function packStrips(
  target: usize,
  factor: f64,
  source: usize,
  rowStride: usize,
  columnStride: usize,
  depth: i32,
  columns: i32,
): void {
  const pair = f64x2.splat(factor);
  for (; columns > 0; columns -= 4, source += 4 * columnStride) {
    let from = source;
    for (let row = 0; row < depth; row++, from += rowStride, target += 32) {
      if (columns >= 4 && columnStride == 8) {
        v128.store(target, f64x2.mul(pair, v128.load(from)));
        v128.store(target, f64x2.mul(pair, v128.load(from, 16)), 16);
      } else {
        store<f64>(target, factor * load<f64>(from));
        store<f64>(target, columns > 1 ? factor * load<f64>(from + columnStride) : 0, 8);
        store<f64>(target, columns > 2 ? factor * load<f64>(from + 2 * columnStride) : 0, 16);
        store<f64>(target, columns > 3 ? factor * load<f64>(from + 3 * columnStride) : 0, 24);
      }
    }
  }
}

/** Bytes in the strips of a matrix. */
export function packedSize(depth: i32, columns: i32): usize {
  return usize((columns + 3) & ~3) * usize(depth) * 8;
}

/** C ← C − AᵀB for packed A and B. With `upper`, tiles below the diagonal are skipped. */
export function subtractStrips(
  depth: i32,
  a: usize,
  b: usize,
  c: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  upper: bool,
): void {
  const step = usize(depth) * 8;
  for (let first = 0; first < columns; first += 4 * STRIPS_PER_SWEEP) {
    const end = min(columns, first + 4 * STRIPS_PER_SWEEP);
    for (let i = 0; i < rows; i += 4) {
      for (let j = upper ? max(first, i) : first; j < end; j += 4) {
        subtractTile(depth, a + i * step, b + j * step, c + i * stride + j * 8, stride, rows - i, columns - j);
      }
    }
  }
}
