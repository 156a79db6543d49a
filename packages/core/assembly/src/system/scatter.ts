import type { Matrix } from "@wgfem/dense";
import type { Assembler } from "./assembler.js";
import { Sums } from "./sums.js";

/** With this share in a magnitude, terms that cancel up to rounding leave an imbalance too small to notice. */
export const ROUNDING_SHARE = 1e-7;

/** Adds condensed cell systems to the global one. */
export class Scatter {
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

  constructor(private readonly assembler: Assembler) {
    const { cellSize, faceSize, element } = assembler.discretization.space;
    this.entries = new Sums(assembler.matrix.values);
    this.loads = new Sums(assembler.rightSide);
    this.magnitudes = new Sums(assembler.magnitudes);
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

  flush(): void {
    for (const sums of [this.entries, this.loads, this.magnitudes]) sums.flush();
  }

  private locateUnknowns(cell: number): void {
    const { discretization, numbering } = this.assembler;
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
    const equation = this.assembler.numbering.equations[slot];
    const known = (this.known[place] = equation < 0 ? this.assembler.values[slot] + offset : offset);
    if (known !== 0) this.largestKnown = Math.max(this.largestKnown, Math.abs(known));
    if (equation < 0) return;
    this.places[this.count] = place;
    this.equations[this.count++] = equation;
  }

  private closeBlock(block: number): void {
    if (block < 0) return;
    this.blocks[this.blockCount++] = block;
    this.starts[this.blockCount] = this.count;
  }

  private addLoads(system: Matrix, firstOwnBlock: number): void {
    const { places, equations, known, largestKnown } = this;
    const { isSymmetric, multipliers, matrix } = this.assembler;
    const size = system.rows;
    const firstOwn = matrix.blockStarts[firstOwnBlock];
    for (let at = 0; at < this.count; at++) {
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
      this.loads.add(equation, load, equation >= firstOwn);
      this.magnitudes.add(equation, magnitude, equation >= firstOwn);
    }
  }

  /** Each block row is walked once, with the cell's blocks in the same rising order. */
  private addEntries({ workspace: { values: local }, offset, stride }: Matrix, firstOwnBlock: number): void {
    const { places, blocks, starts, rising, blockCount, entries } = this;
    const { matrix, isSymmetric } = this.assembler;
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
