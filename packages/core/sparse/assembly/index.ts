// AssemblyScript: the loops that iterations spend their time in. `src/kernels.ts` says what each operation does.
// The memory is shared between threads, so there is no static data.

const RESIDUAL = 1;
const RESIDUAL_AFTER_SWEEP = 2;
const SWEEP_FROM_ZERO = 3;
const SWEEP_UP = 4;
const SWEEP_DOWN = 5;

function integerAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

function numberAt(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

function sumOfRow(items: usize, values: usize, at: i32, end: i32, x: usize): f64 {
  let sum = 0.0;
  for (; at < end; at++) sum += numberAt(values, at) * numberAt(x, integerAt(items, at));
  return sum;
}

/** y ← Mx, or y + Mx, for compressed rows. */
export function applyRows(
  starts: usize,
  items: usize,
  values: usize,
  from: i32,
  to: i32,
  x: usize,
  y: usize,
  keep: bool,
): void {
  for (let row = from; row < to; row++) {
    const sum = inline.always(sumOfRow(items, values, integerAt(starts, row), integerAt(starts, row + 1), x));
    store<f64>(y + (row << 3), keep ? numberAt(y, row) + sum : sum);
  }
}

/** For blocks of size 1. */
export function forScalarRows(
  operation: i32,
  starts: usize,
  items: usize,
  values: usize,
  from: i32,
  to: i32,
  x: usize,
  b: usize,
  y: usize,
): void {
  const step = operation == SWEEP_DOWN ? -1 : 1;
  for (let row = step > 0 ? from : to - 1, left = to - from; left > 0; left--, row += step) {
    let at = integerAt(starts, row);
    let end = integerAt(starts, row + 1);
    let sum = 0.0;
    if (operation == SWEEP_FROM_ZERO) {
      for (; integerAt(items, at) < row; at++) sum += numberAt(values, at) * numberAt(x, integerAt(items, at));
      store<f64>(x + (row << 3), numberAt(y, row) * (numberAt(b, row) - sum));
    } else if (operation == RESIDUAL_AFTER_SWEEP) {
      while (integerAt(items, --end) > row) sum += numberAt(values, end) * numberAt(x, integerAt(items, end));
      store<f64>(y + (row << 3), -sum);
    } else if (operation >= SWEEP_UP) {
      // The entries that the sweep has only just changed come last, so that the others need not wait for them.
      sum = numberAt(b, row);
      if (step > 0) while (at < end--) sum -= numberAt(values, end) * numberAt(x, integerAt(items, end));
      else for (; at < end; at++) sum -= numberAt(values, at) * numberAt(x, integerAt(items, at));
      store<f64>(x + (row << 3), numberAt(x, row) + numberAt(y, row) * sum);
    } else {
      sum = inline.always(sumOfRow(items, values, at, end, x));
      store<f64>(y + (row << 3), operation == RESIDUAL ? numberAt(b, row) - sum : sum);
    }
  }
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** sums ← Mx for a dense M, three rows at a time. Up to two sums past the end are overwritten. */
function multiplyDense(matrix: usize, stride: usize, rows: i32, bytes: usize, x: usize, sums: usize): void {
  for (; rows > 0; rows -= 3, matrix += 3 * stride, sums += 24) {
    const second = rows > 1 ? matrix + stride : matrix;
    const third = rows > 2 ? second + stride : matrix;
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let at: usize = 0;
    for (; at + 8 < bytes; at += 16) {
      const pair = v128.load(x + at);
      a = f64x2.add(a, f64x2.mul(pair, v128.load(matrix + at)));
      b = f64x2.add(b, f64x2.mul(pair, v128.load(second + at)));
      c = f64x2.add(c, f64x2.mul(pair, v128.load(third + at)));
    }
    if (at < bytes) {
      const last = v128.load64_zero(x + at);
      a = f64x2.add(a, f64x2.mul(last, v128.load64_zero(matrix + at)));
      b = f64x2.add(b, f64x2.mul(last, v128.load64_zero(second + at)));
      c = f64x2.add(c, f64x2.mul(last, v128.load64_zero(third + at)));
    }
    store<f64>(sums, total(a));
    store<f64>(sums, total(b), 8);
    store<f64>(sums, total(c), 16);
  }
}

/** For blocks of any sizes. `scratch` takes the widest strip, the largest block and 6 more entries. */
export function forBlockRows(
  operation: i32,
  starts: usize,
  items: usize,
  values: usize,
  from: i32,
  to: i32,
  x: usize,
  b: usize,
  y: usize,
  blockStarts: usize,
  valueStarts: usize,
  largest: i32,
  scratch: usize,
): void {
  const step = operation == SWEEP_DOWN ? -1 : 1;
  const sums = scratch;
  const gathered = scratch + ((largest + 2) << 3);
  for (let block = step > 0 ? from : to - 1, left = to - from; left > 0; left--, block += step) {
    const row = integerAt(blockStarts, block);
    const size = integerAt(blockStarts, block + 1) - row;
    // The entries of x that the strip meets are gathered, so that the product is a dense one.
    let skipped: usize = 0;
    let bytes: usize = 0;
    let stride: usize = 0;
    for (let at = integerAt(starts, block), end = integerAt(starts, block + 1); at < end; at++) {
      const other = integerAt(items, at);
      const first = integerAt(blockStarts, other);
      const width = usize(integerAt(blockStarts, other + 1) - first) << 3;
      stride += width;
      if (operation == RESIDUAL_AFTER_SWEEP && other <= block) skipped = stride;
      else if (operation != SWEEP_FROM_ZERO || other < block) {
        for (let j: usize = 0; j < width; j += 8) store<f64>(gathered + bytes + j, load<f64>(x + (first << 3) + j));
        bytes += width;
      }
    }
    multiplyDense(values + (integerAt(valueStarts, block) << 3) + skipped, stride, size, bytes, gathered, sums);

    if (operation >= SWEEP_FROM_ZERO) {
      for (let i = 0; i < size; i++) store<f64>(sums + (i << 3), numberAt(b, row + i) - numberAt(sums, i));
      for (let i = 0, inverse = y + ((row * largest) << 3); i < size; i++, inverse += largest << 3) {
        let sum = operation == SWEEP_FROM_ZERO ? 0.0 : numberAt(x, row + i);
        for (let j = 0; j < size; j++) sum += numberAt(inverse, j) * numberAt(sums, j);
        store<f64>(x + ((row + i) << 3), sum);
      }
    } else {
      for (let i = 0; i < size; i++) {
        const sum = numberAt(sums, i);
        store<f64>(y + ((row + i) << 3), operation == RESIDUAL ? numberAt(b, row + i) - sum : operation ? -sum : sum);
      }
    }
  }
}

/** y ← p·a + q·b */
export function combine(y: usize, p: f64, a: usize, q: f64, b: usize, from: i32, to: i32): void {
  let at = usize(from) << 3;
  for (const last = usize(to) << 3; at + 8 < last; at += 16)
    v128.store(
      y + at,
      f64x2.add(f64x2.mul(f64x2.splat(p), v128.load(a + at)), f64x2.mul(f64x2.splat(q), v128.load(b + at))),
    );
  if (at < usize(to) << 3) store<f64>(y + at, p * load<f64>(a + at) + q * load<f64>(b + at));
}

/** Σ aᵢbᵢ, or Σ (aᵢbᵢ)² */
export function dot(a: usize, b: usize, from: i32, to: i32, squared: bool): f64 {
  let sum = f64x2.splat(0);
  let at = usize(from) << 3;
  for (const last = usize(to) << 3; at + 8 < last; at += 16) {
    const product = f64x2.mul(v128.load(a + at), v128.load(b + at));
    sum = f64x2.add(sum, squared ? f64x2.mul(product, product) : product);
  }
  const rest = at < usize(to) << 3 ? load<f64>(a + at) * load<f64>(b + at) : 0;
  return total(sum) + (squared ? rest * rest : rest);
}
