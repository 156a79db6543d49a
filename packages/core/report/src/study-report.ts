import type { ConvergenceSeries } from "@wgfem/plot";
import { htmlPage, type Block } from "./html.js";
import { problemBlocks, type ReportOptions } from "./problem.js";
import type { StudyLevel } from "./study.js";
import { measuresOf, studyTable } from "./study-table.js";

/** A change this much smaller than the value itself is rounding. */
const NOISE = 1e-11;

/**
 * An SVG of the errors against h. Without `exact`, it shows the change of each probe and integral from one mesh to the
 * next, which has the order of its error. There is no picture if all of those are zero.
 */
export async function studySvg(levels: readonly StudyLevel[]): Promise<string | undefined> {
  const hasErrors = levels.some(({ errors }) => errors !== undefined);
  const series = measuresOf(levels).flatMap(({ title, caption = title, kind, of }): ConvergenceSeries[] => {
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
export async function studyBlocks(levels: readonly StudyLevel[]): Promise<Block[]> {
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

/** An HTML page with the picture and the table of a study, the facts of each solve, and the problem. It is one file with no script. */
export async function studyHtml(levels: readonly StudyLevel[], options: ReportOptions): Promise<string> {
  const results = await studyBlocks(levels);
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
    ...results,
    { heading: "Solves" },
    { table: { columns, rows: solves } },
    ...problemBlocks(options),
  ]);
}
