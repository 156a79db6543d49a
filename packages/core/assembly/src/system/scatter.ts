import type { Matrix } from "@wgfem/dense";
import type { SparseMatrix } from "@wgfem/sparse";
import type { Assembled } from "./assembled.js";
import { Sums } from "./sums.js";

/** With this share in a magnitude, terms that cancel up to rounding leave an imbalance too small to notice. */
export const ROUNDING_SHARE = 1e-7;

/** The global system or a part of it, and all slots with their given values. */
interface Target extends Pick<Assembled, "discretization" | "numbering" | "rightSide" | "magnitudes" | "multipliers"> {
  readonly matrix: SparseMatrix;
  readonly values: Float64Array;
}

/** The logarithm of the largest diagonal entry. */
export function stiffnessOf(system: Matrix): number {
  let largest = 0;
  for (let i = 0; i < system.rows; i++) largest = Math.max(largest, system.get(i, i));
  return Math.log(largest);
}

/** Adds condensed cell systems and face terms to a system. */
export class Scatter {
  /** If so, only the upper triangle of a condensed cell system is valid. */
  private readonly isSymmetric: boolean;
  private readonly entries: Sums;
  private readonly loads: Sums;
  private readonly magnitudes: Sums;
  // The retained unknowns of the present cell that have an equation: their places in its system, and their equations.
  private readonly places: Int32Array;
  private readonly equations: Int32Array;
  private count = 0;
  /** For each place, the part of its value that is known. */
  private readonly known: Float64Array;
  private largestKnown = 0;
  // The blocks of those unknowns, and where each begins among them.
  private readonly blocks: Int32Array;
  private readonly starts: Int32Array;
  private readonly rising: Int32Array;
  private blockCount = 0;

  /** @param localBlocks For a part: 1 + its own number for each global block. */
  constructor(
    private readonly target: Target,
    private readonly localBlocks?: Int32Array,
  ) {
    this.isSymmetric = target.discretization.system !== "unsymmetric";
    const { cellSize, faceSize, element } = target.discretization.space;
    this.entries = new Sums(target.matrix.values);
    this.loads = new Sums(target.rightSide);
    this.magnitudes = new Sums(target.magnitudes);
    this.known = new Float64Array(cellSize + element.mostFaces * faceSize);
    this.places = new Int32Array(this.known.length);
    this.equations = new Int32Array(this.known.length);
    this.blocks = new Int32Array(cellSize + element.mostFaces + 1);
    this.rising = new Int32Array(this.blocks.length);
    this.starts = new Int32Array(this.blocks.length + 1);
  }

  /** The rows before `firstOwnBlock` may be in another thread's hands, and wait for `flush`. */
  add(cell: number, system: Matrix, firstOwnBlock: number): void {
    this.locateUnknowns(cell);
    this.addLoads(system, firstOwnBlock);
    this.addEntries(system, firstOwnBlock);
  }

  /** Adds the terms of a face, if it has any, and returns their `anchors`. */
  addFace(face: number): number {
    const { discretization, numbering, matrix, values } = this.target;
    const terms = discretization.faceTerms.get(face);
    if (!terms || numbering.blocks[face] < 0) return terms?.anchors ?? 0;
    const { faceSize } = discretization.space;
    const first = discretization.faceSlot(face);
    const block = this.ownNumber(numbering.blocks[face]);
    const addLoad = (row: number, load: number): void => {
      this.loads.add(row, load, true);
      this.magnitudes.add(row, Math.abs(load), true);
    };
    for (let i = 0, row = 0; i < faceSize; i++) {
      if (numbering.equations[first + i] < 0) continue;
      addLoad(matrix.blockStarts[block] + row, terms.load?.[i] ?? 0);
      for (
        let j = 0, at = matrix.locate(block, block) + row * matrix.stride(block);
        j < faceSize && terms.matrix;
        j++
      ) {
        const entry = terms.matrix[i * faceSize + j];
        if (numbering.equations[first + j] < 0) addLoad(matrix.blockStarts[block] + row, -entry * values[first + j]);
        else matrix.values[at++] += entry;
      }
      row++;
    }
    return terms.anchors;
  }

  flush(): void {
    for (const sums of [this.entries, this.loads, this.magnitudes]) sums.flush();
  }

  private locateUnknowns(cell: number): void {
    const { discretization, numbering } = this.target;
    const { element, faceSize } = discretization.space;
    const { kept, ownCount } = numbering;
    this.count = this.blockCount = this.largestKnown = 0;
    let place = 0;
    for (; place < kept.length; place++) {
      this.include(place, discretization.cellSlot(cell) + kept[place], 0);
      if (place >= ownCount) this.closeBlock(numbering.nodeBlock(cell, place - ownCount));
      else if (place === ownCount - 1) this.closeBlock(numbering.blocks[discretization.mesh.faceCount + cell]);
    }
    for (let side = 0; side < element.faceCount; side++) {
      const face = element.face(side);
      const offset = discretization.offsetOf(face, cell);
      for (let i = 0; i < faceSize; i++) this.include(place++, face * faceSize + i, offset ? offset[i] : 0);
      this.closeBlock(numbering.blocks[face]);
    }
  }

  private include(place: number, slot: number, offset: number): void {
    const equation = this.target.numbering.equations[slot];
    const known = (this.known[place] = equation < 0 ? this.target.values[slot] + offset : offset);
    if (known !== 0) this.largestKnown = Math.max(this.largestKnown, Math.abs(known));
    if (equation < 0) return;
    this.places[this.count] = place;
    this.equations[this.count++] = equation;
  }

  private ownNumber(block: number): number {
    return this.localBlocks ? this.localBlocks[block] - 1 : block;
  }

  private closeBlock(block: number): void {
    if (block < 0) return;
    this.blocks[this.blockCount++] = this.ownNumber(block);
    this.starts[this.blockCount] = this.count;
  }

  private addLoads(system: Matrix, firstOwnBlock: number): void {
    const { places, equations, known, largestKnown, blocks, starts, isSymmetric } = this;
    const { multipliers, matrix } = this.target;
    const size = system.rows;
    for (let at = 0, a = 0; at < this.count; at++) {
      if (at === starts[a + 1]) a++;
      const row = matrix.blockStarts[blocks[a]] + at - starts[a];
      const i = places[at];
      const equation = equations[at];
      let load = system.get(i, size);
      let magnitude = Math.abs(load);
      if (largestKnown > 0) {
        let lifted = 0;
        let largestEntry = 0;
        for (let j = 0; j < size; j++) {
          const entry = i > j && isSymmetric ? system.get(j, i) : system.get(i, j);
          lifted += entry * known[j];
          largestEntry = Math.max(largestEntry, Math.abs(entry));
        }
        load -= lifted;
        // In a constraint, known values are data, such as an inflow. Elsewhere they cancel, and only their rounding counts.
        magnitude += multipliers[equation] * Math.abs(lifted) + ROUNDING_SHARE * largestEntry * largestKnown;
      }
      this.loads.add(row, load, blocks[a] >= firstOwnBlock);
      this.magnitudes.add(row, magnitude, blocks[a] >= firstOwnBlock);
    }
  }

  /** Each block row is walked once, with the cell's blocks in the same rising order. */
  private addEntries({ workspace: { values: local }, offset, stride }: Matrix, firstOwnBlock: number): void {
    const { places, blocks, starts, rising, blockCount, entries, isSymmetric } = this;
    const { matrix } = this.target;
    const { values, blockStarts, largestBlock, isUniform } = matrix;
    const { items } = matrix.pattern;
    for (let a = 0; a < blockCount; a++) {
      let at = a;
      for (; at > 0 && blocks[rising[at - 1]] > blocks[a]; at--) rising[at] = rising[at - 1];
      rising[at] = a;
    }
    for (let a = 0; a < blockCount; a++) {
      const isOwn = blocks[a] >= firstOwnBlock;
      const rowStride = matrix.stride(blocks[a]);
      for (
        let next = 0, at = matrix.pattern.starts[blocks[a]], corner = matrix.valueStarts[blocks[a]];
        next < blockCount;
        next++
      ) {
        const b = rising[next];
        for (const block = blocks[b]; items[at] !== block; at++)
          corner += isUniform ? largestBlock : blockStarts[items[at] + 1] - blockStarts[items[at]];
        for (let m = starts[a], row = corner, rowEnd = starts[a + 1]; m < rowEnd; m++, row += rowStride) {
          const i = places[m];
          for (let n = starts[b], to = row, end = starts[b + 1]; n < end; n++, to++) {
            const j = places[n];
            const entry = local[offset + (i > j && isSymmetric ? j * stride + i : i * stride + j)];
            if (isOwn) values[to] += entry;
            else entries.defer(to, entry);
          }
        }
      }
    }
  }
}
