import type { Solution } from "@wgfem/assembly";
import { componentNames } from "@wgfem/mesh/internal";
import type { Cut } from "@wgfem/plot";
import { htmlPage, type Block } from "./html.js";
import { problemBlocks, type ReportOptions } from "./problem.js";
import { factsOf, tablesOf } from "./summary.js";
import { formatNumber } from "./table.js";

/** The options of `solutionHtml`. */
export interface SolutionReportOptions extends ReportOptions {
  /** Where the pictures of a 3D solution are cut, as in `plotField`. */
  readonly cut?: Cut | false;
}

const HEADINGS: Readonly<Record<string, string>> = { Error: "Errors", Probe: "Probes", Boundary: "Boundaries" };

/** A net sum this much smaller than its parts is rounding. */
const NOISE = 1e-12;

/**
 * An HTML page with the facts of the solve, its warnings, a picture of each field and of the mesh, the errors, probes
 * and balances, and the problem. It is one file with no script.
 *
 * @throws PlotError if the cut misses the mesh.
 */
export async function solutionHtml(solution: Solution, options: SolutionReportOptions): Promise<string> {
  // The text outputs of this package must not pay for loading it.
  const { plotField, plotMesh } = await import("@wgfem/plot");
  const summary = solution.toJSON();
  const { mesh } = solution;
  const figures = solution.fields.map(({ name, components }) => ({
    svg: plotField(solution, { field: name, cut: options.cut }),
    caption: components === 1 ? name : `${name}, colored by its norm`,
  }));
  figures.push({ svg: plotMesh(mesh, { curves: mesh.followsCurves }), caption: "The mesh and its tags" });
  return htmlPage(options.title, [
    { facts: factsOf(summary) },
    ...summary.warnings.map((warning) => ({ warning })),
    { heading: "Pictures" },
    { figures },
    ...tablesOf(summary).flatMap((table) => [{ heading: HEADINGS[table.columns[0].title] }, { table }]),
    ...balanceBlocks(solution),
    ...problemBlocks(options),
  ]);
}

/** By faces, since tags may overlap, lie inside, or leave gaps. */
function balanceBlocks(solution: Solution): Block[] {
  const { mesh } = solution;
  const sums = new Map<string, [positive: number, negative: number]>();
  for (let face = 0; face < mesh.faceCount; face++) {
    if (!mesh.isBoundary(face)) continue;
    for (const [name, value] of Object.entries(solution.face(face, mesh.faceCells[2 * face]))) {
      const components = [value].flat();
      componentNames(name, components.length).forEach((title, i) => {
        if (!sums.has(title)) sums.set(title, [0, 0]);
        sums.get(title)![Number(components[i] < 0)] += components[i];
      });
    }
  }
  sums.delete("measure");
  if (sums.size === 0) return [];
  const floor = NOISE * Math.max(...[...sums.values()].flat().map(Math.abs));
  const format = (value: number): string => formatNumber(Math.abs(value) < floor ? 0 : value);
  return [
    { heading: "Balance" },
    { text: "Sums over the faces of the whole boundary. The net value balances the sources and sinks inside." },
    {
      table: {
        columns: [
          { title: "Integral" },
          ...["where positive", "where negative", "net"].map((title) => ({ title, format })),
        ],
        rows: Array.from(sums, ([name, [positive, negative]]) => [name, positive, negative, positive + negative]),
      },
    },
  ];
}
