export type { Calculus, Symbolic } from "./data/calculus.js";
export type { Datum } from "./data/datum.js";
export { ProblemError, type Path } from "./error.js";
export { problemSchema } from "./schema.js";
export type { Conventions, Rule } from "./sections/conventions.js";
export type { Jump } from "./sections/interfaces.js";
export type { Material } from "./sections/materials.js";
export type { MeshDescription, OptionValues, Probe, Problem, Scalar } from "./statement.js";
export type {
  ConditionDefinition,
  DatumDefinition,
  Definitions,
  DegreeRule,
  FieldDefinition,
  OptionDefinition,
  StrongForm,
  Vocabulary,
} from "./vocabulary.js";
