// Loops over one contiguous row. They beat memory.fill and memory.copy, which leave WebAssembly, on short rows.

export function clear(target: usize, count: i32): void {
  const zero = f64x2.splat(0);
  for (; count >= 2; count -= 2, target += 16) v128.store(target, zero);
  if (count) store<f64>(target, 0);
}

export function copy(target: usize, source: usize, count: i32): void {
  for (; count >= 2; count -= 2, target += 16, source += 16) v128.store(target, v128.load(source));
  if (count) store<f64>(target, load<f64>(source));
}

/** target ← factor · target */
export function scale(target: usize, factor: f64, count: i32): void {
  const pair = f64x2.splat(factor);
  for (; count >= 2; count -= 2, target += 16) v128.store(target, f64x2.mul(pair, v128.load(target)));
  if (count) store<f64>(target, factor * load<f64>(target));
}

/** target ← target + factor · source */
export function addScaled(target: usize, factor: f64, source: usize, count: i32): void {
  const pair = f64x2.splat(factor);
  for (; count >= 2; count -= 2, target += 16, source += 16) {
    v128.store(target, f64x2.add(v128.load(target), f64x2.mul(pair, v128.load(source))));
  }
  if (count) store<f64>(target, load<f64>(target) + factor * load<f64>(source));
}
