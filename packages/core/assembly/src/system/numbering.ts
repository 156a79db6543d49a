import { SparseMatrix, type ElementLayout } from "@wgfem/sparse";
import type { Discretization } from "../discretization.js";

/**
 * The equations of the global system: one for each slot that is neither given nor condensed. Those of one face, or
 * of one cell, form a block. The slots of a node share one equation, which is a block too.
 */
export class Numbering {
  /** The places within a cell of its unknowns that are condensed, and of those that are not. */
  readonly condensed: number[] = [];
  readonly kept: number[] = [];
  /** How many of the kept ones are the cell's alone. The others, which follow them, are its nodes. */
  readonly ownCount: number;
  /** The equation of each slot, or −1. */
  readonly equations: Int32Array;
  /** The block of each face, then of each cell, then of each node; or −1. */
  readonly blocks: Int32Array;
  readonly blockStarts: Int32Array;

  constructor(private readonly discretization: Discretization) {
    const { mesh, space, faceTerms, unknowns, nodes } = discretization;
    for (const { name, cellOffset, components, cellModes } of space.unknowns.filter((v) => v !== nodes?.unknown)) {
      const { condense = true } = unknowns[name];
      for (let i = 0; i < components * cellModes; i++) {
        (condense === true || (condense && i % cellModes > 0) ? this.condensed : this.kept).push(cellOffset + i);
      }
    }
    this.ownCount = this.kept.length;

    const equations = (this.equations = new Int32Array(discretization.slotCount).fill(-1, discretization.cellSlot(0)));
    for (const [face, { fixed }] of faceTerms)
      for (const slot of fixed?.keys() ?? []) equations[discretization.faceSlot(face) + slot] = -1;

    const firstNode = mesh.faceCount + mesh.cellCount;
    this.blocks = new Int32Array(firstNode + (nodes?.count ?? 0)).fill(-1);
    const starts = new Int32Array(this.blocks.length + 1);
    let count = 0;
    for (let entity = 0, next = 0; entity < this.blocks.length; entity++) {
      if (entity < mesh.faceCount) {
        for (let slot = entity * space.faceSize; slot < (entity + 1) * space.faceSize; slot++)
          if (equations[slot] === 0) equations[slot] = next++;
      } else if (entity < firstNode) {
        for (const place of this.kept) equations[discretization.cellSlot(entity - mesh.faceCount) + place] = next++;
      } else if (!nodes!.fixed.has(entity - firstNode)) next++;
      if (next === starts[count]) continue;
      this.blocks[entity] = count;
      starts[++count] = next;
    }
    this.blockStarts = starts.subarray(0, count + 1);

    for (let i = 0; nodes && i < nodes.unknown.cellModes; i++) {
      const place = nodes.unknown.cellOffset + i;
      this.kept.push(place);
      for (let cell = 0; cell < mesh.cellCount; cell++)
        equations[discretization.cellSlot(cell) + place] = starts[this.nodeBlock(cell, i)] ?? -1;
    }
  }

  /** The block of a cell's i-th node, or −1. */
  nodeBlock(cell: number, i: number): number {
    const { mesh, nodes } = this.discretization;
    return this.blocks[mesh.faceCount + mesh.cellCount + nodes!.ofPlace[cell * nodes!.unknown.cellModes + i]];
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
    const nodeCount = this.kept.length - this.ownCount;
    const items = new Int32Array(cellFaces.items.length + (1 + nodeCount) * cellCount);
    for (let cell = 0, end = 0; cell < cellCount; cell++) {
      for (let at = cellFaces.starts[cell]; at <= cellFaces.starts[cell + 1]; at++) {
        const block = this.blocks[at < cellFaces.starts[cell + 1] ? cellFaces.items[at] : faceCount + cell];
        if (block >= 0) items[end++] = block;
      }
      for (let i = 0; i < nodeCount; i++) if (this.nodeBlock(cell, i) >= 0) items[end++] = this.nodeBlock(cell, i);
      starts[cell + 1] = end;
    }
    return SparseMatrix.fromCliques(this.blockStarts, { starts, items });
  }

  /** The cells of each block, for ordering; or nothing with nodes, which belong to many. */
  layout(): ElementLayout | undefined {
    if (this.discretization.nodes) return undefined;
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
    const { mesh, space } = this.discretization;
    const slot = this.equations.indexOf(equation);
    const inCells = slot - this.discretization.cellSlot(0);
    return inCells < 0
      ? mesh.describeFace(Math.floor(slot / space.faceSize))
      : mesh.describeCell(Math.floor(inCells / space.cellSize));
  }
}
