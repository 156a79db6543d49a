import type { SparseMatrix } from "@wgfem/sparse";
import { equilibrate, type Arena } from "@wgfem/sparse/internal";
import { allocate, type Steps, type Thread } from "@wgfem/threads/internal";
import type { Discretization } from "../discretization.js";
import type { Assembled } from "./assembled.js";
import { Condensation, recoveryStart } from "./condensation.js";
import { Numbering } from "./numbering.js";
import { Scatter, stiffnessOf } from "./scatter.js";

type Arrays = Record<"rightSide" | "magnitudes" | "values" | "recovery" | "diagonal", Float64Array> &
  Record<"multipliers" | "anchors", Uint8Array> & { stiffness: Float32Array };

/** The global system, as the sum of the condensed cell systems and the face terms. Each thread has its own view of it. */
export class Assembler implements Assembled {
  readonly rightSide: Float64Array;
  readonly magnitudes: Float64Array;
  readonly multipliers: Uint8Array;
  readonly anchors: Uint8Array;
  /** For each cell, `stiffnessOf` its condensed system. */
  readonly stiffness: Float32Array;
  /** All slots. Until `complete` only the given ones are set. */
  readonly values: Float64Array;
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
    const { mesh, slotCount } = discretization;
    const numbering = new Numbering(discretization, yield* thread.broadcast(() => Numbering.tablesFor(discretization)));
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
    if (thread.index === 0) {
      const scatter = new Scatter(assembler);
      discretization.setGivenValues(arrays.values);
      for (const face of discretization.faceTerms.keys())
        arrays.anchors[mesh.faceCells[2 * face]] |= scatter.addFace(face);
    }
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
        stiffness[cell] = stiffnessOf(system);
        anchors[cell] |= form.anchors;
      }
    });
    scatter.flush();
    yield* thread.barrier();
    this.matrix.copyDiagonal(this.diagonal, ...thread.range(this.matrix.blockCount));
    yield* thread.barrier();
  }

  scales(): Float64Array {
    return (this.knownScales ??= equilibrate(this.matrix, (row) => this.multipliers[row] === 1, this.diagonal));
  }

  stiffen(equation: number, amount: number): void {
    this.matrix.values[this.matrix.locateDiagonal(equation)] += amount;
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
    for (let cell = start; nodes && cell < end; cell++) nodes.toCoefficients(discretization.nodalPart(values, cell));
    yield* thread.barrier();
    return values;
  }
}

function placeSolution(values: Float64Array, equations: Int32Array, x: Float64Array, start: number, end: number): void {
  for (let slot = start; slot < end; slot++) if (equations[slot] >= 0) values[slot] = x[equations[slot]];
}
