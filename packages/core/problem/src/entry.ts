import { describeUnknown, matchName } from "@wgfem/formula/internal";
import { ProblemError, type Path } from "./error.js";

/** A value of the problem that is not checked yet, with its path for the error if it is wrong. */
export class Entry {
  constructor(
    readonly value: unknown,
    readonly path: Path = [],
  ) {}

  get exists(): boolean {
    return this.value !== undefined;
  }

  get isMap(): boolean {
    return typeof this.value === "object" && this.value !== null && !Array.isArray(this.value);
  }

  get isBoolean(): boolean {
    return typeof this.value === "boolean" || ["true", "false", "yes", "no"].some((word) => this.is(word));
  }

  /** Whether the value is this word, in any case. */
  is(word: string): boolean {
    return typeof this.value === "string" && this.value.toLowerCase() === word;
  }

  error(reason: string, cause?: unknown): ProblemError {
    return new ProblemError(this.path, reason, { cause });
  }

  expected(what: string): ProblemError {
    return this.error(this.exists ? `expected ${what}, but found ${describe(this.value)}` : `is missing; give ${what}`);
  }

  /** The entries of a map, in order. A map that is left out or left empty has none. */
  entries(): [key: string, entry: Entry][] {
    if (!this.exists || this.value === null) return [];
    if (!this.isMap) throw this.expected("a map of keys and values");
    const pairs = Object.entries(this.value as object).filter(([, value]) => value !== undefined);
    return pairs.map(([key, value]) => [key, new Entry(value, [...this.path, key])]);
  }

  /** An entry for each known key of a map, whether given, in any case, or not. Any other key is an error. */
  fields<Key extends string>(known: readonly Key[], noun = "key"): Record<Key, Entry> {
    const given = new Map<Key, Entry>();
    for (const [typed, entry] of this.entries()) {
      const key = matchName(typed, known);
      if (key === undefined) throw entry.error(describeUnknown(noun, typed, known));
      if (given.has(key)) throw entry.error(`is given twice, also as ${given.get(key)!.path.at(-1)}; keep one of them`);
      given.set(key, entry);
    }
    return Object.fromEntries(
      known.map((key) => [key, given.get(key) ?? new Entry(undefined, [...this.path, key])]),
    ) as Record<Key, Entry>;
  }

  /** The items of a list, which must have this length if one is given. */
  items(what: string, length?: number): Entry[] {
    const { value } = this;
    const list: unknown = value instanceof Float64Array ? [...value] : value;
    if (!Array.isArray(list)) throw this.expected(what);
    if (length !== undefined && list.length !== length) {
      const { reason } = this.expected(what);
      const mayHaveCommas = list.length > length && list.every(Number.isInteger);
      throw this.error(mayHaveCommas ? `${reason}; decimals are written with a point` : reason);
    }
    return Array.from(list, (item, index) => new Entry(item, [...this.path, index]));
  }

  choice<Choice extends string>(known: readonly Choice[], noun: string): Choice {
    if (typeof this.value !== "string") throw this.expected(`one of ${known.join(", ")}`);
    const choice = matchName(this.value, known);
    if (choice === undefined) throw this.error(describeUnknown(noun, this.value, known));
    return choice;
  }

  boolean(): boolean {
    if (!this.isBoolean) throw this.expected("true or false");
    return this.value === true || this.is("true") || this.is("yes");
  }
}

function describe(value: unknown): string {
  if (value === null) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  return typeof value === "object" ? "a map" : `a ${typeof value}`;
}
