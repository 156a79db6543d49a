import type { Matrix } from "@wgfem/dense";
import { tagLabel } from "@wgfem/mesh/internal";
import type { Conventions, Datum, Jump } from "@wgfem/problem";
import { project, projectOnFace, type LocalSpace, type Samples, type Unknown } from "@wgfem/weak-operators";
import type { Nodes } from "../system/nodes.js";
import { sampledMass, sampleRule } from "./rules.js";
import { weightedMass } from "./weighting.js";

/** What the conditions on one face add. Each array runs over the unknowns of a face. */
export interface FaceTerms {
  /** The unknowns that are given, with their values. */
  fixed?: Map<number, number>;
  load?: Float64Array;
  /** Row after row. */
  matrix?: Float64Array;
  /** One of the face's cells, or else each, sees its unknowns plus these values. */
  offset?: { readonly cell?: number; readonly values: Float64Array };
  /** As `CellForm.anchors`. */
  anchors: number;
}

/** The terms of one face at a time, which a scheme states from the conditions there. */
export class FaceForm {
  /** @internal By face. */
  readonly terms = new Map<number, FaceTerms>();

  /** @internal By the key of the problem that they concern. */
  readonly warnings = new Map<string, string>();

  /** The face's index in the mesh. */
  index = -1;

  private readonly at: { cell: number; normal: Float64Array };

  /** @internal */
  constructor(
    private readonly space: LocalSpace,
    private readonly ruleDegree: number,
    private readonly nodes: Nodes | undefined,
    private readonly conventions: Conventions,
  ) {
    this.at = { cell: -1, normal: new Float64Array(space.element.dimension) };
  }

  /** @internal Moves to a face, with the normal out of one of its cells. */
  select(face: number, cell: number): void {
    const { element } = this.space;
    const { mesh } = element;
    element.select(cell);
    this.index = face;
    this.at.cell = cell;
    for (let axis = 0; axis < mesh.dimension; axis++)
      this.at.normal[axis] = mesh.orientation(face, cell) * mesh.faceNormals[3 * face + axis];
  }

  /** u_b = Q_b datum + shift, in the components that the datum gives. A continuous function takes it at its nodes. */
  prescribe(name: string, datum: Datum, shift = 0): void {
    const v = this.space.unknown(name);
    if (v === this.nodes?.unknown) {
      const { nodes, points } = this.nodes.onFace(this.index, this.at.cell);
      const values = datum.evaluate({ count: nodes.length, points }, this.at);
      return nodes.forEach((node, i) => this.nodes!.fixed.set(node, values[i] + shift));
    }
    const fixed = (this.current.fixed ??= new Map<number, number>());
    forEachSlot(v, this.project(v, datum), (slot, value, component) => {
      if (!datum.free[component]) fixed.set(slot, (slot - v.faceOffset) % v.faceModes ? value : value + shift);
    });
  }

  /** u_b = 0 */
  block(name: string): void {
    const { faceOffset, faceComponents, faceModes } = this.space.unknown(name);
    const fixed = (this.current.fixed ??= new Map<number, number>());
    for (let i = 0; i < faceComponents * faceModes; i++) fixed.set(faceOffset + i, 0);
  }

  /** The mean of each component over the face. */
  meanOf(datum: Datum): number[] {
    const samples = this.space.element.faceBasis(this.index).samples(this.ruleDegree, 0);
    return [...project(samples, this.evaluate(datum, samples), datum.size).toArray()];
  }

  /** The cosine between the normal and the mean of a vector over the face, or 0 if that vanishes. */
  cosineOf(vector: Datum): number {
    const mean = this.meanOf(vector);
    return mean.reduce((sum, value, axis) => sum + value * this.at.normal[axis], 0) / (Math.hypot(...mean) || 1);
  }

  /** The face's place and tags, for a message. */
  describe(): string {
    const { mesh } = this.space.element;
    const tags = mesh.boundaries.filter(({ members }) => members.includes(this.index)).map(tagLabel);
    return mesh.describeFace(this.index) + (tags.length > 0 ? ` (${tags.join(", ")})` : "");
  }

  /** Warns about a datum, once for all of its faces. */
  warn({ path }: Datum, reason: () => string): void {
    const key = path.join(".");
    if (!this.warnings.has(key)) this.warnings.set(key, `${key}: ${reason()}`);
  }

  /** u_b·n = 0. No other term may be stated for the unknown on this face. */
  blockNormal(name: string): void {
    const v = this.space.unknown(name);
    const fixed = (this.current.fixed ??= new Map<number, number>());
    v.alignedFaces.add(this.index);
    for (let mode = 0; mode < v.faceModes; mode++) fixed.set(v.faceOffset + mode, 0);
  }

  /** Adds ⟨factor · datum · n, v_b⟩ to the load, for a scalar datum. */
  loadNormally(name: string, factor: number, datum: Datum | Jump): void {
    const v = this.space.unknown(name);
    const vectors = (samples: Samples): number[] =>
      [...this.sample(datum, samples)].flatMap((value) => [...this.at.normal].map((n) => factor * value * n));
    this.addLoad(v, projectOnFace(v, this.index, this.ruleDegree, vectors));
  }

  /** Adds ⟨factor · datum, v_b⟩ to the load. */
  load(name: string, datum: Datum | Jump, factor = 1): void {
    const v = this.space.unknown(name);
    this.addLoad(v, this.project(v, datum), factor);
  }

  /** Adds ⟨coefficient · (u_b − target), v_b⟩, for a scalar coefficient. */
  penalize(name: string, coefficient: Datum, target: Datum): void {
    const v = this.space.unknown(name);
    const samples = this.space.element.faceBasis(this.index).samples(this.ruleDegree, v.faceDegree);
    this.addMatrix(v, this.measure, weightedMass(samples, this.evaluate(coefficient, samples), 1, 0));

    const product = (points: Samples): Float64Array => {
      const factors = this.evaluate(coefficient, points);
      return this.evaluate(target, points).map((value, i) => value * factors[Math.floor(i / target.size)]);
    };
    this.addLoad(v, projectOnFace(v, this.index, this.ruleDegree, product));
  }

  /**
   * Adds weight · ⟨u_b − Q_b target, v_b⟩; with `points`, as x, y, z triples, the sum over those in place of the integral.
   * The face's unknowns become u_b − Q_b target, so that a huge weight does not swamp the right-hand side.
   */
  attract(name: string, weight: number, target: Datum, points?: Float64Array): void {
    const v = this.space.unknown(name);
    const { values } = (this.current.offset ??= { values: new Float64Array(this.space.faceSize) });
    forEachSlot(v, this.project(v, target), (slot, value) => (values[slot] += value));
    const basis = this.space.element.faceBasis(this.index);
    const rule = points
      ? { points, weights: new Float64Array(points.length / 3).fill(1) }
      : this.conventions.penaltyRule?.(this.index);
    const samples = rule ? sampleRule(basis, rule, v.faceDegree) : basis.samples(2 * v.faceDegree, v.faceDegree);
    this.addMatrix(v, points ? weight : weight * this.measure, sampledMass(samples));
  }

  /** u_b on the first side is u_b on the second plus Q_b jump. The unknowns of the face are those of the second. */
  offset(name: string, jump: Jump): void {
    const v = this.space.unknown(name);
    const { values } = (this.current.offset ??= { cell: this.at.cell, values: new Float64Array(this.space.faceSize) });
    forEachSlot(v, this.project(v, jump), (slot, value) => (values[slot] += value));
  }

  private get current(): FaceTerms {
    let terms = this.terms.get(this.index);
    if (!terms) this.terms.set(this.index, (terms = { anchors: 0 }));
    return terms;
  }

  private get measure(): number {
    return this.space.element.mesh.faceMeasures[this.index];
  }

  /** Adds factor · mass for each component. */
  private addMatrix(v: Unknown, factor: number, mass: Matrix): void {
    const { faceSize } = this.space;
    const matrix = (this.current.matrix ??= new Float64Array(faceSize * faceSize));
    for (let component = 0; component < v.faceComponents; component++) {
      const first = v.faceOffset + component * v.faceModes;
      for (let i = 0; i < v.faceModes; i++) {
        for (let j = 0; j < v.faceModes; j++) matrix[(first + i) * faceSize + first + j] += factor * mass.get(i, j);
      }
    }
    if (mass.get(0, 0) > 0) this.current.anchors |= 1 << this.space.unknowns.indexOf(v);
  }

  private addLoad(v: Unknown, coefficients: Matrix, factor = 1): void {
    const load = (this.current.load ??= new Float64Array(this.space.faceSize));
    forEachSlot(v, coefficients, (slot, value) => (load[slot] += factor * this.measure * value));
  }

  private project(v: Unknown, datum: Datum | Jump): Matrix {
    if ("isZero" in datum && datum.isZero) return this.space.element.workspace.zeros(v.faceComponents, v.faceModes);
    return projectOnFace(v, this.index, this.ruleDegree, (samples) => this.sample(datum, samples));
  }

  private sample(datum: Datum | Jump, samples: Samples): Float64Array {
    const { first, second } = "first" in datum ? datum : { first: datum, second: undefined };
    const values = this.evaluate(first, samples);
    if (!second) return values;
    const { faceCells } = this.space.element.mesh;
    const others = this.evaluate(
      second,
      samples,
      faceCells[2 * this.index] + faceCells[2 * this.index + 1] - this.at.cell,
    );
    return values.map((value, i) => value - others[i]);
  }

  /** On a curved face, each point has its own normal. */
  private evaluate(datum: Datum, samples: Samples, cell = this.at.cell): Float64Array {
    const { count, points, normals } = samples;
    if (!normals) return datum.evaluate(samples, { cell, normal: this.at.normal });
    const sign = this.space.element.mesh.orientation(this.index, this.at.cell);
    const values = new Float64Array(count * datum.size);
    for (let i = 0; i < count; i++) {
      const at = { cell, normal: [sign * normals[2 * i], sign * normals[2 * i + 1]] };
      values.set(
        datum.evaluate({ count: 1, points: points.subarray(3 * i) }, at).subarray(0, datum.size),
        i * datum.size,
      );
    }
    return values;
  }
}

function forEachSlot(
  v: Unknown,
  coefficients: Matrix,
  visit: (slot: number, value: number, component: number) => void,
): void {
  for (let component = 0; component < v.faceComponents; component++) {
    for (let mode = 0; mode < v.faceModes; mode++)
      visit(v.faceOffset + component * v.faceModes + mode, coefficients.get(component, mode), component);
  }
}
