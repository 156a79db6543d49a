// C ← C + factor · AB, where C is m × n and the sum has k terms.
import { DEPTH, multiplyAdd, packedSize, packStrips, subtractStrips } from "./tile";

/** For operands of any size and strides, and for all of C or its `upper` triangle.
 `scratch` takes (m + n + 6) · min(k, DEPTH) entries. */
export function addPackedProduct(
  m: i32,
  n: i32,
  k: i32,
  factor: f64,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  bColumn: usize,
  c: usize,
  cRow: usize,
  scratch: usize,
  upper: bool,
): void {
  for (let done = 0; done < k; done += DEPTH) {
    const depth = min(DEPTH, k - done);
    const packedB = scratch + packedSize(depth, m);
    packStrips(scratch, -factor, a + done * aColumn, aColumn, aRow, depth, m);
    packStrips(packedB, 1, b + done * bRow, bRow, bColumn, depth, n);
    subtractStrips(depth, scratch, packedB, c, cRow, m, n, upper);
  }
}

function accumulate(target: usize, factor: v128, sum: v128): void {
  v128.store(target, multiplyAdd(v128.load(target), factor, sum));
}

/** For operands that fit the first-level cache, where packing would cost more than it saves. */
export function addSmallProduct(
  m: i32,
  n: i32,
  k: i32,
  factor: f64,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
  upper: bool,
): void {
  const zero = f64x2.splat(0);
  const pair = f64x2.splat(factor);
  for (let i = 0; i < m; i += 2, a += 2 * aRow, c += 2 * cRow) {
    // Two rows at a time. A last odd row is computed twice and stored once.
    const both = i + 1 < m;
    const below = both ? aRow : 0;
    let j = upper ? i : 0;
    for (; j + 4 <= n; j += 4) {
      let topLeft = zero;
      let topRight = zero;
      let bottomLeft = zero;
      let bottomRight = zero;
      for (let term = 0, x = a, y = b + j * 8; term < k; term++, x += aColumn, y += bRow) {
        const left = v128.load(y);
        const right = v128.load(y, 16);
        const top = v128.load64_splat(x);
        const bottom = v128.load64_splat(x + below);
        topLeft = multiplyAdd(topLeft, top, left);
        topRight = multiplyAdd(topRight, top, right);
        bottomLeft = multiplyAdd(bottomLeft, bottom, left);
        bottomRight = multiplyAdd(bottomRight, bottom, right);
      }
      accumulate(c + j * 8, pair, topLeft);
      accumulate(c + j * 8 + 16, pair, topRight);
      if (both) {
        accumulate(c + cRow + j * 8, pair, bottomLeft);
        accumulate(c + cRow + j * 8 + 16, pair, bottomRight);
      }
    }
    if (j + 2 <= n) {
      let top = zero;
      let bottom = zero;
      for (let term = 0, x = a, y = b + j * 8; term < k; term++, x += aColumn, y += bRow) {
        top = multiplyAdd(top, v128.load64_splat(x), v128.load(y));
        bottom = multiplyAdd(bottom, v128.load64_splat(x + below), v128.load(y));
      }
      accumulate(c + j * 8, pair, top);
      if (both) accumulate(c + cRow + j * 8, pair, bottom);
      j += 2;
    }
    if (j < n) {
      let top = 0.0;
      let bottom = 0.0;
      for (let term = 0, x = a, y = b + j * 8; term < k; term++, x += aColumn, y += bRow) {
        top += load<f64>(x) * load<f64>(y);
        bottom += load<f64>(x + below) * load<f64>(y);
      }
      const target = c + j * 8;
      store<f64>(target, load<f64>(target) + factor * top);
      if (both) store<f64>(target + cRow, load<f64>(target + cRow) + factor * bottom);
    }
  }
}
