import type { Discretization } from "../discretization.js";
import type { Numbering } from "./numbering.js";

/** What is known of the global system, whether its matrix is whole or in parts. */
export interface Assembled {
  readonly discretization: Discretization;
  readonly numbering: Numbering;
  readonly rightSide: Float64Array;
  /** For each equation, the sum of the sizes of the data's contributions, against which an imbalance is judged. */
  readonly magnitudes: Float64Array;
  /** For each equation, whether it is a multiplier's. */
  readonly multipliers: Uint8Array;
  /** For each cell, the `anchors` of its terms and of those on its faces. */
  readonly anchors: ArrayLike<number>;
  /** Those under which the matrix has entries of size 1. */
  scales(): Float64Array;
  /** Adds to a diagonal entry. */
  stiffen(equation: number, amount: number): void;
}
