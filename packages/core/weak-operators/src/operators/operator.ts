import type { Matrix } from "@wgfem/dense";
import { addScaled } from "@wgfem/dense/internal";
import type { LocalSpace, Unknown } from "../space.js";

/** A linear map from the unknowns of a cell to a polynomial on the cell, or to one on each of its faces. */
export class Operator {
  readonly space: LocalSpace;
  support: "cell" | "faces" = "cell";
  components = 0;
  degree = 0;
  /** The number of coefficients of one component. */
  modes = 0;
  /** One row for each coefficient: by face if there are faces, then by component. */
  matrix!: Matrix;
  /** @internal The unknown, if this gives its plain values rather than a derivative or a jump, and so sees its constants. */
  valuesOf: Unknown | undefined = undefined;

  /** @internal The unknown, if this is just its part in the cell, so that the matrix only picks columns. */
  interiorOf: Unknown | undefined = undefined;

  /** @internal */
  constructor(space: LocalSpace) {
    this.space = space;
  }

  /** The rows of one component, on the cell or on one face. */
  component(index: number, side = 0): Matrix {
    return this.matrix.rowBlock((side * this.components + index) * this.modes, this.modes);
  }
}

/** factor · A */
export function scaled(factor: number, a: Operator): Operator {
  const result = a.space.createOperator(a.support, a.components, a.degree);
  addScaled(result.matrix, factor, a.matrix);
  result.valuesOf = a.valuesOf;
  return result;
}

/** A + s I for a matrix A and a scalar s of one degree, on the cell. */
export function plusIsotropic(a: Operator, s: Operator): Operator {
  const { dimension } = a.space.element;
  const result = scaled(1, a);
  for (let i = 0; i < dimension; i++) addScaled(result.component(i * (dimension + 1)), 1, s.matrix);
  return result;
}

/** A + B, for operators of one shape and degree. */
export function sum(a: Operator, b: Operator): Operator {
  const result = scaled(1, a);
  addScaled(result.matrix, 1, b.matrix);
  result.valuesOf = undefined;
  return result;
}

/** The sum of the diagonal of a matrix A on the cell. */
export function diagonalSum(a: Operator): Operator {
  const { dimension } = a.space.element;
  const result = a.space.createOperator("cell", 1, a.degree);
  for (let i = 0; i < dimension; i++) addScaled(result.matrix, 1, a.component(i * (dimension + 1)));
  return result;
}
