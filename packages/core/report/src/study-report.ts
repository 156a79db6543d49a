import type { ConvergenceSeries } from "@wgfem/plot";
import { htmlPage, type Block } from "./html.js";
import { problemBlocks, type ReportOptions } from "./solution-report.js";
import { measuresOf, studyTable, type Level } from "./study.js";

/** A change this much smaller than the value itself is rounding. */
const NOISE = 1e-11;

/**
 * The errors against h. Without `exact`, the change of each probe and integral from one mesh to the next, which has
 * the order of its error. There is no picture if all of those are zero.
 */
export async function studySvg(levels: readonly Level[]): Promise<string | undefined> {
  const hasErrors = levels[0].errors !== undefined;
  const series = measuresOf(levels[0]).flatMap(({ title, caption = title, kind, of }): ConvergenceSeries[] => {
    const values = levels.map((level) => of(level) ?? NaN);
    if (kind === "error") return [{ name: caption, points: levels.map(({ h }, i) => [h, values[i]]) }];
    if (kind !== "quantity" || hasErrors) return [];
    const changes = levels.slice(1).map(({ h }, i) => [h, Math.abs(values[i + 1] - values[i])] as const);
    return [{ name: caption, points: changes.filter(([, change], i) => change > NOISE * Math.abs(values[i])) }];
  });
  if (!series.some(({ points }) => points.some(([, value]) => value > 0))) return undefined;
  const { plotConvergence } = await import("@wgfem/plot");
  return plotConvergence(series, { yLabel: hasErrors ? "error" : "change from the coarser mesh" });
}

/** The warnings, the picture and the table of a study. */
export async function studyBlocks(levels: readonly Level[]): Promise<Block[]> {
  const svg = await studySvg(levels);
  const caption = "h is (measure / cells)^(1 / dimension). Each slope is that between the two finest meshes.";
  return [
    ...Array.from(new Set(levels.flatMap(({ warnings }) => warnings)), (warning) => ({ warning })),
    svg
      ? { figures: [{ svg, caption }] }
      : { text: "There is nothing to draw: no error, and no probe or integral that changes." },
    { table: studyTable(levels) },
  ];
}

export async function studyHtml(levels: readonly Level[], options: Omit<ReportOptions, "cut">): Promise<string> {
  const [{ scheme, degree }] = levels;
  const solves = levels.map(({ mesh, solver, seconds }) => [
    mesh.cells,
    solver.method,
    solver.iterations,
    solver.residual,
    seconds.total,
  ]);
  const columns = [
    ...["cells", "solver", "iterations"].map((title) => ({ title })),
    { title: "residual", format: (value: number) => value.toExponential(1) },
    { title: "seconds", format: (value: number) => value.toFixed(2) },
  ];
  return htmlPage(options.title, [
    { facts: [["Scheme", `${scheme}, degree ${degree}`]] },
    { heading: "Convergence" },
    ...(await studyBlocks(levels)),
    { heading: "Solves" },
    { table: { columns, rows: solves } },
    ...problemBlocks(options),
  ]);
}
