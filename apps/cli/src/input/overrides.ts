import type { Path } from "@wgfem/problem";
import { parseDocument } from "yaml";
import { InputError } from "../failure.js";

/** One `--set key=value`. */
export interface Override {
  readonly text: string;
  readonly path: Path;
  readonly value: unknown;
}

/** Keys whose value may be a bare word, and the key that the word has in their long form. */
const SHORTHANDS: Readonly<Record<string, string>> = { mesh: "file", solver: "method" };

export function parseOverride(text: string): Override {
  const [, key, valueText] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  const path = key
    ?.trim()
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".");
  if (!path || path.includes("")) throw new InputError(`--set ${text}: expected key=value, as in mesh.n=64`);
  const document = parseDocument(valueText, { prettyErrors: false });
  if (document.errors.length > 0) throw new InputError(`--set ${text}: ${document.errors[0].message}`);
  try {
    return { text, path, value: document.toJS() };
  } catch (error) {
    throw new InputError(`--set ${text}: ${(error as Error).message}`);
  }
}

/** A copy of the value with the override made. Maps on the way are created as needed. */
export function applyOverride(target: unknown, override: Override, depth = 0): unknown {
  if (depth === override.path.length) return override.value;
  const step = String(override.path[depth]);
  if (Array.isArray(target)) {
    const list: unknown[] = [...(target as unknown[])];
    const index = /^\d+$/.test(step) ? Number(step) : Infinity;
    if (index > list.length)
      throw new InputError(`--set ${override.text}: "${step}" is no index of a list of ${list.length}`);
    list[index] = applyOverride(list[index], override, depth + 1);
    return list;
  }
  const longKey = depth === 1 && Object.hasOwn(SHORTHANDS, override.path[0]) ? SHORTHANDS[override.path[0]] : undefined;
  const entries = new Map(
    typeof target === "object" && target ? Object.entries(target) : longKey && target ? [[longKey, target]] : [],
  );
  return Object.fromEntries(entries.set(step, applyOverride(entries.get(step), override, depth + 1)));
}
