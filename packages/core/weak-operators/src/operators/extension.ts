import { addScaled, eliminate, solveUpper } from "@wgfem/dense/internal";
import type { Unknown } from "../space.js";
import type { Operator } from "./operator.js";

/** The linear polynomial s that minimizes Σ |e| (mean of s − mean of v_b)² over the faces e, for a scalar v. */
export function linearExtension(v: Unknown): Operator {
  const { element, size } = v.space;
  const result = v.space.createOperator("cell", 1, 1);
  const { modes } = result;
  const system = element.workspace.zeros(modes, modes + size);
  for (let side = 0; side < element.faceCount; side++) {
    const means = element.trace(side, 0, 1);
    for (let i = 0; i < modes; i++) {
      const weighted = element.faceMeasure(side) * means.get(0, i);
      for (let j = i; j < modes; j++) system.add(i, j, weighted * means.get(0, j));
      system.set(i, modes + v.faceColumn(side, 0), weighted);
    }
  }
  const solved = system.block(0, modes, modes, size);
  eliminate(system);
  solveUpper(system, solved);
  addScaled(result.matrix, 1, solved);
  result.valuesOf = v;
  return result;
}
