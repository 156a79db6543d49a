import { tagLabel, type Mesh } from "@wgfem/mesh";
import { parseMesh } from "@wgfem/mesh-io";

/** The files that the user has opened, by name. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** A page sees no folders, so a path counts by its last part. */
export function openMesh(path: string, files: Files): Mesh {
  const name = path.split("/").at(-1)!;
  const bytes = files.get(name);
  if (!bytes) throw new Error(`${name} is not open; drop that file on this page`);
  // Triangle, TetGen and RF keep a mesh in several files of one stem.
  const stem = name.replace(/\.\w+$/, "");
  const companions = ["node", "ele", "edge", "poly", "face"].flatMap((extension) => {
    const contents = files.get(`${stem}.${extension}`);
    return contents ? [[extension, contents] as const] : [];
  });
  return parseMesh(bytes, name, { companions: Object.fromEntries(companions) });
}

export const meshTags = ({ regions, boundaries }: Mesh): Record<"regions" | "boundaries", string[]> => ({
  regions: regions.map(tagLabel),
  boundaries: boundaries.map(tagLabel),
});
