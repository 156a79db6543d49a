import { SparseMatrix, type ElementLayout } from "@wgfem/sparse";
import type { Discretization } from "../discretization.js";

/**
 * The equations of the global system: one for each slot that is neither given nor condensed. Those of one face, or
 * of one cell, form a block.
 */
export class Numbering {
  /** The places within a cell of its unknowns that are condensed, and of those that are not. */
  readonly condensed: number[] = [];
  readonly kept: number[] = [];
  /** The equation of each slot, or −1. */
  readonly equations: Int32Array;
  /** The block of each face and then of each cell, or −1. */
  readonly blocks: Int32Array;
  readonly blockStarts: Int32Array;

  constructor(private readonly discretization: Discretization) {
    const { mesh, space, faceTerms, unknowns } = discretization;
    for (const { name, cellOffset, components, cellModes } of space.unknowns) {
      const { condense = true } = unknowns[name];
      for (let i = 0; i < components * cellModes; i++) {
        (condense === true || (condense && i % cellModes > 0) ? this.condensed : this.kept).push(cellOffset + i);
      }
    }

    const equations = (this.equations = new Int32Array(discretization.slotCount).fill(-1, discretization.cellSlot(0)));
    for (const [face, { fixed }] of faceTerms)
      for (const slot of fixed?.keys() ?? []) equations[discretization.faceSlot(face) + slot] = -1;

    this.blocks = new Int32Array(mesh.faceCount + mesh.cellCount).fill(-1);
    const starts = new Int32Array(mesh.faceCount + (this.kept.length > 0 ? mesh.cellCount : 0) + 1);
    let count = 0;
    let next = 0;
    for (let entity = 0; entity + 1 < starts.length; entity++) {
      if (entity < mesh.faceCount) {
        for (let slot = entity * space.faceSize; slot < (entity + 1) * space.faceSize; slot++)
          if (equations[slot] === 0) equations[slot] = next++;
      } else
        for (const place of this.kept) equations[discretization.cellSlot(entity - mesh.faceCount) + place] = next++;
      if (next === starts[count]) continue;
      this.blocks[entity] = count;
      starts[++count] = next;
    }
    this.blockStarts = starts.subarray(0, count + 1);
  }

  /** Whether each equation belongs to a multiplier. */
  multipliers(): Uint8Array {
    const { mesh, space, unknowns } = this.discretization;
    const flags = new Uint8Array(this.blockStarts[this.blockStarts.length - 1]);
    const mark = (firstSlot: number, count: number): void => {
      for (let slot = firstSlot; slot < firstSlot + count; slot++)
        if (this.equations[slot] >= 0) flags[this.equations[slot]] = 1;
    };
    for (const v of space.unknowns.filter(({ name }) => unknowns[name].multiplier)) {
      for (let face = 0; face < mesh.faceCount; face++)
        mark(this.discretization.faceSlot(face) + v.faceOffset, v.faceComponents * v.faceModes);
      for (let cell = 0; cell < mesh.cellCount; cell++)
        mark(this.discretization.cellSlot(cell) + v.cellOffset, v.components * v.cellModes);
    }
    return flags;
  }

  /** A matrix of zeros in which the blocks of each cell and its faces are coupled. */
  createMatrix(): SparseMatrix {
    const { cellFaces, cellCount, faceCount } = this.discretization.mesh;
    const starts = new Int32Array(cellCount + 1);
    const items = new Int32Array(cellFaces.items.length + cellCount);
    for (let cell = 0, end = 0; cell < cellCount; cell++) {
      for (let at = cellFaces.starts[cell]; at <= cellFaces.starts[cell + 1]; at++) {
        const block = this.blocks[at < cellFaces.starts[cell + 1] ? cellFaces.items[at] : faceCount + cell];
        if (block >= 0) items[end++] = block;
      }
      starts[cell + 1] = end;
    }
    return SparseMatrix.fromCliques(this.blockStarts, { starts, items });
  }

  /** The cells of each block, for ordering. */
  layout(): ElementLayout {
    const { dimension, cellCount, cellCentroids, faceCount, faceCells } = this.discretization.mesh;
    const centers = new Float64Array(dimension * cellCount);
    for (let cell = 0; cell < cellCount; cell++) {
      for (let axis = 0; axis < dimension; axis++) centers[dimension * cell + axis] = cellCentroids[3 * cell + axis];
    }
    const blockElements = new Int32Array(2 * (this.blockStarts.length - 1));
    for (let entity = 0; entity < this.blocks.length; entity++) {
      const block = this.blocks[entity];
      if (block < 0) continue;
      const first = entity < faceCount ? faceCells[2 * entity] : entity - faceCount;
      blockElements[2 * block] = first;
      blockElements[2 * block + 1] = entity < faceCount ? Math.max(first, faceCells[2 * entity + 1]) : first;
    }
    return { dimension, centers, blockElements };
  }

  /** The face or cell of an equation, for a message. */
  describe(equation: number): string {
    const { mesh } = this.discretization;
    const entity = this.blocks.indexOf(this.blockStarts.findLastIndex((start) => start <= equation));
    return entity < mesh.faceCount ? mesh.describeFace(entity) : mesh.describeCell(entity - mesh.faceCount);
  }
}
