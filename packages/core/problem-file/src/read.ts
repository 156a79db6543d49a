import { describeUnknown, matchName } from "@wgfem/formula/internal";
import type { Mesh } from "@wgfem/mesh";
import { ProblemError, type Path } from "@wgfem/problem";
import { SourceDocument } from "./document.js";
import { ProblemFileError, type Place } from "./error.js";
import { adviceOn, PROBLEM_LIMITS, type ProblemLimits } from "./limits.js";
import { applyOverride, isSetBy, parseOverride } from "./overrides.js";
import { decode, normalize, withoutJsonComments } from "./text.js";

type Values = Readonly<Record<string, unknown>>;

export interface ProblemFileOptions {
  /** The names of the schemes that the caller has. */
  readonly schemes: readonly string[];
  /** Gives the mesh at a path of the file, in which backslashes have become slashes. */
  readonly loadMesh?: (path: string) => Mesh | Promise<Mesh>;
  /** The file's name, for errors. */
  readonly name?: string;
  /** Changes to make, each as `mesh.n=64`. */
  readonly overrides?: readonly string[];
  readonly limits?: Partial<ProblemLimits>;
}

export interface ProblemFile {
  /** One of `schemes`. */
  readonly scheme: string;
  /** What that scheme's `solve` takes, and checks. Its mesh is read. */
  readonly problem: Values;
  /** Of the key at the end of a path, or of as much of the path as the file has. */
  placeOf(path: Path): Place;
  /** A fault that a scheme found in the problem, with its place in the file. */
  locate(error: Pick<ProblemError, "path" | "message">): ProblemFileError;
}

/**
 * Reads a problem in YAML or JSON, from bytes in any usual encoding or from text.
 *
 * @throws ProblemFileError
 */
export async function readProblemFile(
  contents: Uint8Array | string,
  options: ProblemFileOptions,
): Promise<ProblemFile> {
  const { name: file, limits } = options;
  const text = withoutJsonComments(problemText(contents, options));
  const source = new SourceDocument(text, { file }, limits?.aliasValues ?? PROBLEM_LIMITS.aliasValues);
  const overrides = (options.overrides ?? []).map(parseOverride);

  const placeOf = (path: Path): Place => {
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

const MESH_START = /^\s*(\$MeshFormat|# vtk DataFile|<\?xml|<VTKFile|MeshVersionFormatted|OFF\s|Vertices\s)/i;

/**
 * The text of a problem file, to show or to edit.
 *
 * @throws ProblemFileError if it is too large, or no text, or a mesh.
 */
export function problemText(
  contents: Uint8Array | string,
  { name, limits }: Pick<ProblemFileOptions, "name" | "limits"> = {},
): string {
  const place = { file: name };
  const limit = limits?.problemBytes ?? PROBLEM_LIMITS.problemBytes;
  const decoded = (end: number): string =>
    normalize(typeof contents === "string" ? contents.slice(0, end) : decode(contents.subarray(0, end)));
  if (MESH_START.test(decoded(100)))
    throw new ProblemFileError("this is a mesh. A problem file names it under the key mesh; see wgfem init.", place);
  if (contents.length > limit)
    throw new ProblemFileError(
      `the file is larger than the limit of ${limit} bytes; ${adviceOn("problemBytes")}`,
      place,
    );
  const text = decoded(contents.length);
  if (text.includes("\0") || text.startsWith("{\\rtf"))
    throw new ProblemFileError("this is not plain text. Save it as text in UTF-8.", place);
  return text;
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
