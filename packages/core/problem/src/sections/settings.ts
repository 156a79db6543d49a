import type { Formulas } from "../data/formulas.js";
import { Entry } from "../entry.js";
import type { SolverMethod } from "../statement.js";
import type { Definitions, DegreeRule, OptionDefinition, OptionValue, Vocabulary } from "../vocabulary.js";

/** Without a `length`, `factor` times the scheme's own weight. With one, the paper's weight ρ/h with ρ = `factor`. */
export interface Stabilizer {
  readonly factor: number;
  readonly length?: "diameter" | "face" | number;
}

export interface SolverSettings {
  readonly method: SolverMethod;
  readonly tolerance: number;
  readonly maxIterations?: number;
  /** If `solver` is one. */
  readonly backend?: object;
}

export const SOLVER_METHODS: readonly SolverMethod[] = [
  "auto",
  "direct",
  "multigrid",
  "petsc",
  "cg",
  "minres",
  "gmres",
];
const DEFAULT_TOLERANCE = 1e-10;
const HIGHEST_OPERATOR_DEGREE = 24;

export function readStabilizer(
  entry: Entry,
  formulas: Formulas,
  vocabulary: Vocabulary,
  options: Definitions<OptionValue>,
): Stabilizer {
  const { name, stabilizer: stated } = vocabulary;
  const stabilizer = typeof stated === "function" ? stated(options as never) : stated;
  if (!entry.exists || entry.is("auto")) return { factor: 1 };
  if (entry.is("paper")) return stabilizer === false ? { factor: 1 } : { factor: 1, length: "diameter" };
  if (stabilizer === false)
    throw entry.error(
      `the scheme ${name} has no stabilizer${stabilizer === stated ? "" : " with these options"}, so only auto and paper can be given`,
    );
  const factorOf = (item: Entry): number => {
    if (formulas.number(item) > 0) return formulas.number(item);
    throw item.error(
      `must be positive, but is ${formulas.number(item)}: ${name} is singular without its stabilizer. The schemes interface and elasticity need none`,
    );
  };
  if (!entry.isMap && isWord(entry, formulas)) entry.choice(["auto", "paper"], "choice");
  if (!entry.isMap) return { factor: factorOf(entry) };
  const { factor, length } = entry.fields(["factor", "length"]);
  return {
    factor: factor.exists ? factorOf(factor) : 1,
    length: length.exists ? wordOrPositive(length, ["diameter", "face"], formulas) : "diameter",
  };
}

/** A single word that is no parameter is taken for a misspelled choice, rather than for a formula. */
function isWord({ value }: Entry, formulas: Formulas): boolean {
  return typeof value === "string" && /^[a-z]+$/i.test(value) && !formulas.defines(value);
}

function wordOrPositive<const Word extends string>(
  entry: Entry,
  words: readonly Word[],
  formulas: Formulas,
): NoInfer<Word> | number {
  return isWord(entry, formulas) ? entry.choice(words, "choice") : formulas.positive(entry);
}

export function readSolver(entry: Entry, formulas: Formulas): SolverSettings {
  const defaults = { method: "auto", tolerance: DEFAULT_TOLERANCE } as const;
  if (!entry.isMap) return entry.exists ? { ...defaults, method: entry.choice(SOLVER_METHODS, "solver") } : defaults;
  const given = entry.value as Readonly<Record<string, unknown>>;
  const backend =
    [given.solve, given.prepare].some((member) => typeof member === "function") || given.ranks ? given : undefined;
  const settings = backend
    ? new Entry({ tolerance: backend.tolerance, maxIterations: backend.maxIterations }, entry.path)
    : entry;
  const { method, tolerance, maxIterations, options } = settings.fields([
    "method",
    "tolerance",
    "maxIterations",
    "options",
  ]);
  if (options.exists && !(method.exists && method.choice(SOLVER_METHODS, "solver") === "petsc"))
    throw options.error("is only for the method petsc");
  if (tolerance.exists && formulas.positive(tolerance) >= 1) throw tolerance.error("must be below 1");
  return {
    method: method.exists ? method.choice(SOLVER_METHODS, "solver") : defaults.method,
    tolerance: tolerance.exists ? formulas.positive(tolerance) : defaults.tolerance,
    maxIterations: maxIterations.exists ? formulas.integer(maxIterations, 1) : undefined,
    backend,
  };
}

export function readOptions(
  entry: Entry,
  definitions: Definitions<OptionDefinition>,
  formulas: Formulas,
): Definitions<OptionValue> {
  const given = entry.fields(Object.keys(definitions), "option");
  const read = (item: Entry, definition: OptionDefinition): OptionValue => {
    // A partition is read once there is a mesh.
    if (!item.exists || "partition" in definition) return definition.default;
    if ("atLeast" in definition) {
      if (formulas.number(item) < definition.atLeast) throw item.error(`must be at least ${definition.atLeast}`);
      return formulas.number(item);
    }
    if (!("choices" in definition)) return item.boolean();
    const { choices, variables } = definition;
    const isChoice = !variables || (isWord(item, formulas) && !variables.includes(item.value as string));
    return isChoice ? item.choice(choices, "choice") : readDegreeRule(item, variables, formulas);
  };
  return Object.fromEntries(
    Object.entries(definitions).map(([name, definition]) => [name, read(given[name], definition)]),
  );
}

function readDegreeRule(entry: Entry, names: readonly string[], formulas: Formulas): DegreeRule {
  const degrees = new Map<string, number>();
  return (variables, least) => {
    const key = names.map((name) => variables[name]).join();
    if (!degrees.has(key)) degrees.set(key, formulas.with(variables).integer(entry, least, HIGHEST_OPERATOR_DEGREE));
    return degrees.get(key)!;
  };
}
