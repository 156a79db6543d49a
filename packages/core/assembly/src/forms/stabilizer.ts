import type { Stabilizer } from "@wgfem/problem";
import type { Element } from "@wgfem/weak-operators";

/**
 * How a stabilizer's weight follows from the penalty w. That is k · a · |∂T|/|T| for a coefficient of size a and the
 * cells' degree k; or, if the problem's `stabilizer` names a length h, the papers' 1/h.
 */
export interface Stabilization {
  /** The weight is `sign` · w^`power` · ρ^`factorPower`, for the problem's factor ρ. Each is 1 by default. */
  readonly sign?: number;
  readonly power?: number;
  readonly factorPower?: number;
}

/** Writes the weight of each face, times its measure. `size` is k · a. */
export function faceWeights(
  element: Element,
  { factor, length }: Stabilizer,
  size: number,
  how: Stabilization,
  weights: Float64Array,
): void {
  const { sign = 1, power = 1, factorPower = 1 } = how;
  let penalty = 0;
  if (length === undefined) penalty = (size * element.surface) / element.measure;
  else if (length !== "face") penalty = 1 / (length === "diameter" ? element.diameter : length);
  for (let side = 0; side < element.faceCount; side++) {
    if (length === "face") penalty = 1 / element.mesh.faceDiameter(element.face(side));
    weights[side] = sign * raise(penalty, power) * raise(factor, factorPower) * element.faceMeasure(side);
  }
}

/** Math.pow is slow even for the exponent 1. */
function raise(base: number, exponent: number): number {
  return exponent === 1 ? base : base ** exponent;
}
