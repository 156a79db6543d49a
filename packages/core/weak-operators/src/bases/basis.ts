import type { Matrix } from "@wgfem/dense";
import { addTransposedProduct, type Workspace } from "@wgfem/dense/internal";
import { MeshError, Simplices, type Mesh } from "@wgfem/mesh";
import { Quadrature } from "@wgfem/quadrature";
import { CurvedRules } from "@wgfem/quadrature/internal";
import { Frame } from "./frame.js";
import { polynomialCount } from "./monomials.js";
import { Polynomials } from "./polynomials.js";
import type { References } from "./reference.js";
import { SortedSimplex } from "./sorted-simplex.js";
import { faceTangents } from "./tangents.js";

/** A quadrature rule on a cell or a face, with the basis at its points. It holds until the basis gives the next one. */
export interface Samples {
  /** @internal Changes whenever the points do, so that values at them can be kept. */
  readonly stamp: number;
  readonly count: number;
  /** x, y, z for each point. */
  readonly points: Float64Array;
  /** They add up to 1. */
  readonly weights: Float64Array;
  /** On a curved face: x and y of the unit normal at each point, out of the face's first cell. */
  readonly normals?: Float64Array;
  /** One row for each point, and one column for each basis function. */
  readonly values: Matrix;
}

let lastStamp = 0;

/**
 * One cell or one face at a time, with a basis that is orthonormal in the mean: the first function is 1, the mass
 * matrix is the measure times the identity, and the basis of a lower degree is the start of that of a higher one.
 * A face's basis depends on the face alone, so its two cells see the same one. On a curved face it is one of
 * polynomials in the curve's parameter.
 */
export class Basis {
  readonly dimension: number;
  /** @internal The cell or face. */
  index = -1;
  /** @internal Whether the reference tables apply. */
  isAffine = false;
  /** @internal */
  isCurved = false;
  /** @internal The highest degree that was asked for since `select`. */
  degree = -1;
  /** @internal */
  readonly simplex: SortedSimplex;
  /** @internal The rule behind the last `samples`. */
  readonly quadrature = new Quadrature();

  private readonly workspace: Workspace;
  private readonly simplices: Simplices;
  private readonly curvedRules: CurvedRules | undefined;
  private readonly frame: Frame;
  private readonly polynomials: Polynomials;
  private readonly fittingRule = new Quadrature();
  private readonly current = { stamp: 0, count: 0, points: new Float64Array(0), weights: this.quadrature.weights } as {
    -readonly [Key in keyof Samples]: Samples[Key];
  };
  private offsets = new Float64Array(0);
  private ruleDegree = -1;
  private hasFrame = false;
  private fittedValues: Matrix | undefined;
  private slopes: Matrix | undefined;

  /** @internal */
  constructor(
    private readonly mesh: Mesh,
    private readonly kind: "cell" | "face",
    private readonly references: References,
    private readonly useTables: boolean,
  ) {
    this.dimension = kind === "cell" ? mesh.dimension : mesh.dimension - 1;
    this.workspace = references.workspace;
    this.simplices = new Simplices(mesh);
    this.curvedRules = mesh.followsCurves ? new CurvedRules(mesh) : undefined;
    this.simplex = new SortedSimplex(mesh, this.dimension);
    this.frame = new Frame(this.dimension);
    this.polynomials = new Polynomials(this.dimension);
  }

  /** @internal */
  select(index: number): this {
    const { starts, items } = this.kind === "cell" ? this.mesh.cellVertices : this.mesh.faceVertices;
    this.index = index;
    this.isCurved =
      this.curvedRules !== undefined &&
      (this.kind === "cell" ? this.curvedRules.hasCell(index) : this.mesh.curves.has(index));
    this.isAffine = this.useTables && !this.isCurved && starts[index + 1] - starts[index] === this.dimension + 1;
    if (this.isAffine) this.simplex.set(items, starts[index]);
    this.degree = this.ruleDegree = -1;
    this.hasFrame = false;
    this.slopes = undefined;
    return this;
  }

  /** The number of basis functions up to a degree. */
  size(degree: number): number {
    return polynomialCount(this.dimension, degree);
  }

  /** @internal Extends the basis. The other methods do so as they need; asking for the highest degree first saves work. */
  raiseDegree(degree: number): void {
    if (degree <= this.degree) return;
    this.degree = degree;
    this.slopes = undefined;
    if (!this.isAffine) this.fit();
  }

  /** A rule that is exact up to `ruleDegree`, with the basis up to `degree`. */
  samples(ruleDegree: number, degree: number): Samples {
    const { current, quadrature } = this;
    this.raiseDegree(degree);
    // All rules of a curved face share one store of normals and chord points.
    if (ruleDegree !== this.ruleDegree || this.isCurvedFace) {
      const { count, offsets, origin, weights } = this.cover(quadrature, ruleDegree);
      if (current.points.length < 3 * count) current.points = new Float64Array(offsets.length);
      const { points } = current;
      for (let at = 0; at < 3 * count; at += 3) {
        points[at] = origin[0] + offsets[at];
        points[at + 1] = origin[1] + offsets[at + 1];
        points[at + 2] = origin[2] + offsets[at + 2];
      }
      this.ruleDegree = ruleDegree;
      current.stamp = ++lastStamp;
      current.count = count;
      current.weights = weights;
      current.normals = this.isCurvedFace ? this.curvedRules!.normals : undefined;
    }
    if (this.isAffine) current.values = this.references.get(this.dimension, degree).values(ruleDegree);
    else if (ruleDegree === this.fittingDegree)
      current.values = this.fittedValues!.block(0, 0, current.count, this.size(degree));
    else current.values = this.valuesNear(quadrature.origin, this.argumentsOf(quadrature), current.count, degree);
    return current;
  }

  /** The basis of a cell or a flat face up to `degree`, one row for each x, y, z triple. */
  valuesAt(points: Float64Array, degree: number): Matrix {
    return this.valuesNear(ORIGIN, points, points.length / 3, degree);
  }

  /** @internal The basis of a simplex, for barycentric coordinates by ascending vertex. The result does not depend on the simplex. */
  valuesInSimplex(points: readonly (readonly number[])[], degree: number): Matrix {
    if (!this.isAffine) throw new RangeError("Only a simplex has barycentric coordinates.");
    const { frame, polynomials } = this.references.get(this.dimension, degree);
    const offsets = Float64Array.from(points.flatMap(([, x, y = 0, z = 0]) => [x, y, z]));
    return polynomials.valuesFrom(frame.monomialsAt(this.workspace, offsets, points.length, degree));
  }

  /** @internal The same for points given relative to `origin`. */
  valuesNear(origin: Float64Array, points: Float64Array, count: number, degree: number): Matrix {
    this.raiseDegree(degree);
    const polynomials = this.prepareFrame();
    const own = this.isAffine ? this.simplex.origin : this.fittingRule.origin;
    if (this.offsets.length < 3 * count) this.offsets = new Float64Array(6 * count);
    for (let axis = 0; axis < 3; axis++) {
      const shift = origin[axis] - own[axis];
      for (let at = axis; at < 3 * count; at += 3) this.offsets[at] = points[at] + shift;
    }
    return polynomials.valuesFrom(this.frame.monomialsAt(this.workspace, this.offsets, count, degree));
  }

  /** @internal The matrix that takes the coefficients of a cell polynomial of this degree to those of its derivative. */
  derivative(axis: number, degree: number): Matrix {
    const { workspace, dimension } = this;
    this.raiseDegree(degree);
    if (!this.slopes) {
      const polynomials = this.prepareFrame();
      const inFrame = this.isAffine ? this.references.get(dimension, this.degree).slopes : polynomials.slopes();
      const chain = workspace.uninitialized(dimension, dimension);
      for (let i = 0; i < dimension; i++)
        for (let j = 0; j < dimension; j++) chain.set(i, j, this.frame.axes[3 * i + j]);
      this.slopes = workspace.zeros(dimension, inFrame.columns);
      addTransposedProduct(this.slopes, 1, chain, inFrame);
    }
    return workspace.view(
      this.slopes.offset + axis * this.slopes.stride,
      this.size(degree - 1),
      this.size(degree),
      this.size(this.degree),
    );
  }

  private get isCurvedFace(): boolean {
    return this.isCurved && this.kind === "face";
  }

  private cover(rule: Quadrature, degree: number): Quadrature {
    if (!this.isCurved) return rule.cover(this.isAffine ? this.simplex : this.simplices, degree);
    return this.curvedRules![this.kind === "cell" ? "coverCell" : "coverFace"](rule, this.index, degree);
  }

  /** Where the polynomials are evaluated for the last rule: at its points, or for a curved face at those of the chord. */
  private argumentsOf(rule: Quadrature): Float64Array {
    return this.isCurvedFace ? this.curvedRules!.chordOffsets : rule.offsets;
  }

  private get fittingDegree(): number {
    return Math.max(2, 2 * this.degree);
  }

  private prepareFrame(): Polynomials {
    if (!this.isAffine) return this.polynomials;
    const reference = this.references.get(this.dimension, this.degree);
    if (!this.hasFrame) this.simplex.carry(reference.frame, this.frame);
    this.hasFrame = true;
    return reference.polynomials;
  }

  private fit(): void {
    const { frame, mesh, index, simplices, fittingRule: rule } = this;
    if (!this.hasFrame) {
      if (this.kind === "face") faceTangents(mesh, index, frame.axes);
      else for (let i = 0; i < 9; i++) frame.axes[i] = i % 4 ? 0 : 1;
      if (this.kind === "cell") simplices.setCell(index);
      else simplices.setFace(index);
      const { count, weights } = this.cover(rule, 2);
      frame.fit({ count, weights, offsets: this.argumentsOf(rule) });
      this.hasFrame = true;
    }
    const { count, weights } = this.cover(rule, this.fittingDegree);
    this.fittedValues = this.polynomials.fit(
      frame.monomialsAt(this.workspace, this.argumentsOf(rule), count, this.degree),
      weights,
      this.degree,
    );
    if (this.fittedValues) return;
    const cell = this.kind === "cell" ? index : mesh.faceCells[2 * index];
    throw new MeshError(
      `${mesh.describeCell(cell)} is too contorted for polynomials of degree ${this.degree}; split it`,
      cell,
    );
  }
}

const ORIGIN = new Float64Array(3);
