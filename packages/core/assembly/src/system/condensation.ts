import { eliminate, eliminateGeneral, solveUpper, type Matrix } from "@wgfem/dense";
import { SolveError } from "@wgfem/sparse";
import type { Discretization } from "../discretization.js";
import type { Numbering } from "./numbering.js";

/** A pivot of a scaled cell block that is smaller than this is rounding. */
const SINGULAR_PIVOT = 1e-13;

/**
 * Static condensation. A cell's system [A B; Bᵀ C][u; w] = [f; g] leaves (C − BᵀA⁻¹B) w = g − BᵀA⁻¹f for the global
 * system, and A⁻¹[B f] is stored to recover u. The retained unknowns w are the cell's kept ones, then its faces'.
 */
export class Condensation {
  /** The cell's unknowns with the condensed ones first, unless they already are. */
  private readonly order: number[] | undefined;
  private readonly alwaysPivots: boolean;
  // For each condensed unknown.
  private readonly isMultiplier: boolean[];
  private readonly scales: Float64Array;

  /** @param recovery Of the length `recoveryStart` for the cell after the last. */
  constructor(
    private readonly discretization: Discretization,
    private readonly numbering: Numbering,
    private readonly recovery: Float64Array,
  ) {
    const order = [...numbering.condensed, ...numbering.kept];
    this.order = order.some((place, i) => place !== i) ? order : undefined;
    const { space, unknowns } = discretization;
    const ofPlace = space.unknowns.flatMap((v) =>
      new Array<boolean>(v.components * v.cellModes).fill(unknowns[v.name].multiplier ?? false),
    );
    this.isMultiplier = numbering.condensed.map((place) => ofPlace[place]);
    this.alwaysPivots = this.isMultiplier.includes(true) || discretization.system === "unsymmetric";
    this.scales = new Float64Array(numbering.condensed.length);
  }

  /**
   * Builds a cell's system, and returns that of its retained unknowns, with the load as the last column. If it is
   * symmetric, only its upper triangle is valid.
   *
   * @param extraLoad By slot.
   */
  condense(cell: number, extraLoad?: Float64Array): Matrix {
    const { system: kind, mesh } = this.discretization;
    const pivots = this.numbering.condensed.length;
    let system = this.build(cell, extraLoad);
    if (this.alwaysPivots || eliminate(system, pivots) >= 0) {
      if (kind === "definite" && !this.alwaysPivots)
        throw new SolveError("indefinite", `the matrix of ${mesh.describeCell(cell)} is not positive definite`);
      if (!this.alwaysPivots) system = this.build(cell, extraLoad);
      if (!this.eliminateWithPivoting(system))
        throw new SolveError("singular", `the matrix of ${mesh.describeCell(cell)} is singular`);
    }
    const width = system.columns - pivots;
    const solved = system.block(0, pivots, pivots, width);
    solveUpper(system, solved);
    const { values } = system.workspace;
    for (let i = 0, to = recoveryStart(this.discretization, this.numbering, cell); i < pivots; i++) {
      for (let j = 0, from = solved.offset + i * solved.stride; j < width; j++) this.recovery[to++] = values[from + j];
    }
    return system.block(pivots, pivots, width - 1, width);
  }

  /** Fills the condensed slots of some cells from the others. */
  recover(values: Float64Array, start: number, end: number): void {
    const { discretization, recovery } = this;
    const { condensed, kept } = this.numbering;
    const { cellFaces } = discretization.mesh;
    const { faceSize } = discretization.space;
    const retained: number[] = [];
    for (let cell = start, from = recoveryStart(discretization, this.numbering, start); cell < end; cell++) {
      const first = discretization.cellSlot(cell);
      let count = 0;
      for (let i = 0; i < kept.length; i++) retained[count++] = values[first + kept[i]];
      for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1]; at++) {
        const face = cellFaces.items[at];
        const offset = discretization.offsetOf(face, cell);
        for (let i = 0; i < faceSize; i++) retained[count++] = values[face * faceSize + i] + (offset ? offset[i] : 0);
      }
      for (let i = 0; i < condensed.length; i++) {
        let sum = 0;
        for (let j = 0; j < count; j++) sum += recovery[from++] * retained[j];
        values[first + condensed[i]] = recovery[from++] - sum;
      }
    }
  }

  private build(cell: number, extraLoad: Float64Array | undefined): Matrix {
    const { discretization } = this;
    const { form, space } = discretization;
    discretization.build(cell);
    if (extraLoad)
      for (let i = 0; i < space.cellSize; i++)
        form.system.add(i, space.size, extraLoad[discretization.cellSlot(cell) + i]);
    discretization.nodes?.transform(form.system);
    return this.order ? reorder(form.system, this.order) : form.system;
  }

  /** The rows are scaled as `equilibrate` scales the global ones, so that the units do not choose the pivots. */
  private eliminateWithPivoting(system: Matrix): boolean {
    const { scales, isMultiplier } = this;
    const pivots = scales.length;
    for (let i = 0; i < pivots; i++) scales[i] = isMultiplier[i] ? 0 : 1 / Math.sqrt(Math.abs(system.get(i, i)) || 1);
    for (let i = 0; i < pivots; i++) {
      if (!isMultiplier[i]) continue;
      let sum = Math.abs(system.get(i, i));
      for (let j = 0; j < pivots; j++) if (!isMultiplier[j]) sum += (system.get(i, j) * scales[j]) ** 2;
      scales[i] = 1 / Math.sqrt(sum || 1);
    }
    for (let i = 0; i < pivots; i++)
      for (let j = 0; j < system.columns; j++) system.set(i, j, scales[i] * system.get(i, j));
    if (eliminateGeneral(system, pivots) < pivots) return false;
    for (let i = 0; i < pivots; i++) if (Math.abs(system.get(i, i)) * scales[i] < SINGULAR_PIVOT) return false;
    return true;
  }
}

export function recoveryStart({ mesh, space }: Discretization, { condensed, kept }: Numbering, cell: number): number {
  return condensed.length * (mesh.cellFaces.starts[cell] * space.faceSize + cell * (kept.length + 1));
}

/** A copy with the first rows and columns in the given order. */
function reorder(system: Matrix, order: number[]): Matrix {
  const copy = system.workspace.uninitialized(system.rows, system.columns);
  for (let i = 0; i < system.rows; i++) {
    const row = i < order.length ? order[i] : i;
    for (let j = 0; j < system.columns; j++) copy.set(i, j, system.get(row, j < order.length ? order[j] : j));
  }
  return copy;
}
