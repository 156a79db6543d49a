// What the core and a distributed back end hand each other.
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

export interface RankSolver {
  /** What it has done, for the report. */
  readonly description?: string;
  /** Both vectors are this rank's rows. The history is of the residual over the first. */
  solve(
    b: Float64Array,
    tolerance: number,
  ): { readonly x: Float64Array; readonly iterations: number; readonly history: readonly number[] };
  dispose(): void;
}
