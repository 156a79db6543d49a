import { matchName } from "@wgfem/formula/internal";
import type { Path } from "@wgfem/problem";
import { SourceDocument } from "./document.js";
import { ProblemFileError } from "./error.js";
import { DEEPEST_NESTING, PROBLEM_LIMITS } from "./limits.js";

/** One `key=value`. */
export interface Override {
  readonly text: string;
  readonly path: Path;
  readonly value: unknown;
}

/** Keys whose value may be a bare word, and the key that the word has in their long form. */
const SHORTHANDS = new Map([
  ["mesh", "file"],
  ["solver", "method"],
]);

/** Sections whose keys are the user's own names, of which two may differ just in case. */
const NAMED = ["parameters", "probes"];

export function parseOverride(text: string): Override {
  const [, key, valueText] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  const path = key
    ?.trim()
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".");
  if (!path || path.includes("") || path.length > DEEPEST_NESTING)
    throw new ProblemFileError("expected key=value, as in mesh.n=64", { override: text });
  return { text, path, value: new SourceDocument(valueText, { override: text }, PROBLEM_LIMITS.aliasValues).value };
}

/** A copy of the value with the override made. Maps on the way are created as needed. */
export function applyOverride(target: unknown, override: Override, depth = 0): unknown {
  if (depth === override.path.length) return override.value;
  const step = String(override.path[depth]);
  if (Array.isArray(target)) {
    const list: unknown[] = [...(target as unknown[])];
    const index = /^\d+$/.test(step) ? Number(step) : Infinity;
    if (index > list.length)
      throw new ProblemFileError(`"${step}" is no index of a list of ${list.length}`, { override: override.text });
    list[index] = applyOverride(list[index], override, depth + 1);
    return list;
  }
  const section = depth === 1 ? String(override.path[0]).toLowerCase() : "";
  const longKey = SHORTHANDS.get(section);
  const entries = new Map(
    typeof target === "object" && target ? Object.entries(target) : longKey && target ? [[longKey, target]] : [],
  );
  const key = NAMED.includes(section) ? step : (matchName(step, [...entries.keys()]) ?? step);
  return Object.fromEntries(entries.set(key, applyOverride(entries.get(key), override, depth + 1)));
}

/** Whether the value at a path is the override's, or part of it. */
export function isSetBy(override: Override, path: Path): boolean {
  return override.path.every((step, i) => String(step).toLowerCase() === String(path[i]).toLowerCase());
}
