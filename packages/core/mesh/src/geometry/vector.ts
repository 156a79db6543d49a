// Small vectors for the rare cases, where clarity matters more than allocation.
export type Vector = readonly [number, number, number];

export const vectorAt = (array: ArrayLike<number>, index: number): Vector => [
  array[3 * index],
  array[3 * index + 1],
  array[3 * index + 2],
];
export const plus = (a: Vector, factor: number, b: Vector): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const minus = (a: Vector, b: Vector): Vector => plus(a, -1, b);
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const unit = (a: Vector): Vector => plus([0, 0, 0], 1 / norm(a), a);

/** Taken relative to the first point, so that a coordinate that all share comes out exactly. */
export function mean(points: readonly Vector[]): Vector {
  const offset = points.reduce((sum, point) => plus(sum, 1, minus(point, points[0])), [0, 0, 0]);
  return plus(points[0], 1 / points.length, offset);
}
