import { eliminate, solveUpper, type Matrix } from "@wgfem/dense";
import { SolveError } from "@wgfem/sparse";
import type { Discretization } from "../discretization.js";
import type { Numbering } from "./numbering.js";

/**
 * Static condensation. A cell's system [A B; Bᵀ C][u; w] = [f; g] leaves (C − BᵀA⁻¹B) w = g − BᵀA⁻¹f for the global
 * system, and A⁻¹[B f] is stored to recover u. The retained unknowns w are the cell's kept ones, then its faces'.
 */
export class Condensation {
  private readonly recovery: Float64Array;
  /** The cell's unknowns with the condensed ones first, unless they already are. */
  private readonly order: number[] | undefined;

  constructor(
    private readonly discretization: Discretization,
    private readonly numbering: Numbering,
  ) {
    const order = [...numbering.condensed, ...numbering.kept];
    this.order = order.some((place, i) => place !== i) ? order : undefined;
    this.recovery = new Float64Array(this.recoveryStart(discretization.mesh.cellCount));
  }

  /** The system of the retained unknowns, with its load as the last column. Only its upper triangle is valid. */
  condense(cell: number, cellSystem: Matrix): Matrix {
    const system = this.order ? reorder(cellSystem, this.order) : cellSystem;
    const pivots = this.numbering.condensed.length;
    if (eliminate(system, pivots) >= 0) {
      throw new SolveError(
        "indefinite",
        `the matrix of ${this.discretization.mesh.describeCell(cell)} is not positive definite`,
      );
    }
    const width = system.columns - pivots;
    const solved = system.block(0, pivots, pivots, width);
    solveUpper(system, solved);
    const { values } = system.workspace;
    for (let i = 0, to = this.recoveryStart(cell); i < pivots; i++) {
      for (let j = 0, from = solved.offset + i * solved.stride; j < width; j++) this.recovery[to++] = values[from + j];
    }
    return system.block(pivots, pivots, width - 1, width);
  }

  /** Fills the condensed slots from the others. */
  recover(values: Float64Array): void {
    const { discretization, recovery } = this;
    const { condensed, kept } = this.numbering;
    const { cellCount, cellFaces } = discretization.mesh;
    const { faceSize } = discretization.space;
    const retained: number[] = [];
    for (let cell = 0, from = 0; cell < cellCount; cell++) {
      const first = discretization.cellSlot(cell);
      let count = 0;
      for (const place of kept) retained[count++] = values[first + place];
      for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1]; at++) {
        const face = cellFaces.items[at];
        const offset = discretization.offsetOf(face, cell);
        for (let i = 0; i < faceSize; i++) retained[count++] = values[face * faceSize + i] + (offset ? offset[i] : 0);
      }
      for (const place of condensed) {
        let sum = 0;
        for (let j = 0; j < count; j++) sum += recovery[from++] * retained[j];
        values[first + place] = recovery[from++] - sum;
      }
    }
  }

  private recoveryStart(cell: number): number {
    const { mesh, space } = this.discretization;
    return (
      this.numbering.condensed.length *
      (mesh.cellFaces.starts[cell] * space.faceSize + cell * (this.numbering.kept.length + 1))
    );
  }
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
