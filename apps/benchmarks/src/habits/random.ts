// Random numbers that are the same in every run.

/** Uniform in (−1, 1), as a hash of some integers. */
export function noise(...keys: number[]): number {
  let state = 0;
  for (const key of keys) {
    state = Math.imul(state ^ (state >>> 15) ^ key, 0x9e3779b1) + 0x7f4a7c15;
    state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  }
  return ((state ^ (state >>> 16)) + 0.5) / 2 ** 31;
}

/**
 * A shift in (−1, 1)² for the point (i, j) of a lattice from 0 to `last`. It depends on the place as counted from the
 * nearest corner. So all levels look alike at the corners, and an error that is made there shows its order.
 */
export function latticeShift(i: number, j: number, last: number): number[] {
  const [a, b] = [i, j].map((index) => (2 * index <= last ? index : index - last - 1));
  return [noise(a, b, 0), noise(a, b, 1)];
}
