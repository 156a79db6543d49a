import { equilibrate, type Arena, type SparseMatrix } from "@wgfem/sparse";
import { allocate, type Steps, type Thread } from "@wgfem/threads";
import type { Discretization } from "../discretization.js";
import { Condensation, recoveryStart } from "./condensation.js";
import { Numbering } from "./numbering.js";
import { Scatter } from "./scatter.js";

type Arrays = Record<"rightSide" | "magnitudes" | "values" | "recovery" | "diagonal", Float64Array> &
  Record<"multipliers" | "anchors", Uint8Array> & { stiffness: Float32Array };

/** The global system, as the sum of the condensed cell systems and the face terms. Each thread has its own view of it. */
export class Assembler {
  readonly rightSide: Float64Array;
  /** For each equation, the sum of the sizes of the data's contributions, against which an imbalance is judged. */
  readonly magnitudes: Float64Array;
  /** For each equation, whether it is a multiplier's. */
  readonly multipliers: Uint8Array;
  /** For each cell, the `anchors` of its terms and of those on its faces. */
  readonly anchors: Uint8Array;
  /** For each cell, the logarithm of the largest diagonal entry of its condensed matrix. */
  readonly stiffness: Float32Array;
  /** All slots. Until `complete` only the given ones are set. */
  readonly values: Float64Array;
  /** If so, only the upper triangle of a condensed cell system is valid. */
  readonly isSymmetric: boolean;

  private readonly condensation: Condensation;
  private readonly diagonal: Float64Array;
  private knownScales: Float64Array | undefined;

  private constructor(
    readonly discretization: Discretization,
    readonly numbering: Numbering,
    readonly matrix: SparseMatrix,
    arrays: Arrays,
  ) {
    this.rightSide = arrays.rightSide;
    this.magnitudes = arrays.magnitudes;
    this.multipliers = arrays.multipliers;
    this.anchors = arrays.anchors;
    this.stiffness = arrays.stiffness;
    this.diagonal = arrays.diagonal;
    this.values = arrays.values;
    this.isSymmetric = discretization.system !== "unsymmetric";
    this.condensation = new Condensation(discretization, numbering, arrays.recovery);
  }

  /** With the face terms, but no cell yet. */
  static *create(thread: Thread, discretization: Discretization, arena: Arena): Steps<Assembler> {
    const { mesh, nodes, slotCount } = discretization;
    const first = thread.index === 0 ? new Numbering(discretization) : undefined;
    const tables = yield* thread.broadcast(() => first!.tables);
    const numbering = first ?? new Numbering(discretization, tables);
    const matrix = yield* numbering.createMatrix(thread, arena);
    const recoveryLength = recoveryStart(discretization, numbering, mesh.cellCount);
    const arrays = yield* thread.broadcast(() => ({
      rightSide: arena.allocate(Float64Array, matrix.size),
      magnitudes: allocate(Float64Array, matrix.size),
      multipliers: numbering.multipliers(),
      anchors: allocate(Uint8Array, mesh.cellCount),
      stiffness: allocate(Float32Array, mesh.cellCount),
      diagonal: arena.allocate(Float64Array, matrix.size),
      values: allocate(Float64Array, slotCount),
      // In the arena its pages may be warm, but a large one would crowd out what the kernels need.
      recovery:
        recoveryLength < 2 ** 24
          ? arena.allocate(Float64Array, recoveryLength)
          : allocate(Float64Array, recoveryLength),
    }));
    const assembler = new Assembler(discretization, numbering, matrix, arrays);
    if (thread.index === 0) assembler.addFaceTerms();
    if (nodes)
      assembler.forEachNodalPart((part, cell) =>
        part.forEach((_, i) => (part[i] = nodes.fixed.get(nodes.ofPlace[cell * part.length + i]) ?? 0)),
      );
    yield* thread.barrier();
    return assembler;
  }

  /**
   * Each entry gets its terms in the order of the cells, so its bits depend neither on timing nor on the threads.
   *
   * @param extraLoad By slot; it is added to the loads of the cells.
   */
  *addCells(thread: Thread, extraLoad?: Float64Array): Steps {
    const { discretization, condensation, anchors, stiffness } = this;
    const { order, blocksBefore } = this.numbering.tables;
    const { chunkSize, chunkCount, form } = discretization;
    const scatter = new Scatter(this);
    yield* thread.forEachChunk(chunkCount, (chunk) => {
      const end = Math.min(order.length, (chunk + 1) * chunkSize);
      const firstOwnBlock = thread.count > 1 ? blocksBefore[chunk * chunkSize] : 0;
      for (let place = chunk * chunkSize; place < end; place++) {
        const cell = order[place];
        const system = condensation.condense(cell, extraLoad);
        scatter.add(cell, system, firstOwnBlock);
        let largest = 0;
        for (let i = 0; i < system.rows; i++) largest = Math.max(largest, system.get(i, i));
        stiffness[cell] = Math.log(largest);
        anchors[cell] |= form.anchors;
      }
    });
    scatter.flush();
    yield* thread.barrier();
    this.matrix.diagonal(this.diagonal, ...thread.range(this.matrix.blockCount));
    yield* thread.barrier();
  }

  /** The scales under which the assembled matrix has entries of size 1. */
  scales(): Float64Array {
    return (this.knownScales ??= equilibrate(this.matrix, (row) => this.multipliers[row] === 1, this.diagonal));
  }

  /** All slots, from the solution of the global system. */
  *complete(thread: Thread, x: Float64Array): Steps<Float64Array> {
    const { values, discretization } = this;
    const { mesh, nodes } = discretization;
    placeSolution(values, this.numbering.equations, x, ...thread.range(discretization.cellSlot(0)));
    const [start, end] = thread.range(mesh.cellCount);
    if (this.numbering.kept.length > 0)
      placeSolution(values, this.numbering.equations, x, discretization.cellSlot(start), discretization.cellSlot(end));
    yield* thread.barrier();
    this.condensation.recover(values, start, end);
    if (nodes) this.forEachNodalPart((part) => nodes.toCoefficients(part));
    yield* thread.barrier();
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
    const addLoad = (equation: number, value: number): void => {
      this.rightSide[equation] += value;
      this.magnitudes[equation] += Math.abs(value);
    };
    for (const [face, terms] of discretization.faceTerms) {
      const first = discretization.faceSlot(face);
      const block = blocks[face];
      terms.fixed?.forEach((value, slot) => (this.values[first + slot] = value));
      this.anchors[discretization.mesh.faceCells[2 * face]] |= terms.anchors;
      for (let i = 0; i < faceSize; i++) {
        const row = equations[first + i];
        if (row < 0) continue;
        addLoad(row, terms.load?.[i] ?? 0);
        for (let j = 0; j < faceSize && terms.matrix; j++) {
          const column = equations[first + j];
          const entry = terms.matrix[i * faceSize + j];
          if (column < 0) addLoad(row, -entry * this.values[first + j]);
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
}

function placeSolution(values: Float64Array, equations: Int32Array, x: Float64Array, start: number, end: number): void {
  for (let slot = start; slot < end; slot++) if (equations[slot] >= 0) values[slot] = x[equations[slot]];
}
