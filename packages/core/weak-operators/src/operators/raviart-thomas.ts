import {
  addProduct,
  addProductTransposed,
  addScaled,
  addTransposedProduct,
  eliminate,
  solveUpper,
} from "@wgfem/dense/internal";
import type { Unknown } from "../space.js";
import { weakGradient } from "./derivatives.js";
import type { Operator } from "./operator.js";

/**
 * ∇_w v of a scalar in the Raviart–Thomas space RT_k = P_k^d + x P_k, written as a vector of degree k + 1.
 *
 * It is the L² projection onto RT_k of the weak gradient of degree k + 1. In the orthonormal basis that keeps the
 * modes up to degree k, and projects those of degree k + 1 onto the same modes of x φ, for the φ of degree k.
 */
export function raviartThomasGradient(v: Unknown, k: number): Operator {
  const { basis, dimension, workspace } = v.space.element;
  basis.raiseDegree(k + 1);
  const result = weakGradient(v, k + 1);
  const [low, middle, high] = [basis.size(k - 1), basis.size(k), basis.size(k + 1)];
  const [count, width] = [middle - low, high - middle];

  // One row for each x φ. The modes of degree k + 1 do not depend on the origin of x.
  const { count: points, weights, values } = basis.samples(2 * k + 2, k + 1);
  const { offsets } = basis.quadrature;
  const span = workspace.zeros(count, dimension * width);
  const weighted = workspace.uninitialized(points, count);
  const system = workspace.zeros(count, count + v.space.size);
  const shares = system.block(0, count, count, v.space.size);
  for (let axis = 0; axis < dimension; axis++) {
    for (let point = 0; point < points; point++) {
      for (let j = 0; j < count; j++)
        weighted.set(point, j, weights[point] * offsets[3 * point + axis] * values.get(point, low + j));
    }
    const part = span.block(0, axis * width, count, width);
    addTransposedProduct(part, 1, weighted, values.block(0, middle, points, width));
    addProduct(shares, 1, part, result.component(axis).rowBlock(middle, width));
  }
  addProductTransposed(system.block(0, 0, count, count), 1, span, span);
  eliminate(system);
  solveUpper(system, shares);

  for (let axis = 0; axis < dimension; axis++) {
    const top = result.component(axis).rowBlock(middle, width);
    addScaled(top, -1, top);
    addTransposedProduct(top, 1, span.block(0, axis * width, count, width), shares);
  }
  return result;
}
