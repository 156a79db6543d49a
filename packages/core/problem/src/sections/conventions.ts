import type { Mesh } from "@wgfem/mesh";
import type { Entry } from "../entry.js";

/** A rule for the mean over a cell or a flat face. The weights may be negative, and need not add up to 1. */
export interface Rule {
  /** x, y, z for each point. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** How another program integrates and measures, for recomputing its numbers. Each takes an index of the mesh. */
export interface Conventions {
  /** The h of a cell, in place of its diameter. */
  readonly cellLength?: (cell: number) => number;
  /** For the terms of the matrix that are integrals over a cell. */
  readonly matrixRule?: (cell: number) => Rule;
  readonly loadRule?: (cell: number) => Rule;
  readonly stabilizerRule?: (face: number) => Rule;
  /** For the penalty that draws a face to its Dirichlet data. */
  readonly penaltyRule?: (face: number) => Rule;
}

const RULES = ["matrixRule", "loadRule", "stabilizerRule", "penaltyRule"] as const;

export function readConventions(entry: Entry, mesh: Mesh): Conventions {
  const keys = entry.fields(["cellLength", ...RULES], "convention");
  for (const rule of [keys.stabilizerRule, keys.penaltyRule])
    if (rule.exists && mesh.curves.size > 0) throw rule.error("needs flat faces, but the mesh has curved edges");
  const rules = RULES.map((name) => [name, checked(keys[name], isRule, "finite weights, and x, y, z for each")]);
  return {
    ...(Object.fromEntries(rules) as Conventions),
    cellLength: checked<number>(keys.cellLength, (length) => length > 0 && length < Infinity, "a positive number"),
  };
}

/** The entry's function, which now throws if it gives something else than is wanted. */
function checked<Value>(
  entry: Entry,
  isValid: (value: Value) => boolean,
  wanted: string,
): ((index: number) => Value) | undefined {
  if (!entry.exists) return undefined;
  if (typeof entry.value !== "function") throw entry.expected("a function, which only the library can give");
  return (index) => {
    const value = (entry.value as (index: number) => Value)(index);
    if (!isValid(value)) throw entry.error(`must give ${wanted}, but does not for the index ${index}`);
    return value;
  };
}

function isRule(rule: Partial<Rule> | undefined): boolean {
  const { points, weights } = rule ?? {};
  if (!weights?.length || points?.length !== 3 * weights.length) return false;
  return points.every(Number.isFinite) && weights.every(Number.isFinite);
}
