// Every weak operator is a sum of weak partial derivatives, which are defined by integration by parts:
//
//     (∂ʷⱼ v, φ)_T = −(v₀, ∂ⱼφ)_T + ⟨v_b, φ nⱼ⟩_∂T      for all φ of the operator's degree.
//
// The basis is orthonormal, so the local solve that this asks for is a division by |T|.
import { addTransposedProduct } from "@wgfem/dense/internal";
import type { Unknown } from "../space.js";
import type { Operator } from "./operator.js";
import { gradient, interior } from "./values.js";

/** ∇_w v. For a vector, component `i * dimension + j` is ∂ⱼvᵢ. */
export function weakGradient(v: Unknown, degree: number): Operator {
  const { dimension } = v.space.element;
  const result = v.space.createOperator("cell", v.components * dimension, degree);
  for (let i = 0; i < v.components; i++)
    for (let j = 0; j < dimension; j++) addPartial(result, i * dimension + j, 1, v, i, j);
  return result;
}

/** ∇_w · v */
export function weakDivergence(v: Unknown, degree: number): Operator {
  const result = vectorDerivative(v, 1, degree);
  for (let i = 0; i < v.components; i++) addPartial(result, 0, 1, v, i, i);
  return result;
}

/** ∇_w × v, with the boundary term ⟨n × v_b, φ⟩. In 2D it is the scalar ∂ₓv_y − ∂_yvₓ. */
export function weakCurl(v: Unknown, degree: number): Operator {
  const result = vectorDerivative(v, v.components === 2 ? 1 : 3, degree);
  for (let component = 0; component < result.components; component++) {
    const i = v.components === 2 ? 0 : (component + 1) % 3;
    const j = (i + 1) % 3;
    addPartial(result, component, 1, v, j, i);
    addPartial(result, component, -1, v, i, j);
  }
  return result;
}

/** ε_w v = (∇_w v + ∇_w vᵀ)/2, with all dimension² components. */
export function weakStrain(v: Unknown, degree: number): Operator {
  const { components } = v;
  const result = vectorDerivative(v, components * components, degree);
  for (let i = 0; i < components; i++) {
    for (let j = 0; j < components; j++) {
      addPartial(result, i * components + j, i === j ? 1 : 0.5, v, i, j);
      if (i !== j) addPartial(result, i * components + j, 0.5, v, j, i);
    }
  }
  return result;
}

/**
 * ∂ʷᵢⱼ v, as component `i * dimension + j`, where the vector `slope` stands for ∇v on the faces:
 * (∂ʷᵢⱼ v, φ) = (v₀, ∂ᵢ∂ⱼφ) − ⟨v_b nᵢ, ∂ⱼφ⟩ + ⟨slopeᵢ, φ nⱼ⟩. This is ∂ʷⱼ of the weak function {∂ʷᵢ v, slopeᵢ}.
 * A function with no part on the faces counts as continuous.
 */
export function weakHessian(v: Unknown, slope: Unknown, degree: number): Operator {
  const { basis, dimension } = v.space.element;
  const result = vectorDerivative(slope, dimension * dimension, degree);
  const first = degree === 0 ? undefined : v.faceModes > 0 ? weakGradient(v, degree - 1) : gradient(interior(v));
  for (let i = 0; i < dimension; i++) {
    for (let j = 0; j < dimension; j++) {
      if (first)
        addTransposedProduct(
          result.component(i * dimension + j),
          -1,
          basis.derivative(j, degree),
          first.component(i).rowBlock(0, basis.size(degree - 1)),
        );
      addFaceTerms(result, i * dimension + j, 1, slope, i, j);
    }
  }
  return result;
}

function vectorDerivative(v: Unknown, components: number, degree: number): Operator {
  if (v.components === 1) throw new RangeError(`"${v.name}" must be a vector.`);
  return v.space.createOperator("cell", components, degree);
}

/** Adds factor · ∂ʷ_axis of component `of` of v to one component of the result. */
function addPartial(result: Operator, component: number, factor: number, v: Unknown, of: number, axis: number): void {
  addFaceTerms(result, component, factor, v, of, axis);
  if (result.degree === 0) return;
  const { matrix, modes } = result;
  const { basis, workspace } = v.space.element;
  const derivative = basis.derivative(axis, result.degree);
  const { values } = workspace;
  const terms = Math.min(v.cellModes, derivative.rows);
  for (let i = 0; i < modes; i++) {
    const to = matrix.offset + (component * modes + i) * matrix.stride + v.cellColumn(of);
    for (let j = 0; j < terms; j++) values[to + j] -= factor * values[derivative.offset + j * derivative.stride + i];
  }
}

function addFaceTerms(result: Operator, component: number, factor: number, v: Unknown, of: number, axis: number): void {
  const { matrix, modes } = result;
  const { element, faceSize } = v.space;
  const { faceModes } = v;
  const { stride } = matrix;
  const first = matrix.offset + component * modes * stride + v.faceColumn(0, 0);
  const scale = factor / element.measure;
  if (faceModes === 0) return;
  for (let side = 0; side < element.faceCount; side++) {
    const isCurved = element.isCurved(side);
    const trace = isCurved
      ? element.normalTrace(side, axis, v.faceDegree, result.degree)
      : element.widerTrace(side, v.faceDegree, result.degree);
    const directions = v.faceDirections(element.face(side));
    const weight = scale * (isCurved ? 1 : element.normal(side, axis)) * element.faceMeasure(side);
    const { values } = element.workspace;
    for (let held = 0; held < v.faceComponents; held++) {
      const share = weight * directions[3 * held + of];
      if (share === 0) continue;
      for (let j = 0; j < faceModes; j++) {
        let to = first + side * faceSize + held * faceModes + j;
        for (let from = trace.offset + j * trace.stride, end = from + modes; from < end; from++, to += stride)
          values[to] += share * values[from];
      }
    }
  }
}
