/** The flags of the commands that take a problem file. */
export interface ProblemOptions {
  readonly output?: readonly string[];
  readonly set?: readonly string[];
  readonly threads?: number;
  readonly json?: boolean;
}
