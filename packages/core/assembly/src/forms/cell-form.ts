import type { Matrix } from "@wgfem/dense";
import { addProduct, addTransposedProduct, addUpperProduct, scaleRows } from "@wgfem/dense/internal";
import type { Conventions, Datum, Material } from "@wgfem/problem";
import type { ResolvedProblem } from "@wgfem/problem/internal";
import { project, type Element, type LocalSpace, type Operator, type Unknown } from "@wgfem/weak-operators";
import { faceMoments, sampleRule } from "./rules.js";
import { StabilizerWeights, type Stabilization } from "./stabilizer.js";
import { Weighting, type Coefficient } from "./weighting.js";

/** What a face's terms may ask about its cell. */
export type CellFacts<Options> = Pick<
  CellForm<Options>,
  "degree" | "options" | "element" | "followsPaper" | "sizeOf" | "stabilizerWeights"
>;

/** The matrix and the load of one cell at a time, which a scheme builds term by term. Rows are test functions. */
export class CellForm<Options = unknown> {
  /** The problem's k. */
  readonly degree: number;
  readonly options: Options;
  readonly element: Element;
  readonly space: LocalSpace;
  /** Whether the problem's `stabilizer` asks for the paper's weights, which assume a domain and coefficients of size 1. */
  readonly followsPaper: boolean;
  /** The side of a square or cube with the measure of the domain, or 1 with the paper's weights. */
  readonly extent: number;
  /** The cell's matrix, with the load as one more column. */
  system!: Matrix;
  /** @internal Bit i tells that a term has seen the plain values of unknown i, and so fixes its constants. */
  anchors = 0;

  /** @internal If so, the terms go to the upper triangle only. */
  isSymmetric = false;

  /** @internal */
  subdomainOfCell: Int32Array | undefined;

  private readonly conventions: Conventions;
  private readonly weighting: Weighting;
  private readonly weights: StabilizerWeights;
  private rowWeights = new Float64Array(0);

  /** @internal */
  constructor(
    private readonly problem: ResolvedProblem,
    space: LocalSpace,
    ruleDegree: number,
  ) {
    this.degree = problem.degree;
    this.options = problem.options as Options;
    this.followsPaper = problem.stabilizer.length !== undefined;
    this.extent = this.followsPaper ? 1 : problem.mesh.measure ** (1 / problem.mesh.dimension);
    this.space = space;
    this.element = space.element;
    this.conventions = problem.conventions;
    this.weights = new StabilizerWeights(space.element, problem.stabilizer, problem.conventions);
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

  /** @internal Completes a symmetric system. */
  mirror(): void {
    const {
      workspace: { values },
      offset,
      stride,
      rows,
    } = this.system;
    for (let i = 1; i < rows && this.isSymmetric; i++)
      for (let j = 0; j < i; j++) values[offset + i * stride + j] = values[offset + j * stride + i];
  }

  /** The cell's h: its diameter, unless the problem's `conventions` give another. */
  get length(): number {
    return this.weights.cellLength(this.element.cell);
  }

  /** @internal That of the cell, from 0, in a scheme with a decomposition. */
  get subdomain(): number {
    return this.subdomainOfCell?.[this.element.cell] ?? 0;
  }

  /** One of the scheme's `unknowns`. */
  unknown(name: string): Unknown {
    return this.space.unknown(name);
  }

  /** Adds (coefficient · trial u, test v) over the cell. A vector or matrix acts on the last index of `trial`. */
  add(test: Operator, coefficient: Coefficient, trial: Operator): void {
    const factor = constantFactor(coefficient);
    if (factor === 0) return;
    const rule = this.conventions.matrixRule?.(this.element.cell);
    const samples = rule && sampleRule(this.element.basis, rule, Math.max(test.degree, trial.degree));
    const isPlain = factor !== undefined && test.degree === trial.degree && !rule;
    const weighted = isPlain ? trial : this.weighting.apply(coefficient, trial, test.degree, samples);
    if (test.support !== "cell" || trial.support !== "cell")
      throw new RangeError("add takes operators on the cell; for faces, use stabilize.");
    this.addTerm((isPlain ? factor : 1) * this.element.measure, test, weighted);
    if (trial.valuesOf && trial.valuesOf === test.valuesOf && (isPlain || !isZero(weighted.matrix))) {
      this.anchors |= 1 << this.space.unknowns.indexOf(trial.valuesOf);
    }
  }

  /** Adds `add`'s term and its mirror image, as the two off-diagonal blocks of a saddle point system, for a scalar. */
  couple(a: Operator, coefficient: Coefficient, b: Operator): void {
    this.add(a, coefficient, b);
    this.add(b, coefficient, a);
  }

  /** Adds Σ factor · weight · ⟨jump u, jump v⟩ over the faces. The coefficient counts with its mean, a matrix with its mean eigenvalue. */
  stabilize(jump: Operator, coefficient: Coefficient, how: Stabilization = PLAIN, factor = 1): void {
    const { element } = this;
    const { matrix } = jump;
    const { stabilizerRule } = this.conventions;
    if (jump.support !== "faces") throw new RangeError("stabilize takes an operator on the faces.");
    const sideWeights = this.stabilizerWeights(coefficient, how);
    for (let side = 0; side < element.faceCount; side++) sideWeights[side] *= element.faceMeasure(side);

    if (this.rowWeights.length < matrix.rows) this.rowWeights = new Float64Array(2 * matrix.rows);
    const rowsPerFace = jump.components * jump.modes;
    for (let row = 0; row < matrix.rows; row++) this.rowWeights[row] = sideWeights[(row / rowsPerFace) | 0];
    (this.isSymmetric ? addUpperProduct : addTransposedProduct)(
      this.matrix,
      factor,
      matrix,
      scaleRows(stabilizerRule ? faceMoments(jump, stabilizerRule).matrix : matrix, this.rowWeights),
    );
  }

  /** The weight that `stabilize` gives each face, until the next call. */
  stabilizerWeights(coefficient: Coefficient, how: Stabilization = PLAIN): Float64Array {
    return this.weights.compute(Math.max(1, this.space.degree) * this.weighting.size(coefficient), how);
  }

  /** Adds (datum, test v) to the load. */
  load(datum: Datum, test: Operator): void {
    if (datum.isZero) return;
    const { element, space } = this;
    const rule = this.conventions.loadRule?.(element.cell);
    const samples = rule ? sampleRule(element.basis, rule, test.degree) : this.weighting.samples(test.degree, 0);
    const { offset } = project(samples, this.weighting.evaluate(datum, samples), datum.size);
    if (test.interiorOf) {
      const {
        workspace: { values },
        offset: corner,
        stride,
      } = this.system;
      const first = corner + test.interiorOf.cellOffset * stride + space.size;
      for (let i = 0; i < datum.size * test.modes; i++)
        values[first + i * stride] += element.measure * values[offset + i];
      return;
    }
    const moments = element.workspace.view(offset, 1, datum.size * test.modes, 0);
    const load = element.workspace.zeros(1, space.size);
    addProduct(load, element.measure, moments, test.matrix);
    for (let row = 0; row < space.size; row++) this.system.add(row, space.size, load.get(0, row));
  }

  /**
   * The size of a coefficient in the cell, for weights that a paper writes for coefficients of size 1: the mean of a
   * scalar's or a vector's length, or of a matrix's eigenvalues. It is 1 if the problem asks for the paper's weights.
   */
  sizeOf(coefficient: Datum): number {
    return this.followsPaper ? 1 : this.weighting.size(coefficient);
  }

  /** The L² projection of coefficient · a, by default onto the degree of a. */
  times(coefficient: Coefficient, a: Operator, degree = a.degree): Operator {
    return this.weighting.apply(coefficient, a, degree);
  }

  /** The vector polynomial q with (a⁻¹q, v) = (g, v) for all v: the product a · g as a mixed method forms it. */
  timesHarmonically(a: Datum, g: Operator): Operator {
    return a.constant ? this.times(a, g) : this.weighting.applyHarmonically(a, g);
  }

  /** Adds factor · testᵀ trial. An operator that only picks columns needs no product. */
  private addTerm(factor: number, test: Operator, trial: Operator): void {
    const picked = test.interiorOf ?? trial.interiorOf;
    if (!picked)
      return (this.isSymmetric ? addUpperProduct : addTransposedProduct)(
        this.matrix,
        factor,
        test.matrix,
        trial.matrix,
      );
    if (test.matrix.rows !== trial.matrix.rows)
      throw new RangeError("The two operators of a term must have one shape.");
    const {
      workspace: { values },
      offset,
      stride,
    } = this.system;
    const { matrix: other } = test.interiorOf ? trial : test;
    const across = test.interiorOf ? stride : 1;
    const along = test.interiorOf ? 1 : stride;
    for (let i = 0; i < other.rows; i++) {
      const to = offset + (picked.cellOffset + i) * across;
      for (let j = 0, from = other.offset + i * other.stride; j < other.columns; j++)
        values[to + j * along] += factor * values[from + j];
    }
  }

  private get matrix(): Matrix {
    return this.system.block(0, 0, this.space.size, this.space.size);
  }
}

const PLAIN: Stabilization = {};

/** The coefficient as one number, if it is one. */
function constantFactor(coefficient: Coefficient): number | undefined {
  if (typeof coefficient === "number") return coefficient;
  if (coefficient.isZero) return 0;
  return coefficient.size === 1 ? coefficient.constant?.[0] : undefined;
}

function isZero(matrix: Matrix): boolean {
  for (let i = 0; i < matrix.rows; i++)
    for (let j = 0; j < matrix.columns; j++) if (matrix.get(i, j) !== 0) return false;
  return true;
}
