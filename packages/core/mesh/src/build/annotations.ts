import { share } from "@wgfem/threads/internal";
import { MeshError } from "../error.js";
import type { CellArray, Tag } from "../mesh.js";
import { Integers } from "./growing.js";

/** The tags of cells or of faces, as they are collected. */
export class Groups {
  private readonly groups = new Map<number, { name: string | null; members: Integers }>();

  /** It is made if it is new. */
  get(tag: number): { name: string | null; members: Integers } {
    let group = this.groups.get(tag);
    if (!group) this.groups.set(tag, (group = { name: null, members: new Integers() }));
    return group;
  }

  toTags(): Tag[] {
    const tags = Array.from(this.groups, ([tag, { name, members }]) => ({
      tag,
      name,
      members: toSet(members.toArray()),
    }));
    return tags.sort((a, b) => a.tag - b.tag);
  }
}

/** A copy that is ascending, without repeats. */
function toSet(members: Int32Array): Int32Array {
  let at = 1;
  while (at < members.length && members[at - 1] < members[at]) at++;
  if (at >= members.length) return members.slice();
  return members.toSorted().filter((member, i, sorted) => i === 0 || member !== sorted[i - 1]);
}

/** The arrays, checked, in memory that other threads can read. */
export function sharedArrays(arrays: ReadonlyMap<string, CellArray>, cellCount: number): Map<string, CellArray> {
  return new Map(
    Array.from(arrays, ([name, { components, values }]) => {
      if (!Number.isInteger(components) || components < 1 || values.length !== components * cellCount)
        throw new MeshError(
          `the cell array "${name}" has ${values.length} values, which do not fit ${cellCount} cells`,
        );
      return [name, { components, values: share(values) }];
    }),
  );
}
