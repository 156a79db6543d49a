import type { SolutionSummary } from "@wgfem/assembly";
import { MOST_CELLS } from "@wgfem/mesh";
import { InputError } from "../failure.js";
import { ProblemFile, type Statement } from "../input/problem-file.js";
import { checkOutputs, writeFiles } from "../output/files.js";
import {
  componentTitles,
  formatError,
  formatNumber,
  toCsv,
  toMarkdown,
  toText,
  type Column,
  type Table,
} from "../output/table.js";
import { print, printJson, printWarnings } from "../output/terminal.js";
import { isFirstRank } from "../ranks.js";
import type { ProblemOptions } from "./options.js";

export interface ConvergeOptions extends ProblemOptions {
  readonly levels: number;
}

type Norms = Partial<Record<"l2" | "h1", number>>;

interface Level extends SolutionSummary {
  /** The side of a square or cube with the mean measure of the cells. On a random mesh it is steadier than a diameter. */
  readonly h: number;
  /** Against the level before. There is none on the first level, or where an error is zero. */
  readonly orders: Readonly<Record<string, Norms>>;
}

const NORMS = ["l2", "h1"] as const;
const WRITERS = { ".csv": toCsv, ".md": (table: Table) => `${toMarkdown(table)}\n` };

export async function converge(file: string, options: ConvergeOptions): Promise<void> {
  const outputs = await checkOutputs(options.output ?? [], WRITERS);
  const problem = await ProblemFile.load(file, options);
  const levels: Level[] = [];
  for (let level = 0; level < options.levels; level++) {
    const statement =
      level === 0
        ? problem.statement
        : { ...problem.statement, mesh: finer(problem.statement.mesh as Statement, level) };
    const summary = (await problem.solve(`level ${level + 1} of ${options.levels}: `, statement)).toJSON();
    const { measure, cells, dimension } = summary.mesh;
    if (cells * 2 ** (dimension * (options.levels - 1 - level)) > MOST_CELLS) {
      throw new InputError(
        `--levels ${options.levels}: the last mesh would have more than the limit of ${MOST_CELLS} cells`,
      );
    }
    const h = (measure / cells) ** (1 / dimension);
    levels.push({ ...summary, h, orders: ordersOf(summary, h, levels.at(-1)) });
  }
  if (!isFirstRank) return;
  printWarnings(levels.flatMap(({ warnings }) => warnings));

  const table = tabulate(levels);
  await writeFiles(outputs.map(([path, write]) => ({ path, contents: write(table) })));
  if (options.json) printJson({ levels });
  else print(toText(table));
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

/** Errors and orders, and the first field at each probe. Without `exact`, the integrals by tag instead of errors. */
function tabulate(levels: Level[]): Table {
  const [first] = levels;
  const columns: (Column & { of: (level: Level) => number | undefined })[] = [
    { title: "cells", of: ({ mesh }) => mesh.cells },
    { title: "unknowns", of: ({ unknowns }) => unknowns },
    { title: "h", of: ({ h }) => h, format: (value) => formatNumber(value, 4) },
  ];
  for (const field of Object.keys(first.errors ?? {})) {
    for (const norm of NORMS) {
      columns.push(
        { title: `${field} ${norm}`, of: ({ errors }) => errors?.[field][norm], format: formatError },
        {
          title: `${field} ${norm} order`,
          of: ({ orders }) => orders[field]?.[norm],
          format: (value) => value.toFixed(2),
        },
      );
    }
  }
  if (first.indicator !== undefined)
    columns.push({ title: "indicator", of: ({ indicator }) => indicator, format: formatError });
  const addQuantity = (section: "probes" | "boundaries", label: string, name: string): void => {
    const values = (level: Level): (number | undefined)[] => [level[section][label]?.[name]].flat(2);
    componentTitles(name, values(first).length).forEach((title, i) =>
      columns.push({
        title: `${title} at ${label}`,
        of: (level) => values(level)[i],
        format: (value) => formatNumber(value, 8),
      }),
    );
  };
  for (const [label, values] of Object.entries(first.probes)) addQuantity("probes", label, Object.keys(values)[0]);
  for (const [label, values] of Object.entries(first.errors ? {} : first.boundaries)) {
    for (const name of Object.keys(values)) if (name !== "measure") addQuantity("boundaries", label, name);
  }
  return { columns, rows: levels.map((level) => columns.map(({ of }) => of(level))) };
}
