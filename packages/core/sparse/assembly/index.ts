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

/** Two entries of the matrix, which may be stored in single precision. */
function pairAt<T>(address: usize): v128 {
  return sizeof<T>() == 8 ? v128.load(address) : f64x2.promote_low_f32x4(v128.load64_zero(address));
}

function lastAt<T>(address: usize): v128 {
  return sizeof<T>() == 8 ? v128.load64_zero(address) : f64x2.promote_low_f32x4(v128.load32_zero(address));
}

/** Reads a strip from its end. The processor then sees one falling stream in a backward sweep, and fetches ahead. */
function touch(from: usize, to: usize, sink: usize): void {
  let bits = 0;
  for (; to > from; to -= 64) bits |= load<i32>(to - 4);
  store<i32>(sink, bits);
}

function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Three rows of a strip times x. Past the last of its `rows`, the first is repeated. */
// prettier-ignore
function sumRows<T>(
  rows: i32, entry: usize, stride: usize, items: usize, at: i32, end: i32, blockStarts: usize,
  x: usize, sums: usize, factor: f64,
): void {
  const second = rows > 1 ? stride : 0;
  const third = rows > 2 ? stride << 1 : 0;
  let top = f64x2.splat(0), middle = top, bottom = top;
  for (; at < end; at++) {
    const other = blockStarts + (integerAt(items, at) << 2);
    let column = x + (load<i32>(other) << 3);
    const last = x + (load<i32>(other, 4) << 3) - 8;
    for (; column < last; column += 16, entry += 2 * sizeof<T>()) {
      const pair = v128.load(column);
      top = multiplyAdd(top, pair, pairAt<T>(entry));
      middle = multiplyAdd(middle, pair, pairAt<T>(entry + second));
      bottom = multiplyAdd(bottom, pair, pairAt<T>(entry + third));
    }
    if (column > last) continue;
    const single = v128.load64_zero(column);
    top = multiplyAdd(top, single, lastAt<T>(entry));
    middle = multiplyAdd(middle, single, lastAt<T>(entry + second));
    bottom = multiplyAdd(bottom, single, lastAt<T>(entry + third));
    entry += sizeof<T>();
  }
  store<f64>(sums, factor * total(top));
  store<f64>(sums, factor * total(middle), 8);
  store<f64>(sums, factor * total(bottom), 16);
}

/** For blocks of any sizes, whose entries are `factor` times `values`. `sums` takes the largest block and 2 more. */
function forBlocks<T>(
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
  sums: usize,
  factor: f64,
): void {
  const step = operation == SWEEP_DOWN ? -1 : 1;

  for (let block = step > 0 ? from : to - 1, left = to - from; left > 0; left--, block += step) {
    const row = integerAt(blockStarts, block);
    const size = integerAt(blockStarts, block + 1) - row;
    let strip = values + integerAt(valueStarts, block) * sizeof<T>();
    if (step < 0 && size > 3 && left > 1) touch(values + integerAt(valueStarts, block - 1) * sizeof<T>(), strip, sums);
    const stride = ((integerAt(valueStarts, block + 1) - integerAt(valueStarts, block)) / size) * sizeof<T>();
    let start = integerAt(starts, block);
    let end = integerAt(starts, block + 1);
    if (operation == SWEEP_FROM_ZERO) while (integerAt(items, --end) > block);
    if (operation == RESIDUAL_AFTER_SWEEP) {
      for (let other = -1; other < block; start++) {
        other = integerAt(items, start);
        strip += (integerAt(blockStarts, other + 1) - integerAt(blockStarts, other)) * sizeof<T>();
      }
    }

    for (let i = 0; i < size; i += 3, strip += 3 * stride)
      inline.always(sumRows<T>(size - i, strip, stride, items, start, end, blockStarts, x, sums + (i << 3), factor));

    if (operation >= SWEEP_FROM_ZERO) {
      for (let i = 0; i < size; i++) store<f64>(sums + (i << 3), numberAt(b, row + i) - numberAt(sums, i));
      // Two rows of the inverse at a time. A last odd one is computed twice and stored once.
      for (let i = 0, inverse = y + ((row * largest) << 3); i < size; i += 2, inverse += largest << 4) {
        const below = i + 1 < size ? largest << 3 : 0;
        let pair = f64x2.splat(0);
        for (let j = 0; j < size << 3; j += 8)
          pair = multiplyAdd(
            pair,
            v128.load64_splat(sums + j),
            v128.load64_lane(inverse + below + j, v128.load64_zero(inverse + j), 1),
          );
        const target = x + ((row + i) << 3);
        if (operation != SWEEP_FROM_ZERO) pair = f64x2.add(pair, below ? v128.load(target) : v128.load64_zero(target));
        if (below) v128.store(target, pair);
        else v128.store64_lane(target, pair, 0);
      }
    } else {
      for (let i = 0; i < size; i++) {
        const sum = numberAt(sums, i);
        store<f64>(y + ((row + i) << 3), operation == RESIDUAL ? numberAt(b, row + i) - sum : operation ? -sum : sum);
      }
    }
  }
}

/** A `factor` of 0 stands for entries in double precision. */
// prettier-ignore
export function forBlockRows(
  operation: i32, starts: usize, items: usize, values: usize, from: i32, to: i32, x: usize, b: usize, y: usize,
  blockStarts: usize, valueStarts: usize, largest: i32, sums: usize, factor: f64,
): void {
  if (factor) forBlocks<f32>(operation, starts, items, values, from, to, x, b, y, blockStarts, valueStarts, largest, sums, factor);
  else forBlocks<f64>(operation, starts, items, values, from, to, x, b, y, blockStarts, valueStarts, largest, sums, 1);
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

/** Σ aᵢbᵢ, Σ (aᵢbᵢ)² or Σ (aᵢ/bᵢ)², for the kinds 0, 1 and 2. */
export function dot(a: usize, b: usize, from: i32, to: i32, kind: i32): f64 {
  let sum = f64x2.splat(0);
  let at = usize(from) << 3;
  for (const last = usize(to) << 3; at + 8 < last; at += 16) {
    const term =
      kind == 2 ? f64x2.div(v128.load(a + at), v128.load(b + at)) : f64x2.mul(v128.load(a + at), v128.load(b + at));
    sum = f64x2.add(sum, kind ? f64x2.mul(term, term) : term);
  }
  if (at == usize(to) << 3) return total(sum);
  const rest = kind == 2 ? load<f64>(a + at) / load<f64>(b + at) : load<f64>(a + at) * load<f64>(b + at);
  return total(sum) + (kind ? rest * rest : rest);
}
