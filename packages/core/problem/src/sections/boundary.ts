import { constant } from "@wgfem/formula";
import type { Context } from "../context.js";
import type { Symbolic } from "../data/calculus.js";
import { Datum } from "../data/datum.js";
import { areSame } from "../data/formulas.js";
import { Entry } from "../entry.js";
import { formatPath, ProblemError, type Path } from "../error.js";
import { membersOf, overlay } from "../tags.js";
import type { ConditionDefinition, DatumDefinition, Definitions } from "../vocabulary.js";
import { defaultOf, type Material, type Materials } from "./materials.js";

/** Faces that have the same conditions and the same material in their first cell. */
export interface BoundaryGroup {
  readonly faces: readonly number[];
  readonly material: Material;
  /** Empty for the boundary faces that have none. */
  readonly conditions: Definitions<Datum | Definitions<Datum>>;
}

/** One condition as an entry states it. A plain one has a single part, named "". */
interface Stated {
  readonly name: string;
  readonly path: Path;
  readonly parts: Definitions<Symbolic | "exact">;
}

export function readBoundary(context: Context, section: Entry, materials: Materials): BoundaryGroup[] {
  const { mesh } = context;
  const hasExact = materials.list[0].strongForm !== undefined;
  const entries =
    !section.exists && hasExact ? new Entry({ default: "exact" }, section.path).entries() : section.entries();
  const tagged = entries
    .filter(([tag]) => tag !== "default")
    .map(([tag, entry]) => ({
      members: membersOf(mesh, "boundaries", tag, entry.path),
      stated: readEntry(context, entry),
    }));
  const fallback = entries.flatMap(([tag, entry]) => (tag === "default" ? readEntry(context, entry) : []));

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

    const stated = covering.length > 0 ? covering.flatMap((index) => tagged[index].stated) : fallback;
    checkTogether(context, stated, face);
    const material = materials.list[materialIndex];
    const conditions = Object.fromEntries(
      stated.map((condition) => [condition.name, compileCondition(context, condition, material)]),
    );
    groups.set(key, { faces: [face], material, conditions });
  }
  return [...groups.values()];
}

function partsOf(definition: ConditionDefinition): [string, DatumDefinition][] {
  return "parts" in definition ? Object.entries(definition.parts) : [["", definition]];
}

function readEntry({ vocabulary, formulas, mesh }: Context, entry: Entry): Stated[] {
  const names = Object.keys(vocabulary.conditions);
  if (entry.value === "exact") {
    return [
      {
        name: names.find((name) => vocabulary.conditions[name].essential) ?? names[0],
        path: entry.path,
        parts: { "": "exact" },
      },
    ];
  }
  if (!entry.isMap || entry.entries().length === 0)
    throw entry.expected(`a condition, as { ${names[0]}: … }; there are ${names.join(", ")}`);

  const given = Object.entries(entry.fields(names, "condition")).filter(([, item]) => item.exists);
  return given.map(([name, item]) => {
    const definition = vocabulary.conditions[name];
    const keys = partsOf(definition).map(([key]) => key);
    if ("parts" in definition && !item.isMap) throw item.expected(`a map with ${keys.join(" and ")}`);
    const items = "parts" in definition ? item.fields(keys) : { "": item };
    const parts = partsOf(definition).map(([key, part]) => {
      if (items[key].value === "exact") return [key, "exact"] as const;
      const fallback = items[key].exists ? undefined : defaultOf(part, mesh.dimension);
      return [key, fallback ?? formulas.symbolic(items[key], part.shape, mesh.dimension, true)] as const;
    });
    return { name, path: item.path, parts: Object.fromEntries<Symbolic | "exact">(parts) };
  });
}

function checkTogether({ mesh, vocabulary }: Context, stated: Stated[], face: number): void {
  for (const condition of stated) {
    if (!mesh.isBoundary(face) && !vocabulary.conditions[condition.name].essential) {
      const advice = vocabulary.jumps ? "; for a jump across inner faces, use interfaces" : "";
      throw new ProblemError(
        condition.path,
        `applies on the boundary only, but ${mesh.describeFace(face)} lies inside${advice}`,
      );
    }
    if (condition.name !== stated[0].name || !areSame(condition.parts, stated[0].parts)) {
      throw new ProblemError(
        condition.path,
        `disagrees with ${formatPath(stated[0].path)} on ${mesh.describeFace(face)}; a face takes one condition`,
      );
    }
  }
}

function compileCondition(
  { mesh, vocabulary }: Context,
  { name, path, parts }: Stated,
  { strongForm }: Material,
): Datum | Definitions<Datum> {
  const definition = vocabulary.conditions[name];
  const derive = (key: string, at: Path): Symbolic => {
    if (!strongForm) throw new ProblemError(at, "is `exact`, but the problem gives no exact solution");
    const rule = strongForm[name];
    // A part that is itself unknown leaves no value to derive from.
    const known = Object.entries(parts).map(
      ([part, value]) => [part, value === "exact" ? constant(NaN) : value] as const,
    );
    const derived = typeof rule === "function" ? rule(Object.fromEntries(known))[key] : rule;
    if (!derived) throw new ProblemError(at, "does not follow from the exact solution; give its value");
    return derived;
  };
  const data = partsOf(definition).map(([key, part]) => {
    const at = key ? [...path, key] : path;
    const value = parts[key];
    return [
      key,
      new Datum(mesh, value === "exact" ? derive(key, at) : value, { ...part, path: at, isDerived: value === "exact" }),
    ] as const;
  });
  return "parts" in definition ? Object.fromEntries(data) : data[0][1];
}
