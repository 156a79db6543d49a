import type { Matrix } from "@wgfem/dense";
import type { Mesh } from "@wgfem/mesh";
import { ProblemError, type Material, type OptionValues } from "@wgfem/problem";
import type { ResolvedProblem } from "@wgfem/problem/internal";
import { Element, LocalSpace } from "@wgfem/weak-operators/internal";
import type { SchemeDefinition, SchemeUnknown, SystemKind, Terms } from "./definition.js";
import { CellForm } from "./forms/cell-form.js";
import { FaceForm, type FaceTerms } from "./forms/face-form.js";
import { secondsPerCell } from "./solver/costs.js";
import { Nodes } from "./system/nodes.js";

export type Options = OptionValues<Terms["options"]>;

/**
 * A scheme applied to a problem: its cell forms and face terms. Every coefficient of every weak function has a slot
 * in one long vector, first those of the faces and then those of the cells.
 */
export class Discretization {
  readonly mesh: Mesh;
  readonly unknowns: Readonly<Record<string, SchemeUnknown>>;
  readonly space: LocalSpace;
  readonly form: CellForm<Options>;
  readonly faceTerms: Map<number, FaceTerms>;
  readonly system: SystemKind;
  /** Those of the continuous unknown, if there is one. */
  readonly nodes: Nodes | undefined;
  readonly warnings: string[] = [];
  readonly slotCount: number;
  /** The degree of the rule for data in a cell. */
  readonly ruleDegree: number;

  /** Threads take the cells in chunks of about 20 ms. */
  readonly chunkSize: number;
  readonly chunkCount: number;

  private hasOffsets: boolean;

  /** @param extraRuleDegree Raises the degree of the rules for data. */
  constructor(
    readonly definition: SchemeDefinition,
    readonly problem: ResolvedProblem,
    extraRuleDegree = 0,
  ) {
    this.mesh = problem.mesh;
    this.unknowns = definition.unknowns(problem.degree, problem.options as Options);
    this.space = new LocalSpace(new Element(this.mesh), this.unknowns);
    this.slotCount = this.cellSlot(this.mesh.cellCount);
    const facesPerCell = this.mesh.cellFaces.items.length / this.mesh.cellCount;
    const size = this.space.cellSize + facesPerCell * this.space.faceSize;
    this.chunkSize = Math.ceil(0.02 / secondsPerCell(size, facesPerCell === this.mesh.dimension + 1));
    this.chunkCount = Math.ceil(this.mesh.cellCount / this.chunkSize);
    // A mesh of few cells resolves the data worst, and there a finer rule costs least.
    const forCoarseMesh = Math.round(18 / this.mesh.cellCount ** (0.5 / this.mesh.dimension));
    this.ruleDegree = Math.max(2 * Math.max(problem.degree, this.space.degree) + 2, forCoarseMesh) + extraRuleDegree;
    this.form = new CellForm(problem, this.space, this.ruleDegree);
    const { system } = definition;
    this.system =
      typeof system === "function"
        ? system(
            this.form.options,
            problem.materials.list.map(({ coefficients }) => coefficients),
          )
        : system;
    this.form.isSymmetric = this.system !== "unsymmetric";
    const continuous = this.space.unknowns.find(({ name }) => this.unknowns[name].continuous);
    this.nodes = continuous && new Nodes(continuous);
    this.faceTerms = this.collectFaceTerms();
    this.hasOffsets = [...this.faceTerms.values()].some(({ offset }) => offset);
  }

  /** The first slot of a face. */
  faceSlot(face: number): number {
    return face * this.space.faceSize;
  }

  cellSlot(cell: number): number {
    return this.mesh.faceCount * this.space.faceSize + cell * this.space.cellSize;
  }

  /** Fills `form.system` for a cell. Of a symmetric one, the upper triangle may be enough. */
  build(cell: number, isWhole = true): Material {
    const material = this.form.select(cell);
    this.definition.cell(this.form, material.coefficients);
    if (isWhole) this.form.mirror();
    return material;
  }

  /** Writes the values that conditions give into a vector of slots. */
  setGivenValues(values: Float64Array): Float64Array {
    const { nodes } = this;
    for (const [face, { fixed }] of this.faceTerms)
      fixed?.forEach((value, slot) => (values[this.faceSlot(face) + slot] = value));
    for (let cell = 0; nodes && cell < this.mesh.cellCount; cell++) {
      const part = this.nodalPart(values, cell);
      part.forEach((_, i) => (part[i] = nodes.fixed.get(nodes.ofPlace[cell * part.length + i]) ?? 0));
    }
    return values;
  }

  /** A cell's slots of the continuous unknown. */
  nodalPart(values: Float64Array, cell: number): Float64Array {
    const { cellOffset, cellModes } = this.nodes!.unknown;
    return values.subarray(this.cellSlot(cell) + cellOffset, this.cellSlot(cell) + cellOffset + cellModes);
  }

  /** From now on the second cell of a face with no jump sees its unknowns plus these values. */
  separate(face: number, values: Float64Array): void {
    this.faceTerms.set(face, {
      anchors: 0,
      ...this.faceTerms.get(face),
      offset: { cell: this.mesh.faceCells[2 * face + 1], values },
    });
    this.hasOffsets = true;
  }

  /** What a cell adds to the unknowns of one of its faces, on the first side of a jump or at a penalized value. */
  offsetOf(face: number, cell: number): Float64Array | undefined {
    const offset = this.hasOffsets ? this.faceTerms.get(face)?.offset : undefined;
    return offset && (offset.cell ?? cell) === cell ? offset.values : undefined;
  }

  /** The selected cell's part of a vector of slots, as a column of its local unknowns. */
  gather(values: Float64Array): Matrix {
    const { element, cellSize, faceSize, size } = this.space;
    const column = element.workspace.uninitialized(size, 1);
    for (let i = 0, slot = this.cellSlot(element.cell); i < cellSize; i++) column.set(i, 0, values[slot + i]);
    for (let side = 0, row = cellSize; side < element.faceCount; side++) {
      const face = element.face(side);
      const offset = this.offsetOf(face, element.cell);
      for (let i = 0; i < faceSize; i++)
        column.set(row++, 0, values[this.faceSlot(face) + i] + (offset ? offset[i] : 0));
    }
    return column;
  }

  private collectFaceTerms(): Map<number, FaceTerms> {
    const { definition, problem, mesh } = this;
    // Faces with data are few, so a finer rule costs little.
    const form = new FaceForm(this.space, this.ruleDegree + 2, this.nodes, problem.conventions);
    for (const { faces, conditions, material } of problem.boundary) {
      for (const face of faces) {
        form.select(face, mesh.faceCells[2 * face]);
        definition.boundary(
          form,
          conditions as Parameters<SchemeDefinition["boundary"]>[1],
          material.coefficients,
          this.form,
        );
      }
    }
    for (const { faces, firstCells, jumps } of problem.interfaces) {
      faces.forEach((face, i) => {
        const isFixed = form.terms.get(face)?.fixed !== undefined;
        const stated = Object.values(jumps).find((jump) => !jump?.second);
        if (isFixed && stated)
          throw new ProblemError(
            stated.first.path,
            `clashes with the boundary condition on ${mesh.describeFace(face)}`,
          );
        form.select(face, firstCells[i]);
        definition.interface?.(form, jumps);
        // A condition on an inner face is evaluated in its first cell, so that cell must see the value unchanged.
        const terms = form.terms.get(face);
        if (terms?.offset?.cell === mesh.faceCells[2 * face])
          terms.fixed?.forEach((value, slot, fixed) => fixed.set(slot, value - terms.offset!.values[slot]));
      });
    }
    this.warnings.push(...form.warnings.values());
    return form.terms;
  }
}
