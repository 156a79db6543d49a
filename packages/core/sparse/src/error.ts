/** A system that could not be solved: it is singular or too large, an iteration stalled, or a worker died. */
export class SolveError extends Error {
  override readonly name = "SolveError";
  /**
   * `indefinite`: a method for definite matrices met another. `singular`: to working precision. `memory`: it would not
   * fit. `stalled`: the tolerance was not met. `overflow`: of double precision. `worker`: a thread died.
   */
  readonly reason: "indefinite" | "singular" | "memory" | "stalled" | "overflow" | "worker";
  /** The row at which the failure showed, if there is one. */
  readonly row?: number;
  /** The residuals of a decomposition or a back end that stalled. */
  declare readonly history?: readonly number[];

  constructor(reason: SolveError["reason"], message: string, row?: number) {
    super(message);
    this.reason = reason;
    this.row = row;
  }

  /** @internal For an iteration that has stalled. The message gains some of its residuals. */
  static withHistory(message: string, history: readonly number[]): SolveError {
    const step = Math.ceil(history.length / 8);
    const shown = history.flatMap((residual, i) =>
      (history.length - 1 - i) % step ? [] : [`${residual.toExponential(1)} (${i + 1})`],
    );
    const residuals = shown.length > 0 ? `. Its residuals, by iteration, were ${shown.join(", ")}` : "";
    return Object.assign(new SolveError("stalled", message + residuals), { history });
  }
}

/** A Matrix Market file that cannot be read. */
export class MatrixMarketError extends Error {
  override readonly name = "MatrixMarketError";
  /** Counted from 1. */
  readonly line: number;

  constructor(reason: string, line: number) {
    super(`line ${line}: ${reason}`);
    this.line = line;
  }
}
