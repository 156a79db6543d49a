import type { Matrix } from "@wgfem/dense";
import { addProduct, addScaled, addTransposedProduct, eliminate, scaleRows, solveUpper } from "@wgfem/dense/internal";
import { ProblemError, type Datum } from "@wgfem/problem";
import type { LocalSpace, Operator, Samples } from "@wgfem/weak-operators";

export type Coefficient = Datum | number;

/** Multiplies cell polynomials by coefficients. A constant one needs no quadrature. */
export class Weighting {
  private readonly at = { cell: -1 };
  private inverses = new Float64Array(0);

  /** @param ruleDegree The least degree of a rule for data. With one rule for matrix and load, a polynomial solution is exact for any coefficients. */
  constructor(
    private readonly space: LocalSpace,
    private readonly ruleDegree: number,
  ) {}

  /** A rule for data times two polynomials of these degrees, with the basis of the higher. */
  samples(first: number, second: number): Samples {
    const ruleDegree = first + second > this.ruleDegree ? first + second + 2 : this.ruleDegree;
    return this.space.element.basis.samples(ruleDegree, Math.max(first, second));
  }

  evaluate(datum: Datum, samples: Samples): Float64Array {
    this.at.cell = this.space.element.cell;
    return datum.evaluate(samples, this.at);
  }

  /**
   * The projection of coefficient · a onto a degree. A vector or a matrix sums over the last index of a.
   * `rule` replaces the exact integrals, also for a constant.
   */
  apply(coefficient: Coefficient, a: Operator, degree: number, rule?: Samples): Operator {
    const { dimension } = this.space.element;
    const size = typeof coefficient === "number" ? 1 : coefficient.size;
    const columns = size === 1 ? 1 : dimension;
    const rows = size / columns;
    const groups = a.components / columns;
    if (!Number.isInteger(groups))
      throw new RangeError(`A coefficient of ${size} components cannot act on ${a.components}.`);
    const result = this.space.createOperator("cell", groups * rows, degree);
    const common = Math.min(a.modes, result.modes);

    for (let entry = 0; entry < size; entry++) {
      const value = typeof coefficient === "number" ? coefficient : coefficient.constant?.[entry];
      if (value === 0) continue;
      let mass;
      if (value === undefined || rule) {
        const samples = rule ?? this.samples(degree, a.degree);
        const values =
          typeof coefficient === "number"
            ? new Float64Array(samples.count).fill(coefficient)
            : this.evaluate(coefficient, samples);
        mass = weightedMass(samples, values, size, entry).block(0, 0, result.modes, a.modes);
      }
      for (let group = 0; group < groups; group++) {
        const target = result.component(group * rows + Math.floor(entry / columns));
        const source = a.component(group * columns + (entry % columns));
        if (mass) addProduct(target, 1, mass, source);
        else addScaled(target.rowBlock(0, common), value!, source.rowBlock(0, common));
      }
    }
    return result;
  }

  /** The vector q of g's degree with (a⁻¹q, v) = (g, v), for a positive definite a. */
  applyHarmonically(a: Datum, g: Operator): Operator {
    const { dimension, workspace } = this.space.element;
    const samples = this.samples(g.degree, g.degree);
    const values = this.evaluate(a, samples);
    if (this.inverses.length < values.length) this.inverses = new Float64Array(values.length);
    for (let at = 0; at < samples.count * a.size; at += a.size) invert(values, this.inverses, at, a.size);

    const { rows, columns } = g.matrix;
    const system = workspace.zeros(rows, rows + columns);
    for (let i = 0; i < dimension; i++) {
      for (let j = i; j < (a.size === 1 ? i + 1 : dimension); j++) {
        const mass = weightedMass(samples, this.inverses, a.size, a.size === 1 ? 0 : i * dimension + j);
        addScaled(system.block(i * g.modes, j * g.modes, g.modes, g.modes), 1, mass);
      }
    }
    const solved = system.block(0, rows, rows, columns);
    addScaled(solved, 1, g.matrix);
    if (eliminate(system) >= 0)
      throw new ProblemError(a.path, `varies too much within cell ${this.at.cell} to be inverted; refine the mesh`);
    solveUpper(system, solved);
    const result = this.space.createOperator("cell", dimension, g.degree);
    addScaled(result.matrix, 1, solved);
    return result;
  }

  /** The mean over the cell of the length of a scalar or a vector, or of the eigenvalues of a matrix. */
  size(coefficient: Coefficient): number {
    if (typeof coefficient === "number") return coefficient;
    if (coefficient.constant) return sizeAt(coefficient.constant, 0, coefficient.size);
    const samples = this.samples(0, 0);
    const values = this.evaluate(coefficient, samples);
    let sum = 0;
    for (let point = 0; point < samples.count; point++)
      sum += samples.weights[point] * sizeAt(values, point * coefficient.size, coefficient.size);
    return sum;
  }
}

function sizeAt(values: Float64Array, at: number, size: number): number {
  if (size === 1) return Math.abs(values[at]);
  if (size <= 3) return Math.hypot(values[at], values[at + 1], size === 3 ? values[at + 2] : 0);
  return size === 4 ? (values[at] + values[at + 3]) / 2 : (values[at] + values[at + 4] + values[at + 8]) / 3;
}

/** Inverts a matrix of 1, 4 or 9 entries in place of its copy, by Gauss–Jordan steps. It must be definite. */
function invert(source: Float64Array, target: Float64Array, at: number, size: number): void {
  const order = Math.sqrt(size);
  for (let i = at; i < at + size; i++) target[i] = source[i];
  for (let k = 0; k < order; k++) {
    const row = at + k * order;
    const pivot = target[row + k];
    target[row + k] = 1;
    for (let j = 0; j < order; j++) target[row + j] /= pivot;
    for (let other = at; other < at + size; other += order) {
      if (other === row) continue;
      const factor = target[other + k];
      target[other + k] = 0;
      for (let j = 0; j < order; j++) target[other + j] -= factor * target[row + j];
    }
  }
}

let products = new Float64Array(0);

/** The means of c φᵢφⱼ, where c is one entry of the `size` values that are given at each point. */
export function weightedMass(
  { count, weights, values: basis }: Pick<Samples, "count" | "weights" | "values">,
  values: Float64Array,
  size: number,
  entry: number,
): Matrix {
  if (products.length < count) products = new Float64Array(2 * count);
  for (let point = 0; point < count; point++) products[point] = weights[point] * values[point * size + entry];
  const { workspace } = basis;
  const mass = workspace.zeros(basis.columns, basis.columns);
  const mark = workspace.mark();
  addTransposedProduct(mass, 1, basis, scaleRows(basis, products));
  workspace.release(mark);
  return mass;
}
