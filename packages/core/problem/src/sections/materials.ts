import { constant } from "@wgfem/formula";
import { external, normal } from "@wgfem/formula/internal";
import type { Context } from "../context.js";
import type { Symbolic } from "../data/calculus.js";
import { Datum } from "../data/datum.js";
import { areSame } from "../data/formulas.js";
import { Entry } from "../entry.js";
import { formatPath, ProblemError, type Path } from "../error.js";
import { membersOf, overlay } from "../tags.js";
import type { DatumDefinition, Definitions, Shape, StrongForm } from "../vocabulary.js";

/** The data of the cells that the same entries of `regions` cover. */
export interface Material {
  /** An optional coefficient that is not given is absent. */
  readonly coefficients: Definitions<Datum>;
  /** The fields of the exact solution that are given. */
  readonly exact: Definitions<Datum>;
  /** @internal Present with `exact`. */
  readonly strongForm: StrongForm | undefined;
}

export interface Materials {
  readonly list: readonly Material[];
  readonly ofCell: Int32Array;
}

interface Given {
  readonly symbolic: Symbolic;
  readonly path: Path;
}

/** The coefficients and exact fields that one entry gives, by name. */
type Layer = Record<"coefficients" | "exact", Map<string, Given>>;

export function readMaterials(
  context: Context,
  sections: Record<"coefficients" | "regions" | "exact", Entry>,
): Materials {
  const { mesh, vocabulary } = context;
  const names = Object.keys(vocabulary.coefficients);
  const base = readLayer(context, sections.coefficients.fields(names, "coefficient"), sections.exact);
  const regions = sections.regions.entries().map(([tag, entry]) => {
    const members = membersOf(mesh, "regions", tag, entry.path);
    const keys = entry.fields([...names, "exact"]);
    return { members, layer: readLayer(context, keys, keys.exact) };
  });
  const exactFields = new Set([base, ...regions.map(({ layer }) => layer)].flatMap((layer) => [...layer.exact.keys()]));

  const { classOf, classes } = overlay(
    mesh.cellCount,
    regions.map(({ members }) => members),
  );
  const list = classes.map(({ groups, example }) => {
    const where = (): string => mesh.describeCell(example);
    const overridesOf = (part: keyof Layer): Map<string, Given> =>
      merge(
        groups.map((group) => regions[group].layer[part]),
        where,
      );
    const [coefficients, exact] = (["coefficients", "exact"] as const).map(
      (part) => new Map([...base[part], ...overridesOf(part)]),
    );
    chooseAlternative(context, coefficients, overridesOf("coefficients"), where);
    const missing = [...exactFields].find((field) => !exact.has(field));
    if (missing) throw sections.exact.error(`some regions give an exact ${missing}, but none does for ${where()}`);
    return createMaterial(context, { coefficients, exact });
  });
  return { list, ofCell: classOf };
}

function readLayer({ vocabulary, formulas, mesh }: Context, coefficients: Record<string, Entry>, exact: Entry): Layer {
  const read = (definitions: Definitions<{ shape: Shape }>, entries: Record<string, Entry>): Map<string, Given> =>
    new Map(
      Object.entries(definitions)
        .filter(([name]) => entries[name]?.exists)
        .map(([name, { shape }]) => [
          name,
          { symbolic: formulas.symbolic(entries[name], shape, mesh.dimension), path: entries[name].path },
        ]),
    );
  const fields = Object.keys(vocabulary.fields);
  const isByField = exact.isMap && !("gradient" in (exact.value as object));
  return {
    coefficients: read(vocabulary.coefficients, coefficients),
    exact: read(vocabulary.fields, isByField ? exact.fields(fields, "field") : { [fields[0]]: exact }),
  };
}

function merge(layers: Map<string, Given>[], where: () => string): Map<string, Given> {
  const merged = new Map<string, Given>();
  for (const [name, given] of layers.flatMap((layer) => [...layer])) {
    const other = merged.get(name) ?? given;
    if (!areSame(other.symbolic, given.symbolic)) {
      throw new ProblemError(given.path, `disagrees with ${formatPath(other.path)} on ${where()}, which has both tags`);
    }
    merged.set(name, other);
  }
  return merged;
}

/** Keeps one of the scheme's alternative sets of coefficients: that of the regions, if they give any. */
function chooseAlternative(
  { vocabulary }: Context,
  coefficients: Map<string, Given>,
  overrides: Map<string, Given>,
  where: () => string,
): void {
  const { alternatives } = vocabulary;
  if (!alternatives) return;
  const usedIn = (given: Map<string, Given>): (readonly string[])[] =>
    alternatives.filter((names) => names.some((name) => given.has(name)));
  const used = usedIn(overrides).length > 0 ? usedIn(overrides) : usedIn(coefficients);
  const choices = `give ${alternatives.map((names) => names.join(" and ")).join(", or ")}`;
  const givenOf = (names: readonly string[]): Given =>
    names.flatMap((name) => overrides.get(name) ?? coefficients.get(name) ?? [])[0];
  if (used.length === 0) throw new ProblemError(["coefficients"], `${where()} has no material; ${choices}`);
  if (used.length > 1)
    throw new ProblemError(
      givenOf(used[1]).path,
      `cannot stand beside ${formatPath(givenOf(used[0]).path)}; ${choices}`,
    );
  const missing = used[0].find((name) => !coefficients.has(name));
  if (missing) throw new ProblemError(givenOf(used[0]).path, `needs ${missing} beside it; ${choices}`);
  for (const name of alternatives.flat()) if (!used[0].includes(name)) coefficients.delete(name);
}

function createMaterial({ vocabulary, mesh, calculus, options }: Context, given: Layer): Material {
  const coefficients: Record<string, Datum> = {};
  const symbols: Record<string, Symbolic> = {};
  for (const [name, definition] of Object.entries(vocabulary.coefficients)) {
    const own = given.coefficients.get(name);
    const symbolic = own?.symbolic ?? defaultOf(definition, mesh.dimension);
    if (symbolic)
      coefficients[name] = new Datum(mesh, (symbols[name] = symbolic), {
        ...definition,
        path: own?.path ?? ["coefficients", name],
      });
  }
  const inputs = (vocabulary.alternatives ?? [])
    .flat()
    .flatMap((name) => (name in coefficients && !coefficients[name].constant ? [coefficients[name]] : []));
  for (const [name, symbolic] of Object.entries(vocabulary.derive?.({ ...symbols }, calculus, options) ?? {})) {
    coefficients[name] = new Datum(mesh, (symbols[name] = symbolic), { path: ["coefficients"], inputs });
  }
  if (given.exact.size === 0) return { coefficients, exact: {}, strongForm: undefined };

  symbols.normal = Array.from({ length: mesh.dimension }, (_, axis) => normal(axis));
  for (const [name, field] of Object.entries(vocabulary.fields)) {
    symbols[name] =
      given.exact.get(name)?.symbolic ??
      defaultOf(field, mesh.dimension) ??
      missingField(name, field.shape === "vector" ? mesh.dimension : 0);
  }
  const strongForm = vocabulary.strongForm(symbols, calculus, options);
  for (const name of Object.keys(vocabulary.coefficients)) {
    if (given.coefficients.has(name) || !strongForm[name]) continue;
    coefficients[name] = new Datum(mesh, strongForm[name] as Symbolic, {
      path: ["coefficients", name],
      isDerived: true,
    });
  }
  const exact = Array.from(
    given.exact,
    ([name, { symbolic, path }]) => [name, new Datum(mesh, symbolic, { path })] as const,
  );
  return { coefficients, exact: Object.fromEntries(exact), strongForm };
}

function defaultOf({ shape, default: value }: DatumDefinition, dimension: number): Symbolic | undefined {
  if (value === undefined) return undefined;
  return shape === "vector" ? new Array<Symbolic>(dimension).fill(constant(value)) : constant(value);
}

/** Stands for a field that `exact` leaves out, and so do its first two derivatives. Only its use is an error. */
function missingField(name: string, components: number): Symbolic {
  const fail = (): never => {
    throw new ProblemError(["exact"], `gives no ${name}, from which the data that are left out would be derived`);
  };
  let field = external(name, fail);
  for (let order = 0; order < 2; order++) field = external(name, fail, [field, field, field]);
  return components > 0 ? new Array<Symbolic>(components).fill(field) : field;
}
