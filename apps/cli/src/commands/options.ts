/** The flags of the commands that read a mesh. */
export interface MeshOptions {
  readonly limit?: readonly string[];
  readonly json?: boolean;
}

/** The flags of the commands that need the schemes. */
export interface SchemeOptions {
  readonly plugin?: readonly string[];
  readonly json?: boolean;
}

/** The flags of the commands that take a problem file. */
export interface ProblemOptions extends MeshOptions, SchemeOptions {
  readonly output?: readonly string[];
  readonly set?: readonly string[];
  readonly threads?: number;
}
