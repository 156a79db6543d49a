// A report as one HTML file, with a picture of each table.
import { plotConvergence, type ConvergenceSeries } from "@wgfem/plot";
import type { Table } from "@wgfem/report";
import { htmlPage, type Block } from "@wgfem/report/internal";
import { describe, levelRows, summary, totals } from "./format.js";
import { countVerdicts, tablesOf, type Report, type Result } from "./report.js";
import type { Column } from "./series.js";
import { VERDICTS } from "./verdict.js";

export async function formatHtml(report: Report): Promise<string> {
  const blocks: Block[] = [{ text: summary(report) }, { table: tableOf(totals(report)) }];
  for (const { name, citation } of report.papers) {
    blocks.push({ heading: name }, { text: citation });
    const tables = tablesOf(report, name);
    for (const series of tables) {
      const verdicts = countVerdicts(series).flatMap((count, i) => (count > 0 ? `${VERDICTS[i]}: ${count}` : []));
      blocks.push({
        summary: `Table ${series[0].table}: ${series[0].title} (${verdicts.join(", ")})`,
        isOpen: series === tables[0] || series.some(({ isAsExpected }) => !isAsExpected),
        details: [
          ...(await pictureOf(series)),
          { facts: series.map((result) => [result.name, describe(result)]) },
          { table: tableOf(levelRows(series)) },
        ],
      });
    }
  }
  return htmlPage("The papers' tables, recomputed", blocks);
}

function tableOf([titles, ...rows]: string[][]): Table {
  return { columns: titles.map((title, i) => ({ title, isNumeric: i > 0 })), rows };
}

async function pictureOf(series: readonly Result[]): Promise<Block[]> {
  // Every level halves h.
  const pointsOf = (column: Column): ConvergenceSeries["points"] =>
    column.flatMap((value, level) => (value !== null && value > 0 ? [[2 ** -level, value] as const] : []));
  const curves = series
    .filter(({ computed }) => pointsOf(computed).length > 0)
    .flatMap(({ name, computed, printed }) => [
      { name, points: pointsOf(computed) },
      { name: "printed", points: pointsOf(printed), isReference: true },
    ]);
  if (curves.length === 0) return [];
  return [{ figures: [{ svg: await plotConvergence(curves, { xLabel: "h, relative to the first level" }) }] }];
}
