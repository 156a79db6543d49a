import { describeUnknown, matchName } from "@wgfem/formula/internal";
import type { Mesh } from "@wgfem/mesh";
import { ProblemError, type Path } from "@wgfem/problem";
import { SourceDocument } from "./document.js";
import { ProblemFileError, type ProblemFilePlace } from "./error.js";
import { PROBLEM_LIMITS, type ProblemLimits } from "./limits.js";
import { applyOverride, isSetBy, parseOverride } from "./overrides.js";
import { problemText, withoutJsonComments } from "./text.js";

type Values = Readonly<Record<string, unknown>>;

/** The options of `readProblemFile`. */
export interface ProblemFileOptions {
  /** The names of the schemes that the caller has. */
  readonly schemes: readonly string[];
  /** Gives the mesh at a path of the file, in which backslashes have become slashes. Without it, a mesh file is an error. */
  readonly loadMesh?: (path: string) => Mesh | Promise<Mesh>;
  /** The file's name, for errors. */
  readonly name?: string;
  /** Changes to make, each as `mesh.n=64`. */
  readonly overrides?: readonly string[];
  /** Those left out keep their defaults. */
  readonly limits?: Partial<ProblemLimits>;
}

/** A problem as read from a file, which knows where each of its keys stands. */
export interface ProblemFile {
  /** One of `schemes`. */
  readonly scheme: string;
  /** What that scheme's `solve` takes, and checks. Its mesh is read. */
  readonly problem: Readonly<Record<string, unknown>>;
  /** The place of the key at the end of a path, or of as much of the path as the file has. */
  placeOf(path: Path): ProblemFilePlace;
  /** A fault that a scheme found in the problem, with its place in the file. */
  locate(error: Pick<ProblemError, "path" | "message">): ProblemFileError;
}

/**
 * Reads a problem in YAML or JSON, from bytes in any usual encoding or from text.
 *
 * @throws ProblemFileError if the syntax is wrong, the scheme is not known, or the mesh cannot be loaded.
 */
export async function readProblemFile(
  contents: Uint8Array | string,
  options: ProblemFileOptions,
): Promise<ProblemFile> {
  const { name: file, limits } = options;
  const text = withoutJsonComments(problemText(contents, options));
  const source = new SourceDocument(text, { file }, limits?.aliasValues ?? PROBLEM_LIMITS.aliasValues);
  const overrides = (options.overrides ?? []).map(parseOverride);

  const placeOf = (path: Path): ProblemFilePlace => {
    const override = overrides.findLast((candidate) => isSetBy(candidate, path));
    return override ? { file, override: override.text } : source.placeOf(path);
  };
  const locate: ProblemFile["locate"] = (error) =>
    new ProblemFileError(error.message, placeOf(error.path), { cause: error });

  try {
    if (!isMap(source.value))
      throw new ProblemError([], "expected a map with the keys scheme and mesh; wgfem init prints an example");
    const changed = overrides.reduce((value: unknown, override) => applyOverride(value, override), source.value);
    const problem = withKeys(changed as Values, [], ["scheme", "mesh", "solver"]);
    // An editor reads this.
    delete problem.$schema;
    const scheme = schemeOf(problem, options.schemes);
    return {
      scheme,
      problem: { ...problem, scheme, mesh: await withMeshRead(problem.mesh, options) },
      placeOf,
      locate,
    };
  } catch (error) {
    throw error instanceof ProblemError ? locate(error) : error;
  }
}

/** A copy in which these keys, which callers look at, are in lower case. */
function withKeys(values: Values, path: Path, keys: readonly string[]): Record<string, unknown> {
  const renamed = new Map<string, unknown>();
  for (const [typed, value] of Object.entries(values)) {
    const key = matchName(typed, keys) ?? typed;
    if (renamed.has(key)) throw new ProblemError([...path, typed], "is given twice, also in another case; keep one");
    renamed.set(key, value);
  }
  return Object.fromEntries(renamed);
}

function schemeOf(problem: Values, schemes: readonly string[]): string {
  const { scheme } = problem;
  if (typeof scheme === "string") {
    const name = matchName(scheme.trim(), schemes);
    if (name === undefined) throw new ProblemError(["scheme"], describeUnknown("scheme", scheme, schemes));
    return name;
  }
  const misspelled = Object.keys(problem).find((key) => schemes.includes(problem[key] as string));
  throw misspelled === undefined || "scheme" in problem
    ? new ProblemError(["scheme"], `give one of ${schemes.join(", ")}`)
    : new ProblemError([misspelled], 'unknown key. Did you mean "scheme"?');
}

async function withMeshRead(mesh: unknown, { loadMesh }: ProblemFileOptions): Promise<unknown> {
  if (typeof mesh !== "string" && !isMap(mesh)) return mesh;
  const description = isMap(mesh) ? withKeys(mesh, ["mesh"], ["file", "generate", "n", "refine"]) : { file: mesh };
  if (typeof description.file !== "string") return description;
  const path = isMap(mesh) ? ["mesh", "file"] : ["mesh"];
  if (!loadMesh) throw new ProblemError(path, "no mesh file can be opened here; use generate");
  try {
    return { ...description, file: await loadMesh(description.file.trim().replaceAll("\\", "/")) };
  } catch (error) {
    // The loader's own defects, and a lack of memory, are no fault of the file.
    if (error instanceof TypeError || error instanceof RangeError || !(error instanceof Error)) throw error;
    throw new ProblemError(path, error.message, { cause: error });
  }
}

function isMap(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
