import { generators } from "@wgfem/mesh/internal";
import { SOLVER_METHODS } from "./sections/settings.js";
import {
  HIGHEST_DEGREE,
  type ConditionDefinition,
  type Definitions,
  type OptionDefinition,
  type Shape,
  type Vocabulary,
} from "./vocabulary.js";

type Schema = Readonly<Record<string, unknown>>;

const formula = { type: ["number", "string"] };
const either = (...anyOf: Schema[]): Schema => ({ anyOf });
const listOf = (items: Schema, minItems = 2, maxItems = 3): Schema => ({ type: "array", items, minItems, maxItems });
const mapOf = (values: Schema, description?: string): Schema => ({
  type: "object",
  additionalProperties: values,
  description,
});
const record = (properties: Definitions<Schema>, required: string[] = []): Schema => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});

const point = listOf(formula);
const SHAPES: Record<Shape, Schema> = {
  scalar: formula,
  vector: point,
  tensor: either(formula, listOf(point)),
  matrix: listOf(point),
};

const mesh = either(
  { type: "string", description: "A mesh file, relative to this one" },
  record({
    file: { type: "string" },
    generate: { enum: Object.keys(generators) },
    n: either(formula, point),
    box: listOf(point, 2, 2),
    diagonal: { enum: ["up", "down"] },
    seed: formula,
    radius: formula,
    innerRadius: formula,
    weld: either({ type: "boolean" }, formula),
    map: point,
    scale: either(formula, point),
    regions: mapOf(formula, "For each new cell tag, a condition on the centroid"),
    boundaries: mapOf(formula, "For each new face tag, a condition on the centroid"),
    curves: mapOf(
      record({
        circle: record({ center: point, radius: formula }),
        ellipse: record({ center: point, radii: listOf(formula, 2, 2), angle: formula }),
        parametric: record({ x: formula, y: formula, range: listOf(formula, 2, 2) }),
      }),
      "For a face tag of a 2D mesh, the curve that its edges follow",
    ),
    refine: formula,
  }),
);

/** The JSON Schema of a problem file for any of these schemes. It guides an editor; a solve checks much more. */
export function problemSchema(vocabularies: readonly Vocabulary[]): Schema {
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "wgfem problem",
    type: "object",
    required: ["scheme", "mesh"],
    properties: { scheme: { enum: vocabularies.map(({ name }) => name) } },
    allOf: vocabularies.map((vocabulary) => ({
      if: { properties: { scheme: { const: vocabulary.name } } },
      then: schemaOf(vocabulary),
    })),
  };
}

function describeEach<Definition extends { description: string }>(
  definitions: Definitions<Definition>,
  schema: (definition: Definition) => Schema,
): Definitions<Schema> {
  return Object.fromEntries(
    Object.entries(definitions).map(([name, item]) => [name, { description: item.description, ...schema(item) }]),
  );
}

const datum = ({ shape }: { shape: Shape }): Schema => SHAPES[shape];
const faceDatum = (definition: { shape: Shape }): Schema => either(datum(definition), { const: "exact" });

function condition(definition: ConditionDefinition): Schema {
  if (definition.byComponent) return either(listOf(either(formula, { type: "null" })), { const: "exact" });
  if (!("parts" in definition)) return faceDatum(definition);
  return Object.keys(definition.parts).length > 0 ? record(describeEach(definition.parts, faceDatum)) : { const: true };
}

function option(definition: OptionDefinition): Schema {
  if ("partition" in definition) return either(formula, { type: "array", items: formula });
  if ("atLeast" in definition) return { default: definition.default, ...formula };
  const values = !("choices" in definition)
    ? { type: "boolean" }
    : either({ enum: definition.choices }, ...(definition.variables ? [formula] : []));
  return { default: definition.default, ...values };
}

function schemaOf({ degree, coefficients, conditions, allowsNone, jumps, options = {}, fields }: Vocabulary): Schema {
  const exact = either(datum(Object.values(fields)[0]), record(describeEach(fields, datum)));
  const method = { enum: SOLVER_METHODS };
  const interfaceItem = record({ between: listOf(formula, 2, 2), ...describeEach(jumps ?? {}, faceDatum) }, [
    "between",
  ]);
  return record({
    $schema: { type: "string" },
    version: { const: 1 },
    scheme: { type: "string" },
    degree: {
      ...either({ type: "integer", minimum: degree.least, maximum: degree.most ?? HIGHEST_DEGREE }, { type: "string" }),
      default: degree.default,
    },
    mesh,
    parameters: mapOf(formula, "Names for formulas"),
    coefficients: record(describeEach(coefficients, datum)),
    regions: mapOf(record({ ...describeEach(coefficients, datum), exact }), "Overrides, by cell tag"),
    boundary: mapOf(
      either({ enum: allowsNone ? ["exact", "none"] : ["exact"] }, record(describeEach(conditions, condition))),
      "By face tag; default covers the rest",
    ),
    ...(jumps && { interfaces: { type: "array", items: interfaceItem } }),
    probes: mapOf(either(point, record({ at: point, region: formula }, ["at"]))),
    exact,
    stabilizer: either({ enum: ["auto", "paper"] }, formula, record({ factor: formula, length: formula })),
    solver: either(method, record({ method, tolerance: formula, maxIterations: formula, options: { type: "string" } })),
    options: record(describeEach(options, option)),
  });
}
