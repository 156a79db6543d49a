import type { Matrix } from "@wgfem/dense";
import { eliminate, eliminateGeneral, solveUpper } from "@wgfem/dense/internal";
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
  private readonly primalCount: number;
  // For each condensed unknown.
  private readonly isMultiplier: boolean[];
  private readonly scales: Float64Array;
  private readonly retained: Float64Array;

  /**
   * @param recovery Of the length `recoveryStart` for the cell after the last.
   * @param starts For a shorter one that serves some cells only: where each of those begins.
   */
  constructor(
    private readonly discretization: Discretization,
    private readonly numbering: Numbering,
    private readonly recovery: Float64Array,
    private readonly starts?: Float64Array,
  ) {
    const order = [...numbering.condensed, ...numbering.kept];
    this.order = order.some((place, i) => place !== i) ? order : undefined;
    const { space, unknowns } = discretization;
    const ofPlace = space.unknowns.flatMap((v) =>
      new Array<boolean>(v.components * v.cellModes).fill(unknowns[v.name].multiplier ?? false),
    );
    this.isMultiplier = numbering.condensed.map((place) => ofPlace[place]);
    this.primalCount = this.isMultiplier.filter((flag) => !flag).length;
    // The primal block is definite in a scheme that is elliptic, which it shows by naming its null space.
    const isSaddle = discretization.definition.nullSpace && this.isMultiplier.indexOf(true) === this.primalCount;
    this.alwaysPivots = (this.isMultiplier.includes(true) && !isSaddle) || discretization.system === "unsymmetric";
    this.retained = new Float64Array(numbering.kept.length + space.element.mostFaces * space.faceSize);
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
    let system = this.build(cell, extraLoad, this.alwaysPivots);
    if (this.alwaysPivots || !eliminateSaddle(system, this.primalCount, pivots)) {
      if (kind === "definite" && !this.alwaysPivots)
        throw new SolveError("indefinite", `the matrix of ${mesh.describeCell(cell)} is not positive definite`);
      if (!this.alwaysPivots) system = this.build(cell, extraLoad, true);
      if (!this.eliminateWithPivoting(system))
        throw new SolveError("singular", `the matrix of ${mesh.describeCell(cell)} is singular`);
    }
    const width = system.columns - pivots;
    const solved = system.block(0, pivots, pivots, width);
    solveUpper(system, solved);
    const { values } = system.workspace;
    const { recovery } = this;
    for (let i = 0, to = this.startOf(cell); i < pivots; i++) {
      for (let j = 0, from = solved.offset + i * solved.stride; j < width; j++) recovery[to++] = values[from + j];
    }
    return system.block(pivots, pivots, width - 1, width);
  }

  /** Fills the condensed slots of some cells from the others. */
  recover(values: Float64Array, start: number, end: number): void {
    const { discretization, recovery } = this;
    const { condensed, kept } = this.numbering;
    const { cellFaces } = discretization.mesh;
    const { faceSize } = discretization.space;
    const { retained } = this;
    for (let cell = start; cell < end; cell++) {
      let from = this.startOf(cell);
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

  private startOf(cell: number): number {
    return this.starts ? this.starts[cell] : recoveryStart(this.discretization, this.numbering, cell);
  }

  private build(cell: number, extraLoad: Float64Array | undefined, isWhole: boolean): Matrix {
    const { discretization } = this;
    const { form, space } = discretization;
    discretization.build(cell, isWhole || this.order !== undefined || discretization.nodes !== undefined);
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
  const { workspace, rows, columns, offset, stride } = system;
  const copy = workspace.uninitialized(rows, columns);
  const { values } = workspace;
  for (let i = 0, to = copy.offset; i < rows; i++, to += columns) {
    const from = offset + (i < order.length ? order[i] : i) * stride;
    for (let j = 0; j < order.length; j++) values[to + j] = values[from + order[j]];
    for (let j = order.length; j < columns; j++) values[to + j] = values[from + j];
  }
  return copy;
}

/** Cholesky's method for [A B; Bᵀ −C] with a definite A of this order: first on A, and then on minus what is left. */
function eliminateSaddle(system: Matrix, primal: number, pivots: number): boolean {
  if (eliminate(system, primal) >= 0) return false;
  if (primal === pivots) return true;
  const rest = system.block(primal, primal, system.rows - primal, system.columns - primal);
  negateUpper(rest, 0);
  if (eliminate(rest, pivots - primal) >= 0) return false;
  negateUpper(rest, pivots - primal);
  return true;
}

function negateUpper({ workspace: { values }, offset, stride, rows, columns }: Matrix, firstRow: number): void {
  for (let i = firstRow; i < rows; i++)
    for (let at = offset + i * stride + i, end = at + columns - i; at < end; at++) values[at] = -values[at];
}
