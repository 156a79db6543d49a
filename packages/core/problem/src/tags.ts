import { describeUnknown, matchName } from "@wgfem/formula/internal";
import type { Mesh } from "@wgfem/mesh";
import { tagLabel } from "@wgfem/mesh/internal";
import { ProblemError, type Path } from "./error.js";

/**
 * The cells or faces of a tag, given by name, in any case, or else by number.
 *
 * @throws ProblemError at `path` if there is no such tag, or it is empty.
 */
export function membersOf(mesh: Mesh, kind: "regions" | "boundaries", key: string | number, path: Path): Int32Array {
  const label = String(key);
  const meant =
    typeof key === "string"
      ? matchName(
          key,
          mesh[kind].flatMap(({ name }) => name ?? []),
        )
      : undefined;
  const named = mesh[kind].filter(({ name }) => name === meant);
  const tags = named.length > 0 ? named : mesh[kind].filter(({ tag }) => String(tag) === label);
  const [own, other] = kind === "regions" ? ["cell", "face"] : ["face", "cell"];
  if (tags.length === 0) {
    const isOtherKind = mesh[kind === "regions" ? "boundaries" : "regions"].some(({ name }) => name === label);
    const message = describeUnknown(`${own} tag`, label, mesh[kind].map(tagLabel));
    throw new ProblemError(path, isOtherKind ? `${message} ("${label}" is a tag of ${other}s.)` : message);
  }
  const members =
    tags.length === 1 ? tags[0].members : Int32Array.from(new Set(tags.flatMap((tag) => [...tag.members]))).sort();
  if (members.length === 0) throw new ProblemError(path, `the tag "${label}" has no ${own}s`);
  return members;
}

/** Items sorted into classes by the groups that they are in. */
export interface Overlay {
  readonly classOf: Int32Array;
  /** For each class that has items, its groups and its first item. */
  readonly classes: readonly { readonly groups: number[]; readonly example: number }[];
}

export function overlay(count: number, groups: readonly Int32Array[]): Overlay {
  const classOf = new Int32Array(count);
  if (groups.length === 0) return { classOf, classes: [{ groups: [], example: 0 }] };
  const memberships: number[][] = [[]];
  groups.forEach((members, group) => {
    const extended: number[] = [];
    for (const member of members) {
      const old = classOf[member];
      classOf[member] = extended[old] ??= memberships.push([...memberships[old], group]) - 1;
    }
  });
  const classes: Overlay["classes"][number][] = [];
  const renumbered: number[] = [];
  for (let item = 0; item < count; item++) {
    const old = classOf[item];
    classOf[item] = renumbered[old] ??= classes.push({ groups: memberships[old], example: item }) - 1;
  }
  return { classOf, classes };
}
