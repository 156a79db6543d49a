import type { SolutionSummary } from "@wgfem/assembly";
import { MeshError } from "@wgfem/mesh";
import { MOST_CELLS } from "@wgfem/mesh/internal";
import { componentTitles, formatError, formatNumber, type Column, type Table } from "./table.js";

type Statement = Readonly<Record<string, unknown>>;
type Norms = Partial<Record<"l2" | "h1", number>>;

/** One solve of a convergence study. */
export interface Level extends SolutionSummary {
  /** The side of a square or cube with the mean measure of the cells. On a random mesh it is steadier than a diameter. */
  readonly h: number;
  /** Against the level before. There is none on the first level, or where an error is zero. */
  readonly orders: Readonly<Record<string, Norms>>;
}

const NORMS = ["l2", "h1"] as const;
const NORM_NAMES = { l2: "L²", h1: "H¹" };

/**
 * Solves a problem on finer and finer meshes: it doubles `n`, or refines a given mesh. Each level is yielded as it is done.
 *
 * @param problem Its `mesh` is a description, with `generate` or `file`.
 * @throws MeshError after the first level, if the last would have too many cells.
 */
export async function* studyConvergence(
  problem: Statement,
  count: number,
  solve: (problem: Statement, level: number) => Promise<{ toJSON(): SolutionSummary }>,
): AsyncGenerator<Level> {
  let coarser: Level | undefined;
  for (let level = 0; level < count; level++) {
    const summary = (
      await solve(level === 0 ? problem : { ...problem, mesh: finer(problem.mesh as Statement, level) }, level)
    ).toJSON();
    const { measure, cells, dimension } = summary.mesh;
    if (cells * 2 ** (dimension * (count - 1 - level)) > MOST_CELLS)
      throw new MeshError(`with ${count} levels the last mesh would have more than the limit of ${MOST_CELLS} cells`);
    const h = (measure / cells) ** (1 / dimension);
    yield (coarser = { ...summary, h, orders: ordersOf(summary, h, coarser) });
  }
}

/** The first level has shown the description to be valid. Its counts may be formulas, so the new ones are too. */
function finer(mesh: Statement, level: number): Statement {
  if (mesh.generate === undefined) return { ...mesh, refine: `(${(mesh.refine as number | string) ?? 0}) + ${level}` };
  const doubled = (n: unknown): unknown =>
    Array.isArray(n) ? n.map(doubled) : `(${n as number | string}) * ${2 ** level}`;
  return { ...mesh, n: doubled(mesh.n) };
}

function ordersOf({ errors }: SolutionSummary, h: number, coarser: Level | undefined): Level["orders"] {
  if (!errors || !coarser?.errors) return {};
  const orders = Object.keys(errors).map((field) => {
    const order = (norm: keyof Norms): number =>
      Math.log(coarser.errors![field][norm]! / errors[field][norm]!) / Math.log(coarser.h / h);
    return [
      field,
      Object.fromEntries(
        NORMS.map((norm) => [norm, order(norm)] as const).filter(([, value]) => Number.isFinite(value)),
      ),
    ] as const;
  });
  return Object.fromEntries(orders);
}

interface Measure extends Column {
  readonly kind?: "error" | "quantity";
  readonly of: (level: Level) => number | undefined;
}

/** Errors and orders, and the first field at each probe. Without `exact`, the integrals by tag instead of errors. */
export function studyTable(levels: readonly Level[]): Table {
  const columns = measuresOf(levels[0]);
  return { columns, rows: levels.map((level) => columns.map(({ of }) => of(level))) };
}

export function measuresOf(first: Level): Measure[] {
  const columns: Measure[] = [
    { title: "cells", of: ({ mesh }) => mesh.cells },
    { title: "unknowns", of: ({ unknowns }) => unknowns },
    { title: "h", of: ({ h }) => h, format: (value) => formatNumber(value, 4) },
  ];
  for (const field of Object.keys(first.errors ?? {})) {
    for (const norm of NORMS) {
      columns.push(
        {
          title: `${field} ${norm}`,
          caption: `${field}, ${NORM_NAMES[norm]}`,
          part: field,
          kind: "error",
          of: ({ errors }) => errors?.[field][norm],
          format: formatError,
        },
        {
          title: `${field} ${norm} order`,
          caption: "order",
          part: field,
          of: ({ orders }) => orders[field]?.[norm],
          format: (value) => (Math.round(100 * value) / 100).toFixed(2),
        },
      );
    }
  }
  if (first.indicator !== undefined)
    columns.push({
      title: "indicator",
      part: "(indicator)",
      kind: "error",
      of: ({ indicator }) => indicator,
      format: formatError,
    });
  let quantities = 0;
  const addQuantity = (section: "probes" | "boundaries", label: string, name: string): void => {
    const values = (level: Level): (number | undefined)[] => [level[section][label]?.[name]].flat(2);
    componentTitles(name, values(first).length).forEach((title, i) =>
      columns.push({
        title: `${title} at ${label}`,
        kind: "quantity",
        part: `(quantities ${Math.floor(quantities++ / 3)})`,
        of: (level) => values(level)[i],
        format: (value) => formatNumber(value, 8),
      }),
    );
  };
  for (const [label, values] of Object.entries(first.probes)) addQuantity("probes", label, Object.keys(values)[0]);
  for (const [label, values] of Object.entries(first.errors ? {} : first.boundaries)) {
    for (const name of Object.keys(values)) if (name !== "measure") addQuantity("boundaries", label, name);
  }
  return columns;
}
