import { constant, FormulaError, parse, type Expression, type PointFunction, type Scope } from "@wgfem/formula";
import { constantValue, external, isName, normal } from "@wgfem/formula/internal";
import { Entry } from "../entry.js";
import { formatPath } from "../error.js";
import type { Shape } from "../vocabulary.js";
import type { Symbolic } from "./calculus.js";
import type { CellArrays } from "./cell-arrays.js";

const NORMAL = ["nx", "ny", "nz"];
/** So many parameters may each wait for a later one, within the call stack. */
const LONGEST_CHAIN = 500;
/** Names that are neither called nor part of a number. */
const VARIABLES = /(?<![\w.\u0080-\uffff])[a-z_]\w*(?![\w\u0080-\uffff]|\s*\()/gi;

/** Reads the numbers and formulas of one problem, with its parameters and its mesh's cell arrays. */
export class Formulas {
  private readonly definitions: Map<string, Entry>;
  /** `undefined` while a parameter is being read. */
  private readonly parameters = new Map<string, Expression | undefined>();
  private waiting = 0;

  constructor(
    parameters: Entry,
    readonly cellArrays: CellArrays,
  ) {
    this.definitions = new Map(parameters.entries());
    for (const [name, entry] of this.definitions) {
      if (!isName(name)) throw entry.error("a parameter's name is a letter followed by letters, digits or _");
      if (["x", "y", "z"].includes(name)) throw entry.error(`${name} is a coordinate, and cannot be a parameter`);
    }
    for (const name of this.definitions.keys()) this.parameter(name);
  }

  /** The same with further parameters, which hide those of the problem. */
  with(values: Readonly<Record<string, number | string>>): Formulas {
    const own = Array.from(this.definitions, ([name, { value }]) => [name, value] as const);
    return new Formulas(new Entry({ ...Object.fromEntries(own), ...values }, ["parameters"]), this.cellArrays);
  }

  defines(parameter: string): boolean {
    return this.definitions.has(parameter);
  }

  /** A number, or a formula that gives one. */
  number(entry: Entry): number {
    if (typeof entry.value !== "number" && typeof entry.value !== "string") throw entry.expected("a number");
    const value = constantValue(this.scalar(entry));
    if (value === undefined) throw entry.expected("a number that does not depend on x, y, z or the cell");
    if (!Number.isFinite(value)) throw entry.error(`is ${value}, which is not finite`);
    return value;
  }

  positive(entry: Entry): number {
    const value = this.number(entry);
    if (value <= 0) throw entry.error(`must be positive, but is ${value}`);
    return value;
  }

  integer(entry: Entry, least: number, most = Infinity): number {
    const value = this.number(entry);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw entry.error(`must be a whole number from ${least} ${most < Infinity ? `to ${most}` : "up"}, but is ${value}`);
  }

  point(entry: Entry, dimension: number): number[] {
    return entry.items(`a point of ${dimension} coordinates`, dimension).map((item) => this.number(item));
  }

  scalar(entry: Entry, onFace = false): Expression {
    return this.cellArrays.expand(entry, this.expression(entry, onFace), "scalar") as Expression;
  }

  symbolic(entry: Entry, shape: Shape, dimension: number, onFace = false): Symbolic {
    const vector = (list: Entry, what: string): Symbolic =>
      list.items(what, dimension).map((item) => this.scalar(item, onFace));
    if (typeof entry.value === "string" && this.cellArrays.keys().length > 0) {
      const expanded = this.cellArrays.expand(entry, this.expression(entry, onFace), shape);
      if (!("kind" in expanded)) return expanded;
    }
    if (shape === "vector") return vector(entry, `a vector of ${dimension} components`);
    if (shape === "scalar" || (shape === "tensor" && !Array.isArray(entry.value))) return this.scalar(entry, onFace);
    const example = dimension === 2 ? "[[a, 0], [0, b]]" : "[[a, 0, 0], [0, b, 0], [0, 0, c]]";
    const rows = entry.items(
      `${shape === "tensor" ? "a scalar or " : ""}a ${dimension} × ${dimension} matrix, as ${example}`,
      dimension,
    );
    return rows.map((row) => vector(row, `a row of a matrix, as in ${example}`));
  }

  /** It may hold cell arrays of several components. */
  private expression(entry: Entry, onFace = false): Expression {
    const { value } = entry;
    const label = formatPath(entry.path);
    if (typeof value === "number") return constant(value);
    if (typeof value === "function") return external(label, value as PointFunction);
    if (entry.isMap && "value" in (value as object) && typeof (value as { value: unknown }).value === "function") {
      const parts = entry.fields(["value", "gradient"]);
      const gradient = parts.gradient.items("one derivative for each coordinate").map((item) => this.scalar(item));
      return external(label, parts.value.value as PointFunction, gradient);
    }
    if (typeof value !== "string") throw entry.expected("a number or a formula");
    try {
      return parse(value, this.scope(onFace));
    } catch (error) {
      throw error instanceof FormulaError ? entry.error(error.message, error) : error;
    }
  }

  private scope(onFace: boolean): Scope {
    return {
      get: (name) =>
        this.parameter(name) ??
        this.cellArrays.get(name) ??
        (onFace && NORMAL.includes(name) ? normal(NORMAL.indexOf(name)) : undefined),
      keys: () => [...this.definitions.keys(), ...this.cellArrays.keys(), ...(onFace ? NORMAL : [])],
    };
  }

  private parameter(name: string): Expression | undefined {
    const entry = this.definitions.get(name);
    if (entry && !this.parameters.has(name)) {
      this.parameters.set(name, undefined);
      if (++this.waiting > LONGEST_CHAIN)
        throw entry.error(
          `ends a chain of more than the limit of ${LONGEST_CHAIN} parameters; define each before its use`,
        );
      // Those that it names are read first, so that the depths of their parsers do not add up.
      const words = typeof entry.value === "string" ? entry.value.match(VARIABLES) : null;
      for (const word of words ?? []) if (!this.parameters.has(word)) this.parameter(word);
      const expression = this.expression(entry);
      this.waiting--;
      if (constantValue(expression) !== undefined) this.number(entry);
      this.parameters.set(name, expression);
    }
    const expression = this.parameters.get(name);
    if (entry && !expression) throw entry.error("depends on itself");
    return expression;
  }
}

/** Whether two values are the same formulas, or the same functions. */
export function areSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const [left, right] = [a, b] as Record<string, unknown>[];
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length && keys.every((key) => key === "label" || areSame(left[key], right[key]))
  );
}
