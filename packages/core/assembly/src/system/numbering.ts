import { SparseMatrix } from "@wgfem/sparse";
import type { Arena, ElementLayout } from "@wgfem/sparse/internal";
import { allocate, type Steps, type Thread } from "@wgfem/threads/internal";
import type { Discretization } from "../discretization.js";
import { traverse } from "./traversal.js";

interface BlockList {
  add(block: number, value: number): void;
}

/** In shared memory. An entity is a face, or else a cell or a node, counted on from the faces. */
export interface Tables {
  /** The cells. Each is followed by the blocks of the faces that it is the first to meet, and by its own. */
  readonly order: Int32Array;
  /** For each place in that order, the number of blocks before it. */
  readonly blocksBefore: Int32Array;
  /** The equation of each slot, or −1. */
  readonly equations: Int32Array;
  /** The block of each entity or −1, and the entity of each block. */
  readonly blocks: Int32Array;
  readonly entities: Int32Array;
  readonly blockStarts: Int32Array;
}

/**
 * The equations of the global system: one for each slot that is neither given nor condensed. Those of one face, or
 * of one cell, form a block. The slots of a node share one equation, which is a block too.
 */
export class Numbering {
  /** The places within a cell of its unknowns that are condensed, and of those that are not. */
  readonly condensed: number[];
  readonly kept: number[];
  /** How many of the kept ones are the cell's alone. The others, which follow them, are its nodes. */
  readonly ownCount: number;
  readonly order: Int32Array;
  readonly equations: Int32Array;
  readonly blocks: Int32Array;
  readonly entities: Int32Array;
  readonly blockStarts: Int32Array;
  readonly tables: Tables;

  constructor(
    private readonly discretization: Discretization,
    tables: Tables,
  ) {
    const { nodes } = discretization;
    ({ condensed: this.condensed, kept: this.kept } = placesOf(discretization));
    this.ownCount = this.kept.length;
    this.tables = tables;
    this.order = this.tables.order;
    this.equations = this.tables.equations;
    this.blocks = this.tables.blocks;
    this.entities = this.tables.entities;
    this.blockStarts = this.tables.blockStarts;

    for (let i = 0; nodes && i < nodes.unknown.cellModes; i++) {
      const place = nodes.unknown.cellOffset + i;
      this.kept.push(place);
      for (let cell = 0; cell < this.order.length; cell++)
        this.equations[discretization.cellSlot(cell) + place] = this.blockStarts[this.nodeBlock(cell, i)] ?? -1;
    }
  }

  /** One thread makes them for all. */
  static tablesFor(discretization: Discretization, order = traverse(discretization.mesh)): Tables {
    return numberSlots(discretization, placesOf(discretization).kept, order);
  }

  /** The block of a cell's i-th node, or −1. */
  nodeBlock(cell: number, i: number): number {
    const { mesh, nodes } = this.discretization;
    return this.blocks[mesh.faceCount + mesh.cellCount + nodes!.ofPlace[cell * nodes!.unknown.cellModes + i]];
  }

  /** Whether each equation belongs to a multiplier. */
  multipliers(): Uint8Array {
    const { mesh, space, unknowns } = this.discretization;
    const flags = allocate(Uint8Array, this.blockStarts[this.blockStarts.length - 1]);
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
  createMatrix(thread: Thread, arena: Arena): Steps<SparseMatrix> {
    return SparseMatrix.fromPattern(thread, arena, this.blockStarts, (block, pattern) =>
      this.listNeighbors(block, pattern),
    );
  }

  /** Lists the blocks of a cell, its faces and its nodes. */
  listCell(cell: number, list: BlockList): void {
    const { blocks } = this;
    const { cellFaces, faceCount } = this.discretization.mesh;
    for (let at = cellFaces.starts[cell], end = cellFaces.starts[cell + 1]; at < end; at++)
      if (blocks[cellFaces.items[at]] >= 0) list.add(blocks[cellFaces.items[at]], 0);
    if (this.ownCount > 0) list.add(blocks[faceCount + cell], 0);
    for (let i = 0; i < this.kept.length - this.ownCount; i++)
      if (this.nodeBlock(cell, i) >= 0) list.add(this.nodeBlock(cell, i), 0);
  }

  /** Does so for each cell of a block, or for those that `counts`. */
  listNeighbors(block: number, list: BlockList, counts?: (cell: number) => boolean): void {
    const { faceCells, cellCount, faceCount } = this.discretization.mesh;
    const entity = this.entities[block];
    if (entity < faceCount) {
      for (let at = 2 * entity; at < 2 * entity + 2; at++)
        if (faceCells[at] >= 0 && (!counts || counts(faceCells[at]))) this.listCell(faceCells[at], list);
    } else if (entity < faceCount + cellCount) this.listCell(entity - faceCount, list);
    else
      for (const cell of this.discretization.nodes!.cells[entity - faceCount - cellCount])
        if (!counts || counts(cell)) this.listCell(cell, list);
  }

  /** The solution of the global system, from all slots. There must be no nodes. */
  equationsFrom(values: Float64Array): Float64Array {
    const { equations } = this;
    const x = allocate(Float64Array, this.blockStarts[this.entities.length]);
    for (let slot = 0; slot < values.length; slot++) if (equations[slot] >= 0) x[equations[slot]] = values[slot];
    return x;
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

function placesOf({ space, unknowns, nodes }: Discretization): Record<"condensed" | "kept", number[]> {
  const [condensed, kept]: number[][] = [[], []];
  for (const { name, cellOffset, components, cellModes } of space.unknowns.filter((v) => v !== nodes?.unknown)) {
    const { condense = true } = unknowns[name];
    for (let i = 0; i < components * cellModes; i++)
      (condense === true || (condense && i % cellModes > 0) ? condensed : kept).push(cellOffset + i);
  }
  return { condensed, kept };
}

function numberSlots(discretization: Discretization, kept: readonly number[], order: Int32Array): Tables {
  const { mesh, space, faceTerms, nodes } = discretization;
  const { faceCount, cellCount, cellFaces } = mesh;
  const { faceSize } = space;
  const blocksBefore = allocate(Int32Array, cellCount);
  const equations = allocate(Int32Array, discretization.slotCount).fill(-1, discretization.cellSlot(0));
  for (const [face, { fixed }] of faceTerms)
    for (const slot of fixed?.keys() ?? []) equations[discretization.faceSlot(face) + slot] = -1;

  const blocks = allocate(Int32Array, faceCount + cellCount + (nodes?.count ?? 0)).fill(-1);
  const entities = allocate(Int32Array, blocks.length);
  const starts = allocate(Int32Array, blocks.length + 1);
  let count = 0;
  const close = (entity: number, end: number): void => {
    if (end === starts[count]) return;
    entities[(blocks[entity] = count)] = entity;
    starts[++count] = end;
  };
  let next = 0;
  for (let place = 0; place < cellCount; place++) {
    const cell = order[place];
    blocksBefore[place] = count;
    for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1]; at++) {
      const face = cellFaces.items[at];
      if (blocks[face] >= 0) continue;
      for (let slot = face * faceSize; slot < (face + 1) * faceSize; slot++)
        if (equations[slot] === 0) equations[slot] = next++;
      close(face, next);
    }
    for (let i = 0; i < kept.length; i++) equations[discretization.cellSlot(cell) + kept[i]] = next++;
    close(faceCount + cell, next);
  }
  for (let node = 0; nodes && node < nodes.count; node++)
    if (!nodes.fixed.has(node)) close(faceCount + cellCount + node, ++next);
  return {
    order,
    blocksBefore,
    equations,
    blocks,
    entities: entities.subarray(0, count),
    blockStarts: starts.subarray(0, count + 1),
  };
}
