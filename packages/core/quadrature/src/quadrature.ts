import type { Simplices } from "@wgfem/mesh";
import { simplexRule } from "./simplex.js";

type SimplexList = Pick<Simplices, "count" | "dimension" | "corners" | "measures" | "origin">;

/** Points and weights for the mean over a cell or a face. One object serves for many in turn. */
export class Quadrature {
  /** How many points there are. The arrays may be longer, and `cover` may replace them. */
  count = 0;
  /** A vertex of the cell or face. With map coordinates, offsets from it keep more digits than the points would. */
  readonly origin: Float64Array = new Float64Array(3);
  /** x, y and z of each point, relative to `origin`. */
  offsets: Float64Array = new Float64Array(0);
  /** They add up to 1. */
  weights: Float64Array = new Float64Array(0);

  /** @internal Adds a point of the plane. */
  append(x: number, y: number, weight: number): void {
    if (this.count === this.weights.length) {
      const { offsets, weights } = this;
      (this.offsets = new Float64Array(6 * this.count + 3)).set(offsets);
      (this.weights = new Float64Array(2 * this.count + 1)).set(weights);
    }
    this.offsets[3 * this.count] = x;
    this.offsets[3 * this.count + 1] = y;
    this.offsets[3 * this.count + 2] = 0;
    this.weights[this.count++] = weight;
  }

  /** @internal Scales the weights to this sum. */
  normalize(sum = 1): this {
    const { count, weights } = this;
    let total = 0;
    for (let point = 0; point < count; point++) total += weights[point];
    for (let point = 0; point < count; point++) weights[point] *= sum / total;
    return this;
  }

  /** Makes this a rule on a cell or a face that is exact up to `degree`. Its points lie inside. */
  cover(simplices: Simplices, degree: number): this;
  /** @internal The same for simplices that come from no mesh. */
  cover(simplices: SimplexList, degree: number): this;
  cover({ count, dimension, corners, measures, origin }: SimplexList, degree: number): this {
    const rule = simplexRule(dimension, degree);
    const { barycentric } = rule;
    this.count = count * rule.count;
    if (this.count > this.weights.length) {
      this.offsets = new Float64Array(6 * this.count);
      this.weights = new Float64Array(2 * this.count);
    }
    for (let axis = 0; axis < 3; axis++) this.origin[axis] = origin[axis];

    const { offsets, weights } = this;
    let total = 0;
    for (let simplex = 0; simplex < count; simplex++) total += measures[simplex];
    for (let simplex = 0, point = 0; simplex < count; simplex++) {
      const share = measures[simplex] / total;
      for (let i = 0, at = 0; i < rule.count; i++, point++) {
        let x = 0;
        let y = 0;
        let z = 0;
        for (let corner = 0, from = 3 * simplex * (dimension + 1); corner <= dimension; corner++, from += 3) {
          const lambda = barycentric[at++];
          x += lambda * corners[from];
          y += lambda * corners[from + 1];
          z += lambda * corners[from + 2];
        }
        offsets[3 * point] = x;
        offsets[3 * point + 1] = y;
        offsets[3 * point + 2] = z;
        weights[point] = share * rule.weights[i];
      }
    }
    return this;
  }
}
