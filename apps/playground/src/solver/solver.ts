import type { Solution } from "@wgfem/assembly";
import { writeVtu } from "@wgfem/mesh-io";
import { plotField, plotMesh, type Cut } from "@wgfem/plot";
import { quantityNames, viewField, type FieldView, type Pointed } from "@wgfem/plot/internal";
import { problemSchema } from "@wgfem/problem";
import { readProblemFile, type ProblemFile } from "@wgfem/problem-file";
import * as report from "@wgfem/report";
import { htmlBlocks, studyBlocks, summaryBlocks } from "@wgfem/report/internal";
import { transfer } from "comlink";
import { attempt, type Outcome } from "./fault.js";
import { PROBLEM_FILE, type Files } from "./file-names.js";
import { meshTags, openMesh } from "./meshes.js";
import type { Choice, Input, MeshTags, OnProgress, Solved, Studied, View } from "./messages.js";
import { schemeOf, SCHEMES } from "./schemes.js";
import { solveInBrowser } from "./solve-in-browser.js";

/** Of a study, by dimension. */
const LEVELS: Readonly<Record<number, number>> = { 2: 4, 3: 3 };

/** Lives in a worker. It solves once, and then answers questions about that solution. */
export class Solver {
  private solution!: Solution;
  private reportOptions!: report.ReportOptions;
  private pickShown: FieldView["pick"] | undefined;

  schema(): object {
    return problemSchema(SCHEMES.map(({ definition }) => definition));
  }

  inspectMesh(name: string, files: Files): Promise<Outcome<MeshTags>> {
    return attempt(() => meshTags(openMesh(name, files)));
  }

  solve(input: Input, onProgress: OnProgress): Promise<Outcome<Solved>> {
    return attempt(async () => {
      const file = await this.read(input);
      const solution = (this.solution = await solveInBrowser(file, file.problem, onProgress));
      return {
        dimension: solution.mesh.dimension,
        cells: solution.mesh.cellCount,
        seconds: solution.seconds.total,
        threads: solution.threads,
        quantities: quantityNames(solution),
        tags: meshTags(solution.mesh),
        summary: htmlBlocks(summaryBlocks(solution.toJSON())),
      };
    });
  }

  study(input: Input, onProgress: OnProgress, onLevel: (studied: Studied) => unknown): Promise<Outcome<number>> {
    return attempt(async () => {
      const file = await this.read(input);
      const levels: report.StudyLevel[] = [];
      const study = report.studyConvergence(file.problem, LEVELS[2], (problem, level) =>
        solveInBrowser(file, problem, (progress) => onProgress({ ...progress, level })),
      );
      for await (const level of study) {
        levels.push(level);
        const table = report.studyTable(levels);
        const [html, svg] = [await report.studyHtml(levels, this.reportOptions), await report.studySvg(levels)];
        await onLevel({
          html: htmlBlocks(await studyBlocks(levels)),
          files: { html, svg, tex: report.tableLatex(table), csv: report.tableCsv(table) },
        });
        if (levels.length === LEVELS[level.mesh.dimension]) break;
      }
      return levels.length;
    });
  }

  view(choice: Choice): View {
    const { pick, ...view } = viewField(this.solution, { field: choice.field, cut: this.cutOf(choice) });
    this.pickShown = pick;
    return transfer(
      view,
      [view.points, view.shares, view.triangles, view.edges, view.outlines].map(({ buffer }) => buffer),
    );
  }

  /** On the last view. */
  pick(origin: number[], direction: number[]): Pointed | undefined {
    return this.pickShown?.(origin, direction);
  }

  meshFigure(choice: Choice): string {
    const { mesh } = this.solution;
    return plotMesh(mesh, { cut: this.cutOf(choice), curves: mesh.followsCurves });
  }

  fieldFigure(choice: Choice): string {
    return plotField(this.solution, { field: choice.field, cut: this.cutOf(choice) });
  }

  async file(extension: "html" | "svg" | "vtu" | "csv" | "json", choice: Choice): Promise<Blob> {
    const { solution } = this;
    const writers = {
      html: async () => [await report.solutionHtml(solution, { ...this.reportOptions, cut: this.cutOf(choice) })],
      svg: () => [this.fieldFigure(choice)],
      vtu: () => [writeVtu(solution) as Uint8Array<ArrayBuffer>],
      csv: () => report.cellValuesCsv(solution),
      json: () => [`${JSON.stringify(solution, null, 2)}\n`],
    };
    return new Blob(await writers[extension]());
  }

  private async read({ text, files }: Input): Promise<ProblemFile> {
    const schemes = SCHEMES.map((scheme) => scheme.name);
    const file = await readProblemFile(text, { schemes, loadMesh: (path) => openMesh(path, files) });
    this.reportOptions = { title: PROBLEM_FILE, problem: text, scheme: schemeOf(file).definition };
    return file;
  }

  private cutOf({ cut }: Choice): Cut | false {
    const { mesh } = this.solution;
    if (!cut || mesh.dimension === 2) return false;
    const [low, high] = mesh.bounds;
    return {
      normal: low.map((_, axis) => Number(axis === cut.axis)),
      point: low.map((value, axis) => value + cut.fraction * (high[axis] - value)),
    };
  }
}
