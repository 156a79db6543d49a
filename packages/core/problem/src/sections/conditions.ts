// One boundary condition: how it is read, how it combines with others on a face, and how it is compiled.
import { constant, type Expression } from "@wgfem/formula";
import type { Context } from "../context.js";
import { flatten, type Symbolic } from "../data/calculus.js";
import { Datum } from "../data/datum.js";
import { areSame } from "../data/formulas.js";
import { Entry } from "../entry.js";
import { formatPath, ProblemError, type Path } from "../error.js";
import type { ConditionDefinition, DatumDefinition, Definitions } from "../vocabulary.js";
import type { Material } from "./materials.js";

const NONE = "none";

type Component = Expression | "exact" | null;

/** A condition as the problem states it. A plain one has a single part, named "". */
export interface Stated {
  readonly name: string;
  readonly path: Path;
  readonly parts: Definitions<readonly Component[]>;
}

function partsOf(definition: ConditionDefinition): [string, DatumDefinition][] {
  return "parts" in definition ? Object.entries(definition.parts) : [["", definition]];
}

/** The conditions of one entry of `boundary`. */
export function readConditions(context: Context, entry: Entry): Stated[] {
  const { conditions } = context.vocabulary;
  const names = Object.keys(conditions);
  if (entry.is("none") && context.vocabulary.allowsNone) return [{ name: NONE, path: entry.path, parts: {} }];
  if (entry.is("exact")) {
    const first = names.find((name) => conditions[name].essential) ?? names[0];
    return names
      .filter((name) => name === first || conditions[name].accompanies === first)
      .map((name) => readCondition(context, name, entry));
  }
  if (!entry.isMap || entry.entries().length === 0)
    throw entry.expected(`a condition, as { ${names[0]}: … }; there are ${names.join(", ")}`);
  const given = Object.entries(entry.fields(names, "condition")).filter(([, item]) => item.exists);
  return given.map(([name, item]) => readCondition(context, name, item));
}

function readCondition(context: Context, name: string, entry: Entry): Stated {
  const definition = context.vocabulary.conditions[name];
  const parts = partsOf(definition);
  const keys = parts.map(([key]) => key);
  if (parts.length === 0) {
    if (!entry.isBoolean || !entry.boolean()) throw entry.expected("true");
    return { name, path: entry.path, parts: {} };
  }
  if ("parts" in definition && !entry.isMap) throw entry.expected(`a map with ${keys.join(" and ")}`);
  const items = "parts" in definition ? entry.fields(keys) : { "": entry };
  const components = parts.map(
    ([key, part]) => [key, readComponents(context, items[key], part, definition.byComponent)] as const,
  );
  return { name, path: entry.path, parts: Object.fromEntries(components) };
}

function readComponents(
  { formulas, mesh }: Context,
  entry: Entry,
  { shape, default: fallback }: DatumDefinition,
  allowsNull = false,
): Component[] {
  const count = shape === "vector" ? mesh.dimension : 1;
  if (!entry.exists && fallback !== undefined) return new Array<Component>(count).fill(constant(fallback));
  const items =
    count > 1 && !entry.is("exact")
      ? entry.items(`a vector of ${count} components`, count)
      : new Array<Entry>(count).fill(entry);
  return items.map((item) =>
    item.is("exact") ? "exact" : item.value === null && allowsNull ? null : formulas.scalar(item, true),
  );
}

/** The conditions that all these amount to on one face. Those that give different components of a vector combine. */
export function combineConditions(context: Context, stated: readonly Stated[], face: number): Stated[] {
  const { mesh, vocabulary } = context;
  const none = stated.find(({ name }) => name === NONE);
  if (none) {
    const other = stated.find(({ name }) => name !== NONE);
    if (other)
      throw new ProblemError(other.path, `disagrees with ${formatPath(none.path)} on ${mesh.describeFace(face)}`);
    return [];
  }
  const combined = new Map<string, Stated>();
  stated.forEach((condition, index) => {
    const { essential, byComponent } = vocabulary.conditions[condition.name];
    if (!mesh.isBoundary(face) && !essential) {
      const advice = vocabulary.jumps ? "; for a jump across inner faces, use interfaces" : "";
      throw new ProblemError(
        condition.path,
        `applies on the boundary only, but ${mesh.describeFace(face)} lies inside${advice}`,
      );
    }
    const rival = stated.slice(0, index).find((other) => clash(context, condition, other));
    if (rival) {
      const advice =
        byComponent && vocabulary.conditions[rival.name].byComponent
          ? "write null for a component that the other gives"
          : "a face takes one condition";
      throw new ProblemError(
        condition.path,
        `disagrees with ${formatPath(rival.path)} on ${mesh.describeFace(face)}; ${advice}`,
      );
    }
    const earlier = combined.get(condition.name) ?? condition;
    combined.set(
      condition.name,
      byComponent
        ? { ...earlier, parts: { "": earlier.parts[""].map((value, i) => value ?? condition.parts[""][i]) } }
        : earlier,
    );
  });

  for (const [name, { accompanies }] of Object.entries(vocabulary.conditions)) {
    const [own, leader] = [name, accompanies ?? name].map((key) => combined.get(key));
    if (own && !leader) throw new ProblemError(own.path, `needs ${accompanies} beside it`);
    if (leader && !own) combined.set(name, readCondition(context, name, new Entry(undefined, leader.path)));
  }
  return [...combined.values()];
}

function clash({ vocabulary: { conditions } }: Context, a: Stated, b: Stated): boolean {
  if (conditions[a.name].accompanies === b.name || conditions[b.name].accompanies === a.name) return false;
  if (a.name !== b.name && (conditions[a.name].independent || conditions[b.name].independent)) return false;
  if (!conditions[a.name].byComponent || !conditions[b.name].byComponent)
    return a.name !== b.name || !areSame(a.parts, b.parts);
  return a.parts[""].some(
    (value, i) => value && b.parts[""][i] && (a.name !== b.name || !areSame(value, b.parts[""][i])),
  );
}

export function compileCondition(
  { mesh, vocabulary }: Context,
  { name, path, parts }: Stated,
  { strongForm }: Material,
): Datum | Definitions<Datum> {
  const definition = vocabulary.conditions[name];
  const toSymbolic = (components: readonly Component[], exact: (component: number) => Expression): Symbolic => {
    const expressions = components.map((value, i) => (value === "exact" ? exact(i) : (value ?? constant(0))));
    return expressions.length > 1 ? expressions : expressions[0];
  };
  const derive = (key: string, at: Path): Expression[] => {
    if (!strongForm) throw new ProblemError(at, "is `exact`, but the problem gives no exact solution");
    const rule = strongForm[name];
    // A part that is itself unknown leaves no value to derive from.
    const known = Object.entries(parts).map(
      ([part, components]) => [part, toSymbolic(components, () => constant(NaN))] as const,
    );
    const derived = typeof rule === "function" ? rule(Object.fromEntries(known))[key] : rule;
    if (!derived) throw new ProblemError(at, "does not follow from the exact solution; give its value");
    return flatten(derived);
  };
  const data = partsOf(definition).map(([key, part]) => {
    const at = key ? [...path, key] : path;
    const origin = {
      ...part,
      path: at,
      isDerived: parts[key].includes("exact"),
      free: parts[key].map((value) => value === null),
    };
    return [
      key,
      new Datum(
        mesh,
        toSymbolic(parts[key], (i) => derive(key, at)[i]),
        origin,
      ),
    ] as const;
  });
  return "parts" in definition ? Object.fromEntries(data) : data[0][1];
}
