import type { Formulas } from "../data/formulas.js";
import type { Entry } from "../entry.js";
import type { SolverMethod } from "../statement.js";
import type { Definitions, OptionDefinition } from "../vocabulary.js";

/** Without a `length`, `factor` times the scheme's own weight. With one, the paper's weight ρ/h with ρ = `factor`. */
export interface Stabilizer {
  readonly factor: number;
  readonly length?: "diameter" | "face" | number;
}

export interface SolverSettings {
  readonly method: SolverMethod;
  readonly tolerance: number;
  readonly maxIterations?: number;
  /** An object with a `solve` method, if `solver` is one. */
  readonly backend?: object;
}

export const SOLVER_METHODS: readonly SolverMethod[] = ["auto", "direct", "cg"];
const DEFAULT_TOLERANCE = 1e-10;

export function readStabilizer(entry: Entry, formulas: Formulas): Stabilizer {
  if (!entry.exists || entry.value === "auto") return { factor: 1 };
  if (entry.value === "paper") return { factor: 1, length: "diameter" };
  if (!entry.isMap) return { factor: wordOrPositive(entry, ["auto", "paper"], formulas) as number };
  const { factor, length } = entry.fields(["factor", "length"]);
  return {
    factor: factor.exists ? formulas.positive(factor) : 1,
    length: length.exists ? wordOrPositive(length, ["diameter", "face"], formulas) : "diameter",
  };
}

/** A single word that is no parameter is taken for a misspelled choice, rather than for a formula. */
function wordOrPositive<const Word extends string>(
  entry: Entry,
  words: readonly Word[],
  formulas: Formulas,
): NoInfer<Word> | number {
  const isWord = typeof entry.value === "string" && /^[a-z]+$/i.test(entry.value) && !formulas.defines(entry.value);
  return isWord ? entry.choice(words, "choice") : formulas.positive(entry);
}

export function readSolver(entry: Entry, formulas: Formulas): SolverSettings {
  const defaults = { method: "auto", tolerance: DEFAULT_TOLERANCE } as const;
  if (!entry.isMap) return entry.exists ? { ...defaults, method: entry.choice(SOLVER_METHODS, "solver") } : defaults;
  if (typeof (entry.value as { solve?: unknown }).solve === "function")
    return { ...defaults, backend: entry.value as object };

  const { method, tolerance, maxIterations } = entry.fields(["method", "tolerance", "maxIterations"]);
  if (tolerance.exists && formulas.positive(tolerance) >= 1) throw tolerance.error("must be below 1");
  return {
    method: method.exists ? method.choice(SOLVER_METHODS, "solver") : defaults.method,
    tolerance: tolerance.exists ? formulas.positive(tolerance) : defaults.tolerance,
    maxIterations: maxIterations.exists ? formulas.integer(maxIterations, 1) : undefined,
  };
}

export function readOptions(entry: Entry, definitions: Definitions<OptionDefinition>): Definitions<boolean | string> {
  const given = entry.fields(Object.keys(definitions), "option");
  const read = (item: Entry, definition: OptionDefinition): boolean | string => {
    if (!item.exists) return definition.default;
    return "choices" in definition ? item.choice(definition.choices, "choice") : item.boolean();
  };
  return Object.fromEntries(
    Object.entries(definitions).map(([name, definition]) => [name, read(given[name], definition)]),
  );
}
