// Integration by the rules of a problem's `conventions`.
import type { Matrix } from "@wgfem/dense";
import { addProduct } from "@wgfem/dense/internal";
import type { Rule } from "@wgfem/problem";
import type { Basis, Operator, Samples } from "@wgfem/weak-operators";
import { weightedMass } from "./weighting.js";

/** The rule with the basis at its points. Its stamp equals no other, so no values are kept for it. */
export function sampleRule(basis: Basis, { points, weights }: Rule, degree: number): Samples {
  return { stamp: NaN, count: weights.length, points, weights, values: basis.valuesAt(points, degree) };
}

/** The means of φᵢφⱼ, as the samples see them. */
export function sampledMass(samples: Samples): Matrix {
  return weightedMass(samples, new Float64Array(samples.count).fill(1), 1, 0);
}

/** The moments of an operator on the faces, by each face's rule. With exact rules that is the operator itself. */
export function faceMoments(jump: Operator, ruleOf: (face: number) => Rule): Operator {
  const { element } = jump.space;
  const result = jump.space.createOperator("faces", jump.components, jump.degree);
  for (let side = 0; side < element.faceCount; side++) {
    const face = element.face(side);
    const mass = sampledMass(sampleRule(element.faceBasis(face), ruleOf(face), jump.degree));
    for (let i = 0; i < jump.components; i++) addProduct(result.component(i, side), 1, mass, jump.component(i, side));
  }
  return result;
}
