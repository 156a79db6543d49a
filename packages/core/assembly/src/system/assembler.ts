import type { Matrix } from "@wgfem/dense";
import { equilibrate, type SparseMatrix } from "@wgfem/sparse";
import type { Discretization } from "../discretization.js";
import { Condensation } from "./condensation.js";
import { Numbering } from "./numbering.js";

/** With this share in a magnitude, terms that cancel up to rounding leave an imbalance too small to notice. */
export const ROUNDING_SHARE = 1e-7;

/** Sums the condensed cell systems and the face terms into the global system. */
export class Assembler {
  readonly numbering: Numbering;
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
  /** For each equation, the sum of the sizes of the data's contributions, against which an imbalance is judged. */
  readonly magnitudes: Float64Array;
  /** For each equation, whether it is a multiplier's. */
  readonly multipliers: Uint8Array;
  /** For each cell, the `anchors` of its terms and of those on its faces. */
  readonly anchors: Uint8Array;

  private readonly condensation: Condensation;
  /** If so, only the upper triangle of a condensed cell system is valid. */
  readonly isSymmetric: boolean;
  /** All slots. Until `complete` only the given ones are set. */
  private readonly values: Float64Array;
  // For each retained unknown of the present cell: its equation or −1, and the part of its value that is known.
  private readonly equations: Int32Array;
  private readonly known: Float64Array;
  // For the cell, each of its nodes and each of its faces: the block or −1, and where its unknowns begin.
  private readonly blocks: Int32Array;
  private readonly starts: Int32Array;

  /** @param extraLoad By slot; it is added to the loads of the cells. */
  constructor(
    readonly discretization: Discretization,
    private readonly extraLoad?: Float64Array,
  ) {
    const { mesh, space } = discretization;
    this.numbering = new Numbering(discretization);
    this.condensation = new Condensation(discretization, this.numbering);
    this.isSymmetric = discretization.system !== "unsymmetric";
    this.matrix = this.numbering.createMatrix();
    this.rightSide = new Float64Array(this.matrix.size);
    this.magnitudes = new Float64Array(this.matrix.size);
    this.multipliers = this.numbering.multipliers();
    this.anchors = new Uint8Array(mesh.cellCount);
    this.values = new Float64Array(discretization.slotCount);

    const { mostFaces } = space.element;
    this.equations = new Int32Array(space.cellSize + mostFaces * space.faceSize);
    this.known = new Float64Array(this.equations.length);
    this.blocks = new Int32Array(space.cellSize + mostFaces + 1);
    this.starts = new Int32Array(space.cellSize + mostFaces + 2);
    this.addFaceTerms();
    const { nodes } = discretization;
    if (nodes)
      this.forEachNodalPart((part, cell) =>
        part.forEach((_, i) => (part[i] = nodes.fixed.get(nodes.ofPlace[cell * part.length + i]) ?? 0)),
      );
  }

  addCells(start: number, end: number): void {
    for (let cell = start; cell < end; cell++) {
      const system = this.condensation.condense(cell, this.extraLoad);
      this.anchors[cell] |= this.discretization.form.anchors;
      const entities = this.locateUnknowns(cell);
      this.scatterLoad(system);
      this.scatterMatrix(system, entities);
    }
  }

  /** The scales under which the assembled matrix has entries of size 1. */
  scales(): Float64Array {
    return equilibrate(this.matrix, (row) => this.multipliers[row] === 1);
  }

  /** All slots, from the solution of the global system. */
  complete(x: Float64Array): Float64Array {
    const { values } = this;
    const { equations } = this.numbering;
    for (let slot = 0; slot < values.length; slot++) if (equations[slot] >= 0) values[slot] = x[equations[slot]];
    this.condensation.recover(values);
    const { nodes } = this.discretization;
    if (nodes) this.forEachNodalPart((part) => nodes.toCoefficients(part));
    return values;
  }

  /** Visits each cell's slots of the continuous unknown. */
  private forEachNodalPart(visit: (part: Float64Array, cell: number) => void): void {
    const { cellOffset, cellModes } = this.discretization.nodes!.unknown;
    for (let cell = 0; cell < this.discretization.mesh.cellCount; cell++) {
      const first = this.discretization.cellSlot(cell) + cellOffset;
      visit(this.values.subarray(first, first + cellModes), cell);
    }
  }

  private addFaceTerms(): void {
    const { discretization, matrix } = this;
    const { equations, blocks, blockStarts } = this.numbering;
    const { faceSize } = discretization.space;
    for (const [face, terms] of discretization.faceTerms) {
      const first = discretization.faceSlot(face);
      const block = blocks[face];
      terms.fixed?.forEach((value, slot) => (this.values[first + slot] = value));
      this.anchors[discretization.mesh.faceCells[2 * face]] |= terms.anchors;
      for (let i = 0; i < faceSize; i++) {
        const row = equations[first + i];
        if (row < 0) continue;
        this.addLoad(row, terms.load?.[i] ?? 0);
        for (let j = 0; j < faceSize && terms.matrix; j++) {
          const column = equations[first + j];
          const entry = terms.matrix[i * faceSize + j];
          if (column < 0) this.addLoad(row, -entry * this.values[first + j]);
          else
            matrix.values[
              matrix.locate(block, block) +
                (row - blockStarts[block]) * matrix.stride(block) +
                column -
                blockStarts[block]
            ] += entry;
        }
      }
    }
  }

  private addLoad(equation: number, value: number): void {
    this.rightSide[equation] += value;
    this.magnitudes[equation] += Math.abs(value);
  }

  /** Fills the four local lists, and returns the number of blocks in them. */
  private locateUnknowns(cell: number): number {
    const { discretization, numbering, equations, known, blocks, starts } = this;
    const { element, faceSize } = discretization.space;
    let count = 0;
    let entities = 0;
    blocks[entities++] = numbering.blocks[discretization.mesh.faceCount + cell];
    for (const place of numbering.kept) {
      const slot = discretization.cellSlot(cell) + place;
      if (count >= numbering.ownCount) {
        blocks[entities] = numbering.nodeBlock(cell, count - numbering.ownCount);
        starts[entities++] = count;
      }
      equations[count] = numbering.equations[slot];
      known[count++] = this.values[slot];
    }
    for (let side = 0; side < element.faceCount; side++) {
      const face = element.face(side);
      const offset = discretization.offsetOf(face, cell);
      blocks[entities] = numbering.blocks[face];
      starts[entities++] = count;
      for (let i = 0, slot = face * faceSize; i < faceSize; i++, slot++) {
        equations[count] = numbering.equations[slot];
        known[count] = (equations[count] < 0 ? this.values[slot] : 0) + (offset ? offset[i] : 0);
        count++;
      }
    }
    starts[entities] = count;
    return entities;
  }

  private scatterLoad(system: Matrix): void {
    const { equations, known } = this;
    const size = system.rows;
    for (let i = 0; i < size; i++) if (equations[i] >= 0) this.addLoad(equations[i], system.get(i, size));
    let largestKnown = 0;
    for (let j = 0; j < size; j++) largestKnown = Math.max(largestKnown, Math.abs(known[j]));
    for (let i = 0; i < size && largestKnown > 0; i++) {
      if (equations[i] < 0) continue;
      let lifted = 0;
      let largestEntry = 0;
      for (let j = 0; j < size; j++) {
        const entry = i > j && this.isSymmetric ? system.get(j, i) : system.get(i, j);
        lifted += entry * known[j];
        largestEntry = Math.max(largestEntry, Math.abs(entry));
      }
      this.rightSide[equations[i]] -= lifted;
      // In a constraint, known values are data, such as an inflow. Elsewhere they cancel, and only their rounding counts.
      this.magnitudes[equations[i]] +=
        this.multipliers[equations[i]] * Math.abs(lifted) + ROUNDING_SHARE * largestEntry * largestKnown;
    }
  }

  private scatterMatrix({ workspace: { values: local }, offset, stride }: Matrix, entities: number): void {
    const { equations, blocks, starts, matrix, isSymmetric } = this;
    const { values } = matrix;
    for (let a = 0; a < entities; a++) {
      if (blocks[a] < 0) continue;
      const rowStride = matrix.stride(blocks[a]);
      for (let b = 0; b < entities; b++) {
        if (blocks[b] < 0) continue;
        for (let i = starts[a], row = matrix.locate(blocks[a], blocks[b]); i < starts[a + 1]; i++) {
          if (equations[i] < 0) continue;
          for (let j = starts[b], to = row; j < starts[b + 1]; j++) {
            if (equations[j] >= 0)
              values[to++] += local[offset + (i > j && isSymmetric ? j * stride + i : i * stride + j)];
          }
          row += rowStride;
        }
      }
    }
  }
}
