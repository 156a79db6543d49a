/** Where something stands: at a line and column of the file, or in an override. */
export interface ProblemFilePlace {
  /** The `name` that the reader was given. */
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 1. */
  readonly column?: number;
  /** The one of the `overrides` that gave the value. */
  readonly override?: string;
}

/** A fault in a problem file. The message is the place and the reason. */
export class ProblemFileError extends Error {
  /** Tells the kind of error where `instanceof` cannot, as with two copies of a package. */
  override readonly name = "ProblemFileError";
  /** The message without the place. */
  readonly reason: string;
  /** Where the fault is, as far as that is known. */
  readonly place: ProblemFilePlace;

  /** `options` may give the error's `cause`. */
  constructor(reason: string, place: ProblemFilePlace = {}, options?: ErrorOptions) {
    super([formatPlace(place), reason].filter(Boolean).join(": "), options);
    this.reason = reason;
    this.place = place;
  }
}

function formatPlace({ file, line, column, override }: ProblemFilePlace): string | undefined {
  if (override !== undefined) return `${file === undefined ? "" : `${file} with `}--set ${override}`;
  if (line === undefined) return file;
  return file === undefined ? `line ${line}, column ${column}` : `${file}:${line}:${column}`;
}
