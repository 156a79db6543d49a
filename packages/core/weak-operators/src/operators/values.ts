import { addProduct } from "@wgfem/dense/internal";
import type { Unknown } from "../space.js";
import type { Operator } from "./operator.js";

/** v₀ */
export function interior(v: Unknown): Operator {
  const result = v.space.createOperator("cell", v.components, v.cellDegree);
  for (let row = 0; row < result.matrix.rows; row++) result.matrix.set(row, v.cellOffset + row, 1);
  result.valuesOf = result.interiorOf = v;
  return result;
}

/** Q_b v₀ − v_b on each face, in the components that the faces hold. If v_b has the degree of v₀, it is v₀ − v_b.
 * It is zero on the faces that `onSide` turns down. */
export function projectedJump(v: Unknown, onSide?: (side: number) => boolean): Operator {
  const { element } = v.space;
  const result = v.space.createOperator("faces", v.faceComponents, v.faceDegree);
  const { matrix } = result;
  for (let side = 0; side < element.faceCount; side++) {
    if (onSide && !onSide(side)) continue;
    let row = side * v.faceComponents * v.faceModes;
    const trace = element.widerTrace(side, v.faceDegree, v.cellDegree);
    const directions = v.faceDirections(element.face(side));
    const { values } = element.workspace;
    for (let component = 0; component < v.faceComponents; component++) {
      for (let mode = 0; mode < v.faceModes; mode++, row++) {
        const from = trace.offset + mode * trace.stride;
        const to = matrix.offset + row * matrix.stride;
        for (let axis = 0; axis < v.components; axis++) {
          const share = directions[3 * component + axis];
          if (share !== 0)
            for (let j = 0, at = to + v.cellColumn(axis); j < v.cellModes; j++)
              values[at + j] = share * values[from + j];
        }
        values[to + v.faceColumn(side, component) + mode] = -1;
      }
    }
  }
  return result;
}

/** The ordinary gradient of a cell polynomial. Component `i * dimension + j` is ∂ⱼ of component i. */
export function gradient(a: Operator): Operator {
  const { basis, dimension } = a.space.element;
  const result = a.space.createOperator("cell", a.components * dimension, a.degree - 1);
  for (let i = 0; i < a.components; i++) {
    for (let j = 0; j < dimension; j++)
      addProduct(result.component(i * dimension + j), 1, basis.derivative(j, a.degree), a.component(i));
  }
  return result;
}

/** Q_b a − v_b on each face, where v_b stands for the cell polynomial a there, as a gradient or a flux may. */
export function mismatch(a: Operator, v: Unknown): Operator {
  const { element } = v.space;
  const result = v.space.createOperator("faces", v.faceComponents, v.faceDegree);
  for (let side = 0; side < element.faceCount; side++) {
    const trace = element.trace(side, v.faceDegree, a.degree);
    const directions = v.faceDirections(element.face(side));
    for (let component = 0; component < v.faceComponents; component++) {
      const rows = result.component(component, side);
      for (let axis = 0; axis < v.components; axis++) {
        if (directions[3 * component + axis] !== 0)
          addProduct(rows, directions[3 * component + axis], trace, a.component(axis));
      }
      for (let mode = 0; mode < v.faceModes; mode++) rows.add(mode, v.faceColumn(side, component) + mode, -1);
    }
  }
  return result;
}
