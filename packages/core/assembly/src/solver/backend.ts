import type { SparseMatrix } from "@wgfem/sparse";
import type { Ranks } from "../parts/group.js";
import type { SolveOptions } from "../progress.js";

/** The global system: Dirichlet values moved to the right, and the unknowns of the cells condensed. */
export interface LinearSystem {
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
  readonly isSymmetric: boolean;
}

/** One rank's share of the global matrix: the entries of its cells, of which those at one place add up. */
export interface RankSystem {
  readonly size: number;
  /** The rows that it owns. They follow those of the rank before. */
  readonly rowCount: number;
  /** If above 1, the rows come in groups of so many, in which each has the same meaning. */
  readonly blockSize: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly entries: Float64Array;
  readonly isSymmetric: boolean;
  /** Whether it is expected to be. */
  readonly isDefinite: boolean;
  readonly maxIterations?: number;
}

export interface BackendResult {
  readonly x: Float64Array;
  readonly iterations?: number;
}

export interface RankSolver {
  /** What it has done, for the report. */
  readonly description?: string;
  /** Both vectors are this rank's rows. The history is of the residual over the first. */
  solve(b: Float64Array, tolerance: number): BackendResult & { readonly history?: readonly number[] };
  dispose(): void;
}

/**
 * A solver from outside, to be given as a problem's `solver`. Its result is checked like any other. It has `solve` for
 * a whole system, or `prepare` for one that is spread over `ranks`. With `ranks` alone, it spreads a scheme's subdomains.
 */
export interface SolverBackend {
  readonly name: string;
  readonly tolerance?: number | string;
  readonly maxIterations?: number | string;
  readonly ranks?: Ranks;
  solve?(system: LinearSystem, options: SolveOptions): BackendResult | Promise<BackendResult>;
  prepare?(system: RankSystem): RankSolver;
}
