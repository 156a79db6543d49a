import type { Matrix } from "@wgfem/dense";
import { addProductTransposed } from "@wgfem/dense/internal";
import type { Material } from "@wgfem/problem";
import { interior, type Operator } from "@wgfem/weak-operators";
import type { Discretization } from "../discretization.js";

/** Evaluates the fields of a solution, one cell at a time. */
export class FieldEvaluator {
  material!: Material;

  private local!: Matrix;

  constructor(
    readonly discretization: Discretization,
    private readonly values: Float64Array,
  ) {}

  select(cell: number): void {
    this.material = this.discretization.form.select(cell);
    this.local = this.discretization.gather(this.values);
  }

  /** The polynomial that a field is, or is computed from. */
  operator(field: string): Operator {
    const { definition, form } = this.discretization;
    const output = definition.outputs?.[field];
    if (!output) return interior(form.unknown(field));
    return (typeof output === "function" ? output : output.from)(form, this.material.coefficients);
  }

  isPolynomial(field: string): boolean {
    return typeof this.discretization.definition.outputs?.[field] !== "object";
  }

  /** A field's values from those of its polynomial. */
  finish(field: string, values: Matrix): Matrix {
    const output = this.discretization.definition.outputs?.[field];
    if (typeof output !== "object") return values;
    const { workspace, rows, columns, offset } = values;
    const result = workspace.uninitialized(rows, 1);
    for (let row = 0; row < rows; row++)
      result.set(
        row,
        0,
        output.value(
          workspace.values.subarray(offset + row * columns, offset + (row + 1) * columns),
          this.discretization.form,
        ),
      );
    return result;
  }

  /** The operator's polynomial for this solution, at the points at which the basis is given: one row for each. */
  evaluate({ matrix, components, modes }: Operator, basis: Matrix): Matrix {
    const { workspace } = matrix;
    const coefficients = workspace.uninitialized(components, modes);
    const result = workspace.zeros(basis.rows, components);
    const { values } = workspace;
    for (let row = 0; row < matrix.rows; row++) {
      let sum = 0;
      for (let j = 0, from = matrix.offset + row * matrix.stride; j < matrix.columns; j++)
        sum += values[from + j] * values[this.local.offset + j];
      values[coefficients.offset + row] = sum;
    }
    addProductTransposed(result, 1, basis.block(0, 0, basis.rows, modes), coefficients);
    return result;
  }

  /** A field's components at each of the points, which are x, y, z triples. */
  sample(field: string, points: Float64Array): Float64Array {
    const operator = this.operator(field);
    const basis = this.discretization.space.element.basis.valuesAt(points, operator.degree);
    const { workspace, offset, rows, columns } = this.finish(field, this.evaluate(operator, basis));
    return workspace.values.slice(offset, offset + rows * columns);
  }
}
