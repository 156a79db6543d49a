import type { Matrix } from "@wgfem/dense";
import { tagLabel } from "@wgfem/mesh";
import type { Datum, Jump } from "@wgfem/problem";
import { project, projectOnFace, type LocalSpace, type Samples, type Unknown } from "@wgfem/weak-operators";
import type { Nodes } from "../system/nodes.js";
import { weightedMass } from "./weighting.js";

/** What the conditions on one face add. Each array runs over the unknowns of a face. */
export interface FaceTerms {
  /** The unknowns that are given, with their values. */
  fixed?: Map<number, number>;
  load?: Float64Array;
  /** Row after row. */
  matrix?: Float64Array;
  /** One of the face's cells sees its unknowns plus these values. */
  offset?: { readonly cell: number; readonly values: Float64Array };
  /** As `CellForm.anchors`. */
  anchors: number;
}

/** The terms of one face at a time, which a scheme states from the conditions there. */
export class FaceForm {
  /** @internal By face. */
  readonly terms = new Map<number, FaceTerms>();

  /** @internal By the key of the problem that they concern. */
  readonly warnings = new Map<string, string>();

  private face = -1;
  private readonly at: { cell: number; normal: Float64Array };

  /** @internal */
  constructor(
    private readonly space: LocalSpace,
    private readonly ruleDegree: number,
    private readonly nodes: Nodes | undefined,
  ) {
    this.at = { cell: -1, normal: new Float64Array(space.element.dimension) };
  }

  /** @internal Moves to a face, with the normal out of one of its cells. */
  select(face: number, cell: number): void {
    const { element } = this.space;
    const { mesh } = element;
    element.select(cell);
    this.face = face;
    this.at.cell = cell;
    for (let axis = 0; axis < mesh.dimension; axis++)
      this.at.normal[axis] = mesh.orientation(face, cell) * mesh.faceNormals[3 * face + axis];
  }

  /** u_b = Q_b datum, in the components that the datum gives. A continuous function takes it at its nodes. */
  prescribe(name: string, datum: Datum): void {
    const v = this.space.unknown(name);
    if (v === this.nodes?.unknown) {
      const { nodes, points } = this.nodes.onFace(this.face, this.at.cell);
      const values = datum.evaluate({ count: nodes.length, points }, this.at);
      return nodes.forEach((node, i) => this.nodes!.fixed.set(node, values[i]));
    }
    const fixed = (this.current.fixed ??= new Map<number, number>());
    forEachSlot(v, this.project(v, datum), (slot, value, component) => {
      if (!datum.free[component]) fixed.set(slot, value);
    });
  }

  /** u_b = 0 */
  block(name: string): void {
    const { faceOffset, faceComponents, faceModes } = this.space.unknown(name);
    const fixed = (this.current.fixed ??= new Map<number, number>());
    for (let i = 0; i < faceComponents * faceModes; i++) fixed.set(faceOffset + i, 0);
  }

  /** The cosine between the normal and the mean of a vector over the face, or 0 if that vanishes. */
  cosineOf(vector: Datum): number {
    const samples = this.space.element.faceBasis(this.face).samples(this.ruleDegree, 0);
    const mean = project(samples, vector.evaluate(samples, this.at), vector.size).toArrays().flat();
    return mean.reduce((sum, value, axis) => sum + value * this.at.normal[axis], 0) / (Math.hypot(...mean) || 1);
  }

  /** The face's place and tags, for a message. */
  describe(): string {
    const { mesh } = this.space.element;
    const tags = mesh.boundaries.filter(({ members }) => members.includes(this.face)).map(tagLabel);
    return mesh.describeFace(this.face) + (tags.length > 0 ? ` (${tags.join(", ")})` : "");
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
    v.alignedFaces.add(this.face);
    for (let mode = 0; mode < v.faceModes; mode++) fixed.set(v.faceOffset + mode, 0);
  }

  /** Adds ⟨factor · datum · n, v_b⟩ to the load, for a scalar datum. */
  loadNormally(name: string, factor: number, datum: Datum | Jump): void {
    const v = this.space.unknown(name);
    const vectors = (samples: Samples): number[] =>
      [...this.sample(datum, samples)].flatMap((value) => [...this.at.normal].map((n) => factor * value * n));
    this.addLoad(v, projectOnFace(v, this.face, this.ruleDegree, vectors));
  }

  /** Adds ⟨factor · datum, v_b⟩ to the load. */
  load(name: string, datum: Datum | Jump, factor = 1): void {
    const v = this.space.unknown(name);
    this.addLoad(v, this.project(v, datum), factor);
  }

  /** Adds ⟨coefficient · (u_b − target), v_b⟩, for a scalar coefficient. */
  penalize(name: string, coefficient: Datum, target: Datum): void {
    const { element, faceSize } = this.space;
    const v = this.space.unknown(name);
    const samples = element.faceBasis(this.face).samples(this.ruleDegree, v.faceDegree);
    const mass = weightedMass(samples, coefficient.evaluate(samples, this.at), 1, 0);
    const matrix = (this.current.matrix ??= new Float64Array(faceSize * faceSize));
    for (let component = 0; component < v.faceComponents; component++) {
      const first = v.faceOffset + component * v.faceModes;
      for (let i = 0; i < v.faceModes; i++) {
        for (let j = 0; j < v.faceModes; j++)
          matrix[(first + i) * faceSize + first + j] += this.measure * mass.get(i, j);
      }
    }
    if (mass.get(0, 0) > 0) this.current.anchors |= 1 << this.space.unknowns.indexOf(v);

    const product = (points: Samples): Float64Array => {
      const factors = coefficient.evaluate(points, this.at);
      return target.evaluate(points, this.at).map((value, i) => value * factors[Math.floor(i / target.size)]);
    };
    this.addLoad(v, projectOnFace(v, this.face, this.ruleDegree, product));
  }

  /** u_b on the first side is u_b on the second plus Q_b jump. The unknowns of the face are those of the second. */
  offset(name: string, jump: Jump): void {
    const v = this.space.unknown(name);
    const { values } = (this.current.offset ??= { cell: this.at.cell, values: new Float64Array(this.space.faceSize) });
    forEachSlot(v, this.project(v, jump), (slot, value) => (values[slot] += value));
  }

  private get current(): FaceTerms {
    let terms = this.terms.get(this.face);
    if (!terms) this.terms.set(this.face, (terms = { anchors: 0 }));
    return terms;
  }

  private get measure(): number {
    return this.space.element.mesh.faceMeasures[this.face];
  }

  private addLoad(v: Unknown, coefficients: Matrix, factor = 1): void {
    const load = (this.current.load ??= new Float64Array(this.space.faceSize));
    forEachSlot(v, coefficients, (slot, value) => (load[slot] += factor * this.measure * value));
  }

  private project(v: Unknown, datum: Datum | Jump): Matrix {
    return projectOnFace(v, this.face, this.ruleDegree, (samples) => this.sample(datum, samples));
  }

  private sample(datum: Datum | Jump, samples: Samples): Float64Array {
    const { first, second } = "first" in datum ? datum : { first: datum, second: undefined };
    const values = first.evaluate(samples, this.at);
    if (!second) return values;
    const { faceCells } = this.space.element.mesh;
    const beyond = {
      cell: faceCells[2 * this.face] + faceCells[2 * this.face + 1] - this.at.cell,
      normal: this.at.normal,
    };
    const others = second.evaluate(samples, beyond);
    return values.map((value, i) => value - others[i]);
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
