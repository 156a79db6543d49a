// A report as text for the terminal, and as Markdown.
import { alignColumns } from "../columns.js";
import { countVerdicts, tablesOf, type Report, type Result } from "./report.js";
import { VERDICTS } from "./verdict.js";

/** One line for each series, at the finest level that was run; then what differs or falls short, and the totals. */
export function formatTerminal(report: Report): string {
  const rows = report.series.map((result) => {
    const { paper, table, name, verdict, levels, computed, deviation } = result;
    const last = computed.findLastIndex((value) => value !== null);
    const figures = last < 0 ? [] : [String(levels[last]), ...figuresAt(result, last), percent(deviation)];
    return [paper, table, name, verdict, ...figures];
  });
  const heading = ["Paper", "Table", "Series", "Verdict", "level", "printed", "order", "computed", "order", "off by"];
  const explained = report.series.filter(({ verdict, isAsExpected }) => verdict === "differs" || !isAsExpected);
  return [
    alignColumns([heading, ...rows], 4),
    explained.map((result) => `${result.paper} ${result.table} ${result.name}: ${describe(result)}`),
    alignColumns(totals(report), 1),
    [summary(report)],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

export function formatMarkdown(report: Report): string {
  const blocks = ["# The papers' tables, recomputed", markdownTable(totals(report)), summary(report)];
  for (const { name, citation } of report.papers) {
    blocks.push(`## ${name}`, citation);
    for (const series of tablesOf(report, name)) {
      const { table, title } = series[0];
      blocks.push(
        `### Table ${table}: ${title}`,
        markdownTable(levelRows(series)),
        series.map((result) => `- ${result.name}: ${describe(result)}`).join("\n"),
      );
    }
  }
  return `${blocks.join("\n\n")}\n`;
}

/** A heading, and a row for each series of a table on each level. */
export function levelRows(series: readonly Result[]): string[][] {
  const [{ status }] = series;
  const rows = series.flatMap((result) =>
    result.levels.map((level, i) => [i > 0 ? "" : result.name, String(level), ...figuresAt(result, i)]),
  );
  const heading = ["Series", "Level", "Printed", status === "proven" ? "Proven order" : "Order", "Computed", "Order"];
  return [heading, ...rows];
}

function figuresAt({ status, printed, printedOrders, computed, computedOrders }: Result, i: number): string[] {
  return [
    status === "proven" ? "ours" : (printed[i]?.toExponential(4) ?? ""),
    printedOrders[i]?.toFixed(2) ?? "",
    computed[i]?.toExponential(4) ?? "",
    computedOrders[i]?.toFixed(2) ?? "",
  ];
}

export function describe({ verdict, expected, isAsExpected, deviation, order, reason }: Result): string {
  const parts = [
    verdict,
    deviation !== undefined && `off by ${percent(deviation)}`,
    order && `order ${order.computed.toFixed(2)} for ${order.wanted.toFixed(2)}`,
    !isAsExpected && `but "${expected}" is expected`,
  ];
  return `${parts.filter(Boolean).join(", ")}. ${reason ?? ""}`.trimEnd();
}

function percent(deviation: number | undefined): string {
  if (deviation === undefined) return "";
  return deviation < 10 ? `${(100 * deviation).toFixed(2)} %` : `× ${(1 + deviation).toPrecision(2)}`;
}

export function totals({ papers, series }: Report): string[][] {
  const row = (name: string, some: readonly Result[]): string[] => [name, ...countVerdicts(some).map(String)];
  const ofPaper = (name: string): Result[] => series.filter(({ paper }) => paper === name);
  return [["Paper", ...VERDICTS], ...papers.map(({ name }) => row(name, ofPaper(name))), row("all", series)];
}

export function summary({ series }: Report): string {
  const met = series.filter(({ isAsExpected }) => isAsExpected).length;
  return `${met} of ${series.length} series have their expected verdict on the checked levels, or a better one.`;
}

function markdownTable([heading, ...rows]: string[][]): string {
  return [heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}
