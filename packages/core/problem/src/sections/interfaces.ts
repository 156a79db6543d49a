import type { Context } from "../context.js";
import type { Symbolic } from "../data/calculus.js";
import { Datum } from "../data/datum.js";
import { areSame } from "../data/formulas.js";
import type { Entry } from "../entry.js";
import { formatPath, ProblemError, type Path } from "../error.js";
import { membersOf } from "../tags.js";
import type { Definitions } from "../vocabulary.js";
import type { Material, Materials } from "./materials.js";

/** `first` minus `second`, each evaluated in its own cell. A jump that is given outright has no `second`. */
export interface Jump {
  readonly first: Datum;
  readonly second?: Datum;
}

/** Faces with the same jumps. A jump that is zero is absent. */
export interface InterfaceGroup {
  readonly faces: readonly number[];
  /** For each face, its cell on the first side. */
  readonly firstCells: readonly number[];
  readonly jumps: Readonly<Partial<Record<string, Jump>>>;
}

interface Stated {
  readonly path: Path;
  readonly names: string;
  readonly sides: Set<number>[];
  readonly jumps: Definitions<Symbolic | "exact">;
  isUsed: boolean;
}

/** The listed interfaces and, with an exact solution, also the other faces between different materials. */
export function readInterfaces(context: Context, section: Entry, materials: Materials): InterfaceGroup[] {
  const { mesh, vocabulary } = context;
  const items = section.exists && section.value !== null ? section.items("a list of interfaces") : [];
  if (items.length > 0 && !vocabulary.jumps) throw section.error(`the scheme ${vocabulary.name} takes no interfaces`);
  const stated = items.map((item) => readEntry(context, item));
  const derives = materials.list.length > 1 && materials.list[0].strongForm !== undefined;
  if (!vocabulary.jumps || (stated.length === 0 && !derives)) return [];

  const groups = new Map<string, { faces: number[]; firstCells: number[]; jumps: InterfaceGroup["jumps"] }>();
  for (let face = 0; face < mesh.faceCount; face++) {
    if (mesh.isBoundary(face)) continue;
    const match = matchOf(context, stated, face);
    const first = match?.first ?? mesh.faceCells[2 * face];
    const a = materials.ofCell[first];
    const b = materials.ofCell[mesh.faceCells[2 * face] + mesh.faceCells[2 * face + 1] - first];
    if (!match && (a === b || !derives)) continue;

    const key = `${match ? stated.indexOf(match.entry) : ""} ${a} ${b}`;
    const group = groups.get(key) ?? {
      faces: [],
      firstCells: [],
      jumps: compileJumps(context, match?.entry, materials.list[a], materials.list[b]),
    };
    groups.set(key, group);
    group.faces.push(face);
    group.firstCells.push(first);
  }
  const unused = stated.find(({ isUsed }) => !isUsed);
  if (unused)
    throw new ProblemError(
      [...unused.path, "between"],
      `the regions ${unused.names} do not touch: no face lies between them`,
    );
  return [...groups.values()];
}

function readEntry({ mesh, vocabulary, formulas }: Context, entry: Entry): Stated {
  const definitions = Object.entries(vocabulary.jumps ?? {});
  const keys = entry.fields(["between", ...definitions.map(([name]) => name)]);
  const sides = keys.between.items("two cell tags", 2).map((tag) => {
    if (typeof tag.value !== "string" && typeof tag.value !== "number") throw tag.expected("a cell tag");
    return new Set(membersOf(mesh, "regions", tag.value, tag.path));
  });
  const jumps = definitions
    .filter(([name]) => keys[name].exists)
    .map(
      ([name, { shape }]) =>
        [name, keys[name].is("exact") ? "exact" : formulas.symbolic(keys[name], shape, mesh.dimension, true)] as const,
    );
  const names = (keys.between.value as unknown[]).join(" and ");
  return { path: entry.path, names, sides, jumps: Object.fromEntries(jumps), isUsed: false };
}

function matchOf({ mesh }: Context, stated: Stated[], face: number): { entry: Stated; first: number } | undefined {
  const a = mesh.faceCells[2 * face];
  const b = mesh.faceCells[2 * face + 1];
  let match;
  for (const entry of stated) {
    // Where the regions overlap, a face inside both of them is no interface.
    const forward = entry.sides[0].has(a) && entry.sides[1].has(b);
    if (forward === (entry.sides[0].has(b) && entry.sides[1].has(a))) continue;
    const first = forward ? a : b;
    entry.isUsed = true;
    match ??= { entry, first };
    if (match.first !== first || !areSame(match.entry.jumps, entry.jumps)) {
      throw new ProblemError(
        entry.path,
        `disagrees with ${formatPath(match.entry.path)} on ${mesh.describeFace(face)}`,
      );
    }
  }
  return match;
}

function compileJumps(
  { mesh, vocabulary }: Context,
  entry: Stated | undefined,
  a: Material,
  b: Material,
): InterfaceGroup["jumps"] {
  const jumps: Record<string, Jump> = {};
  for (const name of Object.keys(vocabulary.jumps ?? {})) {
    const path = [...(entry?.path ?? ["interfaces"]), name];
    const given = entry?.jumps[name];
    if (given !== undefined && given !== "exact") {
      const first = new Datum(mesh, given, { path });
      if (!first.isZero) jumps[name] = { first };
    } else if (a.strongForm && b.strongForm) {
      const sides = [a.strongForm[name], b.strongForm[name]] as Symbolic[];
      const [first, second] = areSame(sides[0], sides[1])
        ? []
        : sides.map((side) => new Datum(mesh, side, { path, isDerived: true }));
      if (first) jumps[name] = { first, second };
    } else if (given === "exact") throw new ProblemError(path, "is `exact`, but the problem gives no exact solution");
  }
  return jumps;
}
