import type { Mesh } from "@wgfem/mesh";
import { tagLabel } from "@wgfem/mesh/internal";
import { parseMesh } from "@wgfem/mesh-io";
import { MESH_PART, stemOf, type Files } from "./file-names.js";
import type { MeshTags } from "./messages.js";

/** A page sees no folders, so a path counts by its last part. */
export function openMesh(path: string, files: Files): Mesh {
  const name = path.split("/").at(-1)!;
  const bytes = files.get(name);
  if (!bytes) throw new Error(`${name} is not open; drop that file on this page`);
  const others = [...files].filter(([other]) => other !== name && stemOf(other) === stemOf(name));
  const companions = others.map(
    ([other, contents]) => [MESH_PART.exec(other)?.[1].toLowerCase() ?? "", contents] as const,
  );
  return parseMesh(bytes, { name, companions: Object.fromEntries(companions) });
}

export const meshTags = ({ regions, boundaries }: Mesh): MeshTags => ({
  regions: regions.map(tagLabel),
  boundaries: boundaries.map(tagLabel),
});
