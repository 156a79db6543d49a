/** A check that a scheme has failed. The message gives each figure beside its bound. */
export class CheckError extends Error {
  override readonly name = "CheckError";
}

/** Collects the bounds that are missed, so that one run shows them all. NaN and a missing figure miss every bound. */
export class Findings {
  private readonly missed: string[] = [];
  private count = 0;

  below(what: string, value: number | undefined, bound: number): void {
    this.note(value !== undefined && value < bound, what, value, `below ${bound}`);
  }

  above(what: string, value: number | undefined, bound: number): void {
    this.note(value !== undefined && value > bound, what, value, `above ${bound}`);
  }

  conclude(check: string): void {
    if (this.count === 0) throw new CheckError(`${check} has nothing to check.`);
    if (this.missed.length > 0) throw new CheckError(`${check} fails: ${this.missed.join("; ")}.`);
  }

  private note(isMet: boolean, what: string, value: number | undefined, wanted: string): void {
    this.count++;
    if (!isMet) this.missed.push(`${what} is ${value?.toPrecision(4) ?? "not known"}, but should be ${wanted}`);
  }
}
