// Measures a public solution, cell by cell. A vector here has one entry for each unknown of a cell.
import type { CellForm, Solution } from "@wgfem/assembly";
import type { Matrix } from "@wgfem/dense";
import type { Mesh } from "@wgfem/mesh";
import type { Material } from "@wgfem/problem";
import { interior, project, projectOnFace, type Operator, type Samples } from "@wgfem/weak-operators";
import { smooth, type Field, type Smooth } from "./data.js";
import { cornersOf, dot, pointAt, range, squared, sumOf, type Point } from "./geometry.js";

export type Inspected = Pick<Solution, "mesh" | "inspect">;

/** What stands for the exact solution in a cell, and on a face. By default it is itself. */
export interface Comparison {
  readonly inside?: (u: Smooth) => Field;
  readonly onFace?: (u: Smooth, face: number) => Field;
}

/** One cell of a solution, until the next. */
export class Cell {
  readonly mesh: Mesh;
  readonly local: CellForm;
  readonly material: Material;
  /** The solution's vector. */
  readonly values: number[];
  readonly measure: number;
  readonly centroid: Point;
  readonly faces: number[];

  constructor(
    solution: Inspected,
    readonly index: number,
  ) {
    const { local, values, material } = solution.inspect(index);
    this.mesh = solution.mesh;
    this.local = local;
    this.material = material;
    this.values = Array.from(values.toArray());
    this.measure = local.element.measure;
    this.centroid = pointAt(this.mesh.cellCentroids, index);
    this.faces = this.mesh.facesOfCell(index);
  }

  get corners(): Point[] {
    return cornersOf(this.mesh, this.index);
  }

  /** The degree of a rule that is accurate for smooth data. A fine mesh needs less. */
  get ruleDegree(): number {
    return 2 * this.local.space.degree + (this.mesh.cellCount < 200 ? 8 : 4);
  }

  exact(name: string, component = 0): Smooth {
    return smooth(this.material.exact[name], this.index, component);
  }

  /** The vector of Q_h u − u_h for one unknown, with zeros for the others. */
  error(name: string, { inside, onFace }: Comparison = {}): number[] {
    const v = this.local.unknown(name);
    const e = this.values.map(() => 0);
    const sample = (samples: Samples, replace?: (u: Smooth) => Field): ArrayLike<number> => {
      if (!replace) return this.material.exact[name].evaluate(samples, { cell: this.index });
      return sampleFields(
        range(v.components).map((component) => replace(this.exact(name, component))),
        samples,
      );
    };
    const set = (first: number, projected: Matrix): void =>
      projected.toArray().forEach((value, i) => (e[first + i] = value - this.values[first + i]));
    const samples = this.local.element.basis.samples(this.ruleDegree, v.cellDegree);
    set(v.cellColumn(0), project(samples, sample(samples, inside), v.components));
    for (const [side, face] of v.faceModes > 0 ? this.faces.entries() : []) {
      const replace = onFace && ((u: Smooth): Field => onFace(u, face));
      set(
        v.faceColumn(side, 0),
        projectOnFace(v, face, this.ruleDegree, (points) => sample(points, replace)),
      );
    }
    return e;
  }

  /** ‖operator e‖² over the cell. */
  square(operator: Operator, e = this.values): number {
    return this.measure * squared(apply(operator.matrix, e));
  }

  /** ‖operator u_h − fields‖² over the cell. */
  distanceSquare(operator: Operator, fields: readonly Field[]): number {
    const { count, points, weights, values } = this.local.element.basis.samples(this.ruleDegree, operator.degree);
    return sumOf(fields, (field, component) => {
      const computed = apply(values, apply(operator.component(component), this.values));
      return this.measure * sumOf(range(count), (i) => weights[i] * (computed[i] - field(pointAt(points, i))) ** 2);
    });
  }

  /** The coefficients of the projection of fields onto a degree, in the cell or on one of its faces. */
  projected(fields: readonly Field[], degree: number, face?: number): number[] {
    const { element } = this.local;
    const samples = (face === undefined ? element.basis : element.faceBasis(face)).samples(this.ruleDegree, degree);
    return Array.from(project(samples, sampleFields(fields, samples), fields.length).toArray());
  }

  /** Σ (v₀ − f)² over points, for a scalar unknown. */
  sumAt(name: string, points: readonly Point[], f: Field): number {
    const value = interior(this.local.unknown(name));
    return sumOf(points, (point) => (this.valueAt(value, point)[0] - f(point)) ** 2);
  }

  /** (a · operator e, operator e) over the cell, for the diffusion a. */
  weightedSquare(operator: Operator, e: number[]): number {
    const weighted = this.local.times(this.material.coefficients.diffusion, operator);
    return this.measure * dot(apply(operator.matrix, e), apply(weighted.matrix, e));
  }

  /** eᵀAe, for the cell's matrix. */
  energy(e: number[]): number {
    return dot(e, apply(this.local.system, e));
  }

  /** ‖e_b‖² over one face, for a scalar unknown. */
  faceSquare(name: string, side: number, e: number[]): number {
    const v = this.local.unknown(name);
    return this.local.element.faceMeasure(side) * squared(e.slice(v.faceColumn(side, 0), v.faceColumn(side, 1)));
  }

  /** The components of operator e at a point. */
  valueAt(operator: Operator, point: Point, e = this.values): number[] {
    const basis = this.local.element.basis
      .valuesAt(Float64Array.of(point[0], point[1], point[2] ?? 0), operator.degree)
      .toArray();
    return range(operator.components).map((component) => dot(basis, apply(operator.component(component), e)));
  }

  /** One component of an unknown's e_b at a point of a flat face. */
  faceValueAt(name: string, side: number, point: Point, e = this.values, component = 0): number {
    const v = this.local.unknown(name);
    const basis = this.local.element
      .faceBasis(this.faces[side])
      .valuesAt(Float64Array.of(point[0], point[1], point[2] ?? 0), v.faceDegree);
    return dot(basis.toArray(), e.slice(v.faceColumn(side, component)));
  }

  /** The sum of a term over the cell's faces. */
  overFaces(term: (face: number, side: number) => number): number {
    return sumOf(this.faces, term);
  }

  /** The same over those whose first cell this is, so that each face of the mesh counts once. */
  overOwnFaces(term: (face: number, side: number) => number): number {
    return this.overFaces((face, side) => (this.mesh.faceCells[2 * face] === this.index ? term(face, side) : 0));
  }
}

/** matrix · e. Columns beyond the length of e do not count. */
export function apply({ workspace: { values }, offset, stride, rows }: Matrix, e: readonly number[]): number[] {
  const product = [];
  for (let row = 0; row < rows; row++) {
    let sum = 0;
    for (let j = 0, from = offset + row * stride; j < e.length; j++) sum += values[from + j] * e[j];
    product.push(sum);
  }
  return product;
}

/** All components at the first point, then all at the second, … */
function sampleFields(fields: readonly Field[], { count, points }: Samples): number[] {
  const sampled = [];
  for (let i = 0; i < count; i++) for (const field of fields) sampled.push(field(pointAt(points, i)));
  return sampled;
}

/** Gathers the cells' parts by name: with "max" in it the largest, with "l1" the sum, and otherwise the root of the sum. */
export function norms<Name extends string>(
  solution: Inspected,
  partsOf: (cell: Cell) => Record<Name, number>,
): Record<Name, number> {
  const totals = {} as Record<Name, number>;
  for (let index = 0; index < solution.mesh.cellCount; index++) {
    const parts = partsOf(new Cell(solution, index));
    for (const name in parts) {
      const [total, part] = [totals[name], parts[name]];
      totals[name] = index === 0 ? part : name.includes("max") ? Math.max(total, part) : total + part;
    }
  }
  // Rounding can leave an energy that is zero just below it.
  for (const name in totals) if (!/max|l1/.test(name)) totals[name] = Math.sqrt(Math.abs(totals[name]));
  return totals;
}

/** Sums what the cells see of a polynomial on each face. With opposite signs from its two sides, that is its jump. */
export class Jumps {
  private readonly firstSides = new Map<number, readonly number[]>();

  /** The mean square of the sum on an inner face once both sides are in, and 0 before. */
  add(face: number, coefficients: readonly number[]): number {
    const first = this.firstSides.get(face);
    if (!first) this.firstSides.set(face, coefficients);
    return first ? sumOf(first, (value, i) => (value + coefficients[i]) ** 2) : 0;
  }
}

/** The coefficients of Q_b(q·n) on a face, from those of a vector q of the same degree in the cell. */
export function normalTrace(
  { local: { element } }: Cell,
  side: number,
  q: readonly number[],
  degree: number,
): number[] {
  const modes = q.length / element.dimension;
  const axes = range(element.dimension);
  const normalPart = range(modes).map((i) => sumOf(axes, (axis) => element.normal(side, axis) * q[axis * modes + i]));
  return apply(element.trace(side, degree, degree), normalPart);
}
