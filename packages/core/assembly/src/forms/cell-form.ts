import { addProduct, addTransposedProduct, scaleRows, type Matrix } from "@wgfem/dense";
import type { Datum, Material, ResolvedProblem } from "@wgfem/problem";
import { project, type Element, type LocalSpace, type Operator, type Unknown } from "@wgfem/weak-operators";
import { Weighting, type Coefficient } from "./weighting.js";

/** The matrix and the load of one cell at a time, which a scheme builds term by term. Rows are test functions. */
export class CellForm<Options = unknown> {
  /** The problem's k. */
  readonly degree: number;
  readonly options: Options;
  readonly element: Element;
  readonly space: LocalSpace;
  /** The cell's matrix, with the load as one more column. */
  system!: Matrix;
  /** @internal Bit i tells that a term has seen the plain values of unknown i, and so fixes its constants. */
  anchors = 0;

  private readonly weighting: Weighting;
  private rowWeights = new Float64Array(0);

  /** @internal */
  constructor(
    private readonly problem: ResolvedProblem,
    space: LocalSpace,
    ruleDegree: number,
  ) {
    this.degree = problem.degree;
    this.options = problem.options as Options;
    this.space = space;
    this.element = space.element;
    this.weighting = new Weighting(space, ruleDegree);
  }

  /** @internal Moves to a cell, and returns its data. */
  select(cell: number): Material {
    const { space } = this;
    space.select(cell);
    this.system = this.element.workspace.zeros(space.size, space.size + 1);
    this.anchors = 0;
    return this.problem.materials.list[this.problem.materials.ofCell[cell]];
  }

  unknown(name: string): Unknown {
    return this.space.unknown(name);
  }

  /** Adds (coefficient · trial u, test v) over the cell. A vector or matrix acts on the last index of `trial`. */
  add(test: Operator, coefficient: Coefficient, trial: Operator): void {
    const factor =
      typeof coefficient === "number"
        ? coefficient
        : coefficient.isZero
          ? 0
          : coefficient.size === 1
            ? coefficient.constant?.[0]
            : undefined;
    if (factor === 0) return;
    const isPlain = factor !== undefined && test.degree === trial.degree;
    const weighted = isPlain ? trial : this.times(coefficient, trial, test.degree);
    if (test.support !== "cell" || trial.support !== "cell")
      throw new RangeError("add takes operators on the cell; for faces, use stabilize.");
    addTransposedProduct(this.matrix, (isPlain ? factor : 1) * this.element.measure, test.matrix, weighted.matrix);
    if (trial.valuesOf && trial.valuesOf === test.valuesOf && (isPlain || !isZero(weighted.matrix))) {
      this.anchors |= 1 << this.space.unknowns.indexOf(trial.valuesOf);
    }
  }

  /**
   * Adds Σ w ⟨jump u, jump v⟩ over the faces. The weight w is k · a · |∂T| / |T|, where a is the cell's mean of the
   * coefficient, or of a matrix's eigenvalues. If the problem's `stabilizer` names a length h, it is the papers' ρ/h.
   */
  stabilize(jump: Operator, coefficient: Coefficient): void {
    const { element } = this;
    const { factor, length } = this.problem.stabilizer;
    const { matrix } = jump;
    if (jump.support !== "faces") throw new RangeError("stabilize takes an operator on the faces.");
    if (this.rowWeights.length < matrix.rows) this.rowWeights = new Float64Array(2 * matrix.rows);

    const rowsPerFace = jump.components * jump.modes;
    const common =
      length === undefined
        ? (Math.max(1, this.degree) * this.weighting.size(coefficient) * element.surface) / element.measure
        : length === "face"
          ? 1
          : 1 / (length === "diameter" ? element.diameter : length);
    for (let side = 0; side < element.faceCount; side++) {
      const weight =
        (common * element.faceMeasure(side)) / (length === "face" ? element.mesh.faceDiameter(element.face(side)) : 1);
      for (let row = side * rowsPerFace; row < (side + 1) * rowsPerFace; row++) this.rowWeights[row] = weight;
    }
    addTransposedProduct(this.matrix, factor, matrix, scaleRows(matrix, this.rowWeights));
  }

  /** Adds (datum, test v) to the load. */
  load(datum: Datum, test: Operator): void {
    if (datum.isZero) return;
    const { element, space } = this;
    const samples = this.weighting.samples(test.degree, 0);
    const { offset } = project(samples, this.weighting.evaluate(datum, samples), datum.size);
    const moments = element.workspace.view(offset, 1, datum.size * test.modes, 0);
    const load = element.workspace.zeros(1, space.size);
    addProduct(load, element.measure, moments, test.matrix);
    for (let row = 0; row < space.size; row++) this.system.add(row, space.size, load.get(0, row));
  }

  /** The L² projection of coefficient · a, by default onto the degree of a. */
  times(coefficient: Coefficient, a: Operator, degree = a.degree): Operator {
    return this.weighting.apply(coefficient, a, degree);
  }

  private get matrix(): Matrix {
    return this.system.block(0, 0, this.space.size, this.space.size);
  }
}

function isZero(matrix: Matrix): boolean {
  for (let i = 0; i < matrix.rows; i++)
    for (let j = 0; j < matrix.columns; j++) if (matrix.get(i, j) !== 0) return false;
  return true;
}
