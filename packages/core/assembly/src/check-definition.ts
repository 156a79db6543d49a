import type { SchemeDefinition } from "./definition.js";

/** The `typeof` of each part that a definition must have. */
const REQUIRED = {
  name: ["string"],
  equation: ["string"],
  element: ["string"],
  citation: ["string"],
  dimensions: ["object"],
  degree: ["object"],
  system: ["string", "function"],
  coefficients: ["object"],
  conditions: ["object"],
  fields: ["object"],
  strongForm: ["function"],
  unknowns: ["function"],
  cell: ["function"],
  boundary: ["function"],
} as const;

/** Tells an author who writes JavaScript what the type checker would. */
export function checkDefinition(definition: SchemeDefinition): void {
  const missing = (Object.keys(REQUIRED) as (keyof typeof REQUIRED)[]).filter(
    (part) => !(REQUIRED[part] as readonly string[]).includes(typeof definition[part]),
  );
  if (definition.jumps && !definition.interface) missing.push("interface" as never);
  if (missing.length > 0)
    throw new TypeError(`The definition of the scheme ${definition.name} lacks ${missing.join(", ")}.`);
}
