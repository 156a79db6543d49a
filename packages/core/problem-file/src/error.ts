/** Where something stands: at a line and column of the file, counted from 1, or in an override. */
export interface ProblemFilePlace {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The one of the `overrides` that gave the value. */
  readonly override?: string;
}

/** A fault in a problem file. The message is the place and the reason. */
export class ProblemFileError extends Error {
  override readonly name = "ProblemFileError";
  /** The message without the place. */
  readonly reason: string;
  readonly place: ProblemFilePlace;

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
