/** What `readProblemFile` takes at most, so that a damaged file cannot use up the memory. */
export interface ProblemLimits {
  /** The size of the file, by default 1,000,000. */
  readonly problemBytes: number;
  /** How many values YAML aliases may stand for, in all; by default 100,000. */
  readonly aliasValues: number;
}

/** The defaults. */
export const PROBLEM_LIMITS: ProblemLimits = { problemBytes: 1_000_000, aliasValues: 100_000 };

/** Of maps and lists. No key of a problem lies deeper than 6. */
export const DEEPEST_NESTING = 32;

export function adviceOn(limit: keyof ProblemLimits): string {
  return `--limit ${limit}=N, or the option limits, raises it`;
}
