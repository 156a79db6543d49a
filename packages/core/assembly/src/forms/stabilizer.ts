import type { Conventions } from "@wgfem/problem";
import type { Stabilizer } from "@wgfem/problem/internal";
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
  /** Whether one h serves all cells: the largest. By default that is the longest face, and w = k · a · 2d/h, as on a cube. */
  readonly uniform?: boolean;
}

/** The weights of a problem's stabilizer on the faces of an element's present cell. */
export class StabilizerWeights {
  private readonly weights: Float64Array;
  private largest: number | undefined;

  constructor(
    private readonly element: Element,
    private readonly stabilizer: Stabilizer,
    private readonly conventions: Conventions,
  ) {
    this.weights = new Float64Array(element.mostFaces);
  }

  /** By side, until the next call. `size` is k · a. */
  compute(size: number, { sign = 1, power = 1, factorPower = 1, uniform }: Stabilization): Float64Array {
    const { element, weights } = this;
    const { factor, length } = this.stabilizer;
    let penalty = 0;
    if (typeof length === "number") penalty = 1 / length;
    else if (uniform) penalty = (length ? 1 : 2 * element.dimension * size) / this.largestLength();
    else if (length !== "face")
      penalty = length ? 1 / this.cellLength(element.cell) : (size * element.surface) / element.measure;
    for (let side = 0; side < element.faceCount; side++) {
      if (length === "face" && !uniform) penalty = 1 / element.mesh.faceDiameter(element.face(side));
      weights[side] = sign * raise(penalty, power) * raise(factor, factorPower);
    }
    return weights;
  }

  cellLength(cell: number): number {
    return this.conventions.cellLength?.(cell) ?? this.element.mesh.cellDiameter(cell);
  }

  private largestLength(): number {
    const { mesh } = this.element;
    return (this.largest ??=
      this.stabilizer.length === "diameter"
        ? mesh.cellMeasures.reduce((most, _, cell) => Math.max(most, this.cellLength(cell)), 0)
        : mesh.faceMeasures.reduce((most, _, face) => Math.max(most, mesh.faceDiameter(face)), 0));
  }
}

/** Math.pow is slow even for the exponent 1. */
function raise(base: number, exponent: number): number {
  return exponent === 1 ? base : base ** exponent;
}
