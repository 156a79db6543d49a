import type { Matrix } from "@wgfem/dense";
import type { Workspace } from "@wgfem/dense/internal";
import type { Quadrature } from "@wgfem/quadrature";
import { monomials } from "./monomials.js";

/** Coordinates ξ = axes · (offset − center) on a cell or face, where the offset is from its first vertex. */
export class Frame {
  readonly center = new Float64Array(3);
  /** Three numbers for each coordinate. */
  readonly axes = new Float64Array(9);

  private readonly xi = new Float64Array(3);

  constructor(readonly dimension: number) {}

  /**
   * Centers the frame, and turns the present axes by Gram–Schmidt into ones whose coordinates are orthonormal on the
   * rule's points. In those, a thin and slanted cell looks as round as any other.
   */
  fit({ count, offsets, weights }: Pick<Quadrature, "count" | "offsets" | "weights">): void {
    const { center, axes } = this;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let point = 0; point < count; point++) sum += weights[point] * offsets[3 * point + axis];
      center[axis] = sum;
    }
    for (let i = 0; i < this.dimension; i++) {
      for (let j = 0; j <= i; j++) {
        let product = 0;
        for (let point = 0; point < count; point++) {
          product += weights[point] * this.coordinate(i, offsets, point) * this.coordinate(j, offsets, point);
        }
        for (let axis = 0; axis < 3; axis++) {
          if (j < i) axes[3 * i + axis] -= product * axes[3 * j + axis];
          else axes[3 * i + axis] /= Math.sqrt(product);
        }
      }
    }
  }

  /** The monomials in ξ, one row for each point. */
  monomialsAt(workspace: Workspace, offsets: Float64Array, count: number, degree: number): Matrix {
    const { quotients, divisors, count: size } = monomials(this.dimension, degree);
    const matrix = workspace.uninitialized(count, size);
    const { values } = workspace;
    const { xi } = this;
    for (let point = 0, row = matrix.offset; point < count; point++, row += size) {
      for (let i = 0; i < this.dimension; i++) xi[i] = this.coordinate(i, offsets, point);
      values[row] = 1;
      for (let j = 1; j < size; j++) values[row + j] = xi[divisors[j]] * values[row + quotients[3 * j + divisors[j]]];
    }
    return matrix;
  }

  private coordinate(i: number, offsets: Float64Array, point: number): number {
    const { center, axes } = this;
    return (
      axes[3 * i] * (offsets[3 * point] - center[0]) +
      axes[3 * i + 1] * (offsets[3 * point + 1] - center[1]) +
      axes[3 * i + 2] * (offsets[3 * point + 2] - center[2])
    );
  }
}
