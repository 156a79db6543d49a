import type { SolutionSummary } from "@wgfem/assembly";
import type { Block } from "./html.js";
import {
  escapeMarkdown,
  formatError,
  formatNumber,
  tableMarkdown,
  tableText,
  type TableCell,
  type Table,
} from "./table.js";

type Quantities = Readonly<Record<string, TableCell>>;

/** A value this much smaller than the largest of its kind is rounding, and is shown as 0. */
const NOISE = 1e-10;

export function describeMesh({
  dimension,
  cells,
  faces,
  boundaryFaces,
  measure,
  curvedMeasure,
}: SolutionSummary["mesh"]): string {
  const size = `${dimension === 2 ? "area" : "volume"} ${formatNumber(measure)}`;
  const curved = curvedMeasure === undefined ? "" : ` (${formatNumber(curvedMeasure)} within its curves)`;
  return `${dimension}D, ${cells} cells, ${faces} faces (${boundaryFaces} on the boundary), ${size}${curved}`;
}

export function factsOf({
  scheme,
  degree,
  mesh,
  unknowns,
  nullity,
  solver,
  threads,
  ranks,
  seconds,
  errors,
  indicator,
}: SolutionSummary): [string, string][] {
  const iterations = solver.iterations > 0 ? `, ${solver.iterations} iterations` : "";
  const subdomains = solver.subdomains ? ` on ${solver.subdomains} subdomains` : "";
  const stages = (["mesh", "assemble", "solve"] as const).map((stage) => `${stage} ${seconds[stage].toFixed(2)}`);
  const facts: [string, string][] = [
    ["Scheme", `${scheme}, degree ${degree}`],
    ["Mesh", describeMesh(mesh)],
    [
      "System",
      `${unknowns} unknowns, ${solver.method}${subdomains}${iterations}, residual ${solver.residual.toExponential(1)}`,
    ],
    [
      "Time",
      `${seconds.total.toFixed(2)} s (${stages.join(", ")})${ranks > 1 ? ` on ${ranks} ranks` : threads > 1 ? ` on ${threads} threads` : ""}`,
    ],
  ];
  if (solver.reason) facts.splice(3, 0, ["Solver", solver.reason]);
  if (indicator !== undefined)
    facts.push([
      "Check",
      `the multiplier, which is zero for the true solution, has the norm ${formatError(indicator)}`,
    ]);
  if (nullity > 0)
    facts.push([
      "Note",
      `the problem leaves ${nullity > 1 ? `${nullity} constants` : "a constant"} free, chosen to make the mean ${errors ? "that of exact" : "zero"}`,
    ]);
  return facts;
}

function tableOf(
  title: string,
  entries: Readonly<Record<string, Quantities>>,
  format?: (value: number) => string,
): Table {
  const names = [...new Set(Object.values(entries).flatMap(Object.keys))];
  return {
    columns: [{ title }, ...names.map((name) => ({ title: name, format }))],
    rows: Object.entries(entries).map(([label, quantities]) => [label, ...names.map((name) => quantities[name])]),
  };
}

function withoutNoise(table: Table): Table {
  const columns = table.columns.map((column, i) => {
    const sizes = table.rows.flatMap((row) => [row[i] ?? []].flat(2)).map((value) => Math.abs(Number(value)));
    const floor = column.title === "measure" ? 0 : NOISE * sizes.reduce((a, b) => Math.max(a, b), 0);
    return { ...column, format: (value: number) => formatNumber(Math.abs(value) < floor ? 0 : value) };
  });
  return { ...table, columns };
}

export function tablesOf({ errors = {}, probes, boundaries }: SolutionSummary): Table[] {
  const norms = Object.fromEntries(Object.entries(errors).map(([field, values]) => [field, { ...values }]));
  return [
    tableOf("Error", norms, formatError),
    withoutNoise(tableOf("Probe", probes)),
    withoutNoise(tableOf("Boundary", boundaries)),
  ].filter(({ rows }) => rows.length > 0);
}

/** What `wgfem solve` prints of `solution.toJSON()`: the facts of the solve, its errors, probes and integrals, but not its warnings. */
export function summaryText(summary: SolutionSummary): string {
  const facts = factsOf(summary).map(([label, text]) => label.padEnd(8) + text);
  return [facts.join("\n"), ...tablesOf(summary).map(tableText)].join("\n\n");
}

export function summaryBlocks(summary: SolutionSummary): Block[] {
  return [
    ...summary.warnings.map((warning) => ({ warning })),
    { facts: factsOf(summary) },
    ...tablesOf(summary).map((table) => ({ table })),
  ];
}

/** A Markdown page of `solution.toJSON()`: the facts of the solve, its warnings, errors, probes and integrals. */
export function summaryMarkdown(summary: SolutionSummary, options: { readonly title: string }): string {
  const facts = [...factsOf(summary), ...summary.warnings.map((warning) => ["Warning", warning])];
  const list = facts.map(([label, text]) => `- **${label}:** ${escapeMarkdown(text)}`);
  return `${[`# ${escapeMarkdown(options.title)}`, list.join("\n"), ...tablesOf(summary).map(tableMarkdown)].join("\n\n")}\n`;
}
