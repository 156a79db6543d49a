/** A system that could not be solved: it is singular or too large, an iteration stalled, or a worker died. */
export class SolveError extends Error {
  override readonly name = "SolveError";
  readonly reason: "indefinite" | "singular" | "memory" | "stalled" | "overflow" | "worker";
  /** The row at which the failure showed, if there is one. */
  readonly row?: number;
  /** The residuals of a decomposition that stalled. */
  declare readonly history?: readonly number[];

  constructor(reason: SolveError["reason"], message: string, row?: number) {
    super(message);
    this.reason = reason;
    this.row = row;
  }
}

/** A Matrix Market file that cannot be read. */
export class MatrixMarketError extends Error {
  override readonly name = "MatrixMarketError";
  readonly line: number;

  constructor(reason: string, line: number) {
    super(`line ${line}: ${reason}`);
    this.line = line;
  }
}
