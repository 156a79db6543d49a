import type { Matrix } from "@wgfem/dense";
import { addTransposedProduct, scaleRows, type Workspace } from "@wgfem/dense/internal";
import { Quadrature, simplexRule } from "@wgfem/quadrature";
import { Frame } from "./frame.js";
import { Polynomials } from "./polynomials.js";

/**
 * The orthonormal basis of one degree on the simplex with corners 0, e₁, …, e_d, and its tables. An affine map keeps
 * it orthonormal in the mean, so the tables serve every simplex of a mesh.
 */
export class ReferenceSimplex {
  readonly frame: Frame;
  readonly polynomials: Polynomials;
  readonly slopes: Matrix;

  private readonly valueTables: Matrix[] = [];
  private readonly traceTables: Matrix[] = [];

  constructor(
    private readonly references: References,
    private readonly dimension: number,
    private readonly degree: number,
  ) {
    const rule = this.cover(Math.max(2, 2 * degree));
    this.frame = new Frame(dimension);
    for (let axis = 0; axis < dimension; axis++) this.frame.axes[4 * axis] = 1;
    this.frame.fit(rule);
    this.polynomials = new Polynomials(dimension);
    if (!this.polynomials.fit(this.monomialsAt(rule), rule.weights, degree))
      throw new RangeError(`Degree ${degree} is too high.`);
    this.slopes = references.keep(this.polynomials.slopes());
  }

  /** The basis at the points of the simplex rule of this degree. */
  values(ruleDegree: number): Matrix {
    return (this.valueTables[ruleDegree] ??= this.references.keep(
      this.polynomials.valuesFrom(this.monomialsAt(this.cover(ruleDegree))),
    ));
  }

  /** The means of ψᵢφⱼ over the face opposite a corner, whose other corners span its basis ψ in their order. */
  trace(opposite: number, faceDegree: number): Matrix {
    return (this.traceTables[4 * faceDegree + opposite] ??= this.references.keep(
      this.createTrace(opposite, faceDegree),
    ));
  }

  private createTrace(opposite: number, faceDegree: number): Matrix {
    const ruleDegree = this.degree + faceDegree;
    const faceValues = this.references.get(this.dimension - 1, faceDegree).values(ruleDegree);
    const cellValues = this.polynomials.valuesFrom(this.monomialsAt(this.cover(ruleDegree, opposite)));
    const trace = this.references.workspace.zeros(faceValues.columns, cellValues.columns);
    addTransposedProduct(
      trace,
      1,
      scaleRows(faceValues, simplexRule(this.dimension - 1, ruleDegree).weights),
      cellValues,
    );
    return trace;
  }

  /** A rule on the simplex, or on the face without one corner. */
  private cover(ruleDegree: number, without = -1): Quadrature {
    const corners = [0, 1, 2, 3].filter((corner) => corner <= this.dimension && corner !== without);
    const points = Float64Array.from(corners.flatMap((corner) => [1, 2, 3].map((axis) => Number(axis === corner))));
    const simplex = {
      count: 1,
      dimension: corners.length - 1,
      corners: points,
      measures: Float64Array.of(1),
      origin: new Float64Array(3),
    };
    return new Quadrature().cover(simplex, ruleDegree);
  }

  private monomialsAt({ offsets, count }: Quadrature): Matrix {
    return this.frame.monomialsAt(this.references.workspace, offsets, count, this.degree);
  }
}

/** The reference simplices of one workspace, made on first use. */
export class References {
  private readonly simplices: ReferenceSimplex[][] = [[], [], [], []];
  private floor: number;

  constructor(readonly workspace: Workspace) {
    this.floor = workspace.mark();
  }

  get(dimension: number, degree: number): ReferenceSimplex {
    return (this.simplices[dimension][degree] ??= new ReferenceSimplex(this, dimension, degree));
  }

  /** Makes a new table permanent, and with it whatever was taken from the workspace before. */
  keep(table: Matrix): Matrix {
    this.floor = this.workspace.mark();
    return table;
  }

  /** Releases everything but the tables. */
  reset(): void {
    this.workspace.release(this.floor);
  }
}
