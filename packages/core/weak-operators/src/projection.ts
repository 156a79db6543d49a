import type { Matrix } from "@wgfem/dense";
import type { Samples } from "./bases/basis.js";
import type { Unknown } from "./space.js";

/** A function's values at the points of a rule: all components at the first point, then all at the second, … */
export type Sampler = (samples: Samples) => ArrayLike<number>;

/** The L² projection of sampled values onto the basis of the samples: one row of coefficients for each component. */
export function project(
  { count, weights, values: basis }: Samples,
  sampled: ArrayLike<number>,
  components: number,
): Matrix {
  const { workspace, columns: modes } = basis;
  const result = workspace.zeros(components, modes);
  const { values } = workspace;
  for (let point = 0; point < count; point++) {
    const from = basis.offset + point * basis.stride;
    for (let component = 0, to = result.offset; component < components; component++, to += modes) {
      const weighted = weights[point] * sampled[point * components + component];
      for (let j = 0; j < modes; j++) values[to + j] += weighted * values[from + j];
    }
  }
  return result;
}

/** Q_b of a function on a face of the mesh: one row of coefficients for each component that the face holds of v. */
export function projectOnFace(v: Unknown, face: number, ruleDegree: number, sample: Sampler): Matrix {
  const { element } = v.space;
  const samples = element.faceBasis(face).samples(ruleDegree, v.faceDegree);
  const cartesian = project(samples, sample(samples), v.components);
  if (v.components === 1) return cartesian;
  const result = element.workspace.uninitialized(v.faceComponents, v.faceModes);
  element.workspace.values.set(v.fromCartesian(face, cartesian.toArray()), result.offset);
  return result;
}

/** Q_h = {Q₀, Q_b} of a function on the present cell, as a column of local unknowns in which only those of v are set. */
export function projectWeakly(v: Unknown, ruleDegree: number, sample: Sampler): Matrix {
  const { element, size } = v.space;
  const column = element.workspace.zeros(size, 1);
  const place = (coefficients: Matrix, start: number): void => {
    for (let i = 0; i < coefficients.rows; i++) {
      for (let j = 0; j < coefficients.columns; j++)
        column.set(start + i * coefficients.columns + j, 0, coefficients.get(i, j));
    }
  };
  if (v.cellModes > 0) {
    const samples = element.basis.samples(ruleDegree, v.cellDegree);
    place(project(samples, sample(samples), v.components), v.cellColumn(0));
  }
  for (let side = 0; side < element.faceCount && v.faceModes > 0; side++) {
    place(projectOnFace(v, element.face(side), ruleDegree, sample), v.faceColumn(side, 0));
  }
  return column;
}
