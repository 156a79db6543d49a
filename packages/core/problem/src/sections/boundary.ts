import type { Context } from "../context.js";
import type { Datum } from "../data/datum.js";
import { Entry } from "../entry.js";
import { membersOf, overlay } from "../tags.js";
import type { Definitions } from "../vocabulary.js";
import { combineConditions, compileCondition, readConditions } from "./conditions.js";
import type { Material, Materials } from "./materials.js";

/** Faces that have the same conditions and the same material in their first cell. */
export interface BoundaryGroup {
  readonly faces: readonly number[];
  readonly material: Material;
  /** Empty for the boundary faces that have none. */
  readonly conditions: Definitions<Datum | Definitions<Datum>>;
}

export function readBoundary(context: Context, section: Entry, materials: Materials): BoundaryGroup[] {
  const { mesh, vocabulary } = context;
  const hasExact = materials.list[0].strongForm !== undefined;
  const allowsNoCondition =
    vocabulary.allowsNone === true || Object.values(vocabulary.conditions).some(({ natural }) => natural);
  const entries =
    !section.exists && hasExact ? new Entry({ default: "exact" }, section.path).entries() : section.entries();
  const isDefault = (tag: string): boolean =>
    tag === "default" || (tag.toLowerCase() === "default" && !mesh.boundaries.some(({ name }) => name === tag));
  const tagged = entries
    .filter(([tag]) => !isDefault(tag))
    .map(([tag, entry]) => ({
      members: membersOf(mesh, "boundaries", tag, entry.path),
      stated: readConditions(context, entry),
    }));
  const fallback = entries.flatMap(([tag, entry]) => (isDefault(tag) ? readConditions(context, entry) : []));

  const { classOf, classes } = overlay(
    mesh.faceCount,
    tagged.map(({ members }) => members),
  );
  const groups = new Map<string, BoundaryGroup & { faces: number[] }>();
  for (let face = 0; face < mesh.faceCount; face++) {
    const covering = classes[classOf[face]].groups;
    const isInner = !mesh.isBoundary(face);
    if (isInner && covering.length === 0) continue;
    const materialIndex = materials.ofCell[mesh.faceCells[2 * face]];
    const key = `${classOf[face]} ${materialIndex} ${isInner}`;
    if (groups.get(key)?.faces.push(face)) continue;

    const stated = combineConditions(
      context,
      covering.length > 0 ? covering.flatMap((index) => tagged[index].stated) : fallback,
      face,
    );
    if (stated.length === 0 && !allowsNoCondition) {
      const needed = Object.keys(vocabulary.conditions)[0];
      throw section.error(
        `${mesh.describeFace(face)} has no condition, and ${vocabulary.name} needs ${needed} on the whole boundary; default covers the rest`,
      );
    }
    const material = materials.list[materialIndex];
    const conditions = Object.fromEntries(
      stated.map((condition) => [condition.name, compileCondition(context, condition, material)]),
    );
    groups.set(key, { faces: [face], material, conditions });
  }
  return [...groups.values()];
}
