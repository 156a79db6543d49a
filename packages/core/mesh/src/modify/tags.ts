import { followChords } from "../curves/edges.js";
import { Mesh, type Tag } from "../mesh.js";

/** The mesh with these named groups of cells. A group whose name the mesh already has is replaced. */
export function withRegions(mesh: Mesh, groups: Iterable<[name: string, isMember: (cell: number) => boolean]>): Mesh {
  return new Mesh(mesh, mesh, { ...mesh, regions: merge(mesh.regions, groups, mesh.cellCount) });
}

/** The same for groups of faces. */
export function withBoundaries(
  mesh: Mesh,
  groups: Iterable<[name: string, isMember: (face: number) => boolean]>,
): Mesh {
  return new Mesh(mesh, mesh, { ...mesh, boundaries: merge(mesh.boundaries, groups, mesh.faceCount) });
}

export type Annotation = "tags" | "arrays" | "curves";

/** The straight-sided cells without their tags, their cell arrays or their curves. */
export function withoutAnnotations(mesh: Mesh, dropped: readonly Annotation[]): Mesh {
  return new Mesh(mesh, followChords(mesh), {
    ...mesh,
    ...(dropped.includes("tags") && { regions: [], boundaries: [] }),
    ...(dropped.includes("arrays") && { cellArrays: new Map() }),
    ...(dropped.includes("curves") && { curves: undefined }),
  });
}

/** A tag's name, or its number if it has none. */
export function tagLabel({ tag, name }: Tag): string {
  return name ?? String(tag);
}

function merge(existing: readonly Tag[], groups: Iterable<[string, (index: number) => boolean]>, count: number): Tag[] {
  const tags = [...existing];
  for (const [name, isMember] of groups) {
    const members = [];
    for (let index = 0; index < count; index++) if (isMember(index)) members.push(index);
    const old = tags.findIndex((tag) => tag.name === name);
    const tag = old >= 0 ? tags[old].tag : 1 + Math.max(0, tags.at(-1)?.tag ?? 0);
    tags[old >= 0 ? old : tags.length] = { tag, name, members: Int32Array.from(members) };
  }
  return tags;
}
