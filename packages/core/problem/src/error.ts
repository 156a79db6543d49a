/** The keys and list indices that lead to a value of the problem. */
export type Path = readonly (string | number)[];

/** A problem that is wrongly stated. The message is the key's path and the reason. */
export class ProblemError extends Error {
  override readonly name = "ProblemError";
  readonly path: Path;
  readonly reason: string;

  constructor(path: Path, reason: string, options?: ErrorOptions) {
    super(path.length > 0 ? `${formatPath(path)}: ${reason}` : reason, options);
    this.path = path;
    this.reason = reason;
  }
}

/** As in `interfaces[0].jump`. */
export function formatPath(path: Path): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : i > 0 ? `.${step}` : step)).join("");
}
