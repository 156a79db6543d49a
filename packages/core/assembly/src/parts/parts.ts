import type { Pieces } from "@wgfem/mesh";
import { Arena, equilibrate, Vectors, type System } from "@wgfem/sparse/internal";
import { Thread, type Steps } from "@wgfem/threads/internal";
import type { Discretization } from "../discretization.js";
import type { SolverReport } from "../solver/linear-solve.js";
import type { Assembled } from "../system/assembled.js";
import { Condensation, recoveryStart } from "../system/condensation.js";
import { Numbering } from "../system/numbering.js";
import { Scatter, stiffnessOf } from "../system/scatter.js";
import type { Group } from "./group.js";
import { PartMaker, type Part } from "./part.js";
import { cellsByPiece } from "./partition.js";

/** An amount that is added to a diagonal entry. */
export type Spring = readonly [equation: number, amount: number];

export interface PartsSolution {
  readonly solver: SolverReport;
  /** All slots. */
  readonly values: Float64Array;
  readonly warning?: string;
}

/** The global system in parts, as one worker has it: the matrices of its own, and the global vectors. */
export class Parts implements Assembled {
  readonly own: Part[] = [];
  /** The worker of each part. */
  readonly workers: Int32Array;
  /** As `Assembler.stiffness`, for its own cells. */
  readonly stiffness: Float32Array;
  readonly multipliers: Uint8Array;
  readonly springs: Spring[] = [];
  rightSide!: Float64Array;
  magnitudes!: Float64Array;
  anchors!: Float64Array;

  private readonly values: Float64Array;
  private readonly condensation: Condensation;
  private knownScales!: Float64Array;

  private constructor(
    /** That of the present task. */
    public group: Group,
    readonly discretization: Discretization,
    readonly numbering: Numbering,
    readonly pieces: Pieces,
    /** Where each part begins in the numbering's order of the cells. */
    readonly starts: Int32Array,
  ) {
    const { cellCount } = discretization.mesh;
    this.values = discretization.setGivenValues(new Float64Array(discretization.slotCount));
    this.stiffness = new Float32Array(cellCount);
    this.multipliers = numbering.multipliers();
    // Consecutive parts with equal shares of the cells, and at least one for each worker if there are enough.
    this.workers = new Int32Array(pieces.count);
    for (let part = 1; part < pieces.count; part++) {
      const fair = Math.floor((group.count * (starts[part] + starts[part + 1])) / (2 * cellCount));
      this.workers[part] = Math.min(this.workers[part - 1] + 1, Math.max(fair, group.count - (pieces.count - part)));
    }

    const recoveryStarts = new Float64Array(cellCount);
    let length = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      if (this.workers[pieces.ofCell[cell]] !== group.index) continue;
      recoveryStarts[cell] = length;
      length += recoveryStart(discretization, numbering, cell + 1) - recoveryStart(discretization, numbering, cell);
    }
    this.condensation = new Condensation(discretization, numbering, new Float64Array(length), recoveryStarts);
  }

  /** @param extraLoad By slot; it is added to the loads of the cells. */
  static *assemble(
    group: Group,
    discretization: Discretization,
    pieces: Pieces,
    extraLoad?: Float64Array,
  ): Steps<Parts> {
    const { starts, tables } = yield* group.thread.broadcast(() => {
      const cells = cellsByPiece(pieces);
      return { starts: cells.starts, tables: Numbering.tablesFor(discretization, cells.items) };
    });
    const parts = new Parts(group, discretization, new Numbering(discretization, tables), pieces, starts);
    const anchors = yield* parts.addCells(extraLoad);
    parts.anchors = yield* group.total(
      anchors.length,
      (vector) => parts.own.forEach(({ cells }) => cells.forEach((cell) => (vector[cell] = anchors[cell]))),
      true,
    );
    parts.rightSide = yield* parts.total((part) => part.rightSide);
    parts.magnitudes = yield* parts.total((part) => part.magnitudes);
    const diagonal = yield* parts.total(({ matrix, equations }) =>
      equilibrate(matrix, (row) => parts.multipliers[equations[row]] === 1).map((scale) => 1 / (scale * scale)),
    );
    if (group.thread.index === 0)
      for (let row = 0; row < diagonal.length; row++) diagonal[row] = 1 / Math.sqrt(diagonal[row]);
    yield* group.thread.barrier();
    parts.knownScales = diagonal;
    return parts;
  }

  get size(): number {
    return this.numbering.blockStarts[this.numbering.entities.length];
  }

  scales(): Float64Array {
    return this.knownScales;
  }

  stiffen(equation: number, amount: number): void {
    this.springs.push([equation, amount]);
  }

  /** Puts each spring into the part with the first cell of its face, or with its cell. */
  attach(springs: readonly Spring[]): void {
    const { faceCount, faceCells } = this.discretization.mesh;
    const { entities, blockStarts } = this.numbering;
    for (const [equation, amount] of springs) {
      const entity = entities[blockStarts.findIndex((start) => start > equation) - 1];
      const holder = this.pieces.ofCell[entity < faceCount ? faceCells[2 * entity] : entity - faceCount];
      const { matrix, equations } = this.own.find(({ index }) => index === holder) ?? {};
      if (matrix) matrix.values[matrix.locateDiagonal(equations!.indexOf(equation))] += amount;
    }
  }

  /** The global vector that is the sum of one for each part. */
  total(vectorOf: (part: Part, place: number) => Float64Array): Steps<Float64Array> {
    const vectors = this.own.map(vectorOf);
    return this.group.total(this.size, (total) =>
      this.own.forEach(({ equations }, place) => {
        for (let row = 0, vector = vectors[place]; row < equations.length; row++) total[equations[row]] += vector[row];
      }),
    );
  }

  /** What measures a global residual, on this worker alone. */
  wholeSystem(): Omit<System, "multiply"> {
    return { vectors: new Vectors(new Thread(), new Arena(), this.size), b: this.rightSide, scales: this.scales() };
  }

  /** b − Ax, for a global x. */
  residualOf(x: Float64Array): Steps<Float64Array> {
    return this.total(({ matrix, rightSide, equations }) => {
      const own = new Float64Array(equations.length);
      for (let row = 0; row < own.length; row++) own[row] = x[equations[row]];
      return matrix.multiply(own).map((product, row) => rightSide[row] - product);
    });
  }

  /** All slots, from a solution for each of its own parts. A face gets the value of its first cell's part. */
  complete(solutions: readonly Float64Array[]): Steps<Float64Array> {
    const { discretization, values } = this;
    const { mesh, space, nodes } = discretization;
    const { equations } = this.numbering;
    const x = new Float64Array(this.size);
    const place = (first: number, count: number): void => {
      for (let slot = first; slot < first + count; slot++) if (equations[slot] >= 0) values[slot] = x[equations[slot]];
    };
    const recover = (cell: number, all: Float64Array): void => {
      for (let at = mesh.cellFaces.starts[cell]; at < mesh.cellFaces.starts[cell + 1]; at++) {
        const first = discretization.faceSlot(mesh.cellFaces.items[at]);
        place(first, space.faceSize);
        if (mesh.orientation(mesh.cellFaces.items[at], cell) > 0)
          for (let i = 0; i < space.faceSize; i++) all[first + i] = values[first + i];
      }
      const first = discretization.cellSlot(cell);
      place(first, space.cellSize);
      this.condensation.recover(values, cell, cell + 1);
      nodes?.toCoefficients(discretization.nodalPart(values, cell));
      for (let i = 0; i < space.cellSize; i++) all[first + i] = values[first + i];
    };
    const recoverAll = (all: Float64Array): void =>
      this.own.forEach((part, i) => {
        solutions[i].forEach((value, row) => (x[part.equations[row]] = value));
        part.cells.forEach((cell) => recover(cell, all));
      });
    return this.group.total(discretization.slotCount, recoverAll, true);
  }

  private *addCells(extraLoad?: Float64Array): Steps<Uint8Array> {
    const { group, discretization, numbering, starts, values, multipliers, condensation, stiffness } = this;
    const { mesh, form, chunkSize } = discretization;
    const maker = new PartMaker(new Thread(), discretization, numbering, this.pieces.ofCell);
    const anchors = new Uint8Array(mesh.cellCount);
    const indices = [...this.workers.keys()].filter((index) => this.workers[index] === group.index);
    for (const index of indices) {
      const part = maker.create(index, numbering.order.subarray(starts[index], starts[index + 1]));
      const scatter = new Scatter({ ...part, discretization, numbering, values, multipliers }, maker.localBlocks);
      const add = (cell: number): void => {
        const system = condensation.condense(cell, extraLoad);
        scatter.add(cell, system, 0);
        stiffness[cell] = stiffnessOf(system);
        anchors[cell] = form.anchors;
        for (let at = mesh.cellFaces.starts[cell]; at < mesh.cellFaces.starts[cell + 1]; at++) {
          const face = mesh.cellFaces.items[at];
          if (mesh.orientation(face, cell) > 0) anchors[cell] |= scatter.addFace(face);
        }
      };
      for (let start = 0; start < part.cells.length; start += chunkSize) {
        part.cells.subarray(start, start + chunkSize).forEach(add);
        group.thread.report((this.own.length + start / part.cells.length) / indices.length);
        yield* group.thread.pause();
      }
      this.own.push(part);
    }
    return anchors;
  }
}
