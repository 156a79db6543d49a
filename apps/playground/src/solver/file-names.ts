/** The files that the user has opened, by name. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** The name under which the problem is downloaded. */
export const PROBLEM_FILE = "problem.yaml";

/** A mesh of Triangle or TetGen is several files with one stem. */
export const MESH_PART = /\.(node|ele|edge|poly|face)(\.gz)?$/i;
export const stemOf = (name: string): string => name.replace(MESH_PART, "");

/** The names of the files that a problem's text needs. */
export function filesNamedIn(text: string, files: Files): string[] {
  const stems = [...files.keys()].filter((name) => text.includes(name)).map(stemOf);
  return [...files.keys()].filter((name) => stems.includes(stemOf(name)));
}
