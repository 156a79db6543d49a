import type { Progress, Solution } from "@wgfem/assembly";
import { writeVtu } from "@wgfem/mesh-io";
import { plotField, plotMesh, type Cut } from "@wgfem/plot";
import { quantityNames, viewField, type FieldView, type Pointed } from "@wgfem/plot/internal";
import { ProblemError, problemSchema } from "@wgfem/problem";
import { readProblemFile, type ProblemFile } from "@wgfem/problem-file";
import * as report from "@wgfem/report";
import { htmlBlocks, studyBlocks, summaryBlocks } from "@wgfem/report/internal";
import { transfer } from "comlink";
import { attempt, type Outcome } from "./fault.js";
import type { Files } from "./file-names.js";
import { meshTags, openMesh } from "./files.js";
import { SCHEMES } from "./schemes.js";

/** The name of a worker that is a thread of a solve. */
export const THREAD = "thread";

/** A browser ends a tab that takes much more, without a word. */
const MEMORY_LIMIT = 1e9 * Math.min(2, ((navigator as { deviceMemory?: number }).deviceMemory ?? 4) / 2);

/** Of a study, by dimension. */
const LEVELS: Readonly<Record<number, number>> = { 2: 4, 3: 3 };

export interface Input {
  /** Of the problem's file. */
  readonly name: string;
  readonly text: string;
  readonly files: Files;
}

export interface Solved {
  readonly dimension: number;
  readonly cells: number;
  readonly seconds: number;
  readonly threads: number;
  readonly quantities: string[];
  readonly tags: ReturnType<typeof meshTags>;
  /** As HTML. */
  readonly summary: string;
}

/** A study as far as it has come. */
export interface Studied {
  readonly html: string;
  /** By extension. */
  readonly files: Readonly<Record<string, string | undefined>>;
}

/** What a picture shows. The cut is across an axis, at a share of the mesh's extent. */
export interface Choice {
  readonly field: string;
  readonly cut?: { readonly axis: number; readonly share: number };
}

export type View = Omit<FieldView, "pick">;
export type OnProgress = (progress: Progress & { readonly level?: number }) => void;

/** Lives in a worker. It solves once, and then answers questions about that solution. */
export class Solver {
  private solution!: Solution;
  private description!: report.ReportOptions;
  private pickShown: FieldView["pick"] | undefined;

  schema(): object {
    return problemSchema(SCHEMES.map(({ definition }) => definition));
  }

  inspectMesh(name: string, files: Files): Promise<Outcome<ReturnType<typeof meshTags>>> {
    return attempt(() => meshTags(openMesh(name, files)));
  }

  solve(input: Input, onProgress: OnProgress): Promise<Outcome<Solved>> {
    return attempt(async () => {
      const file = await this.read(input);
      const solution = (this.solution = await run(file, file.problem, onProgress));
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
        run(file, problem, (progress) => onProgress({ ...progress, level })),
      );
      for await (const level of study) {
        levels.push(level);
        const table = report.studyTable(levels);
        const [html, svg] = [await report.studyHtml(levels, this.description), await report.studySvg(levels)];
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

  meshPicture(choice: Choice): string {
    const { mesh } = this.solution;
    return plotMesh(mesh, { cut: this.cutOf(choice), curves: mesh.followsCurves });
  }

  figure(choice: Choice): string {
    return plotField(this.solution, { field: choice.field, cut: this.cutOf(choice) });
  }

  async file(extension: "html" | "svg" | "vtu" | "csv" | "json", choice: Choice): Promise<Blob> {
    const { solution } = this;
    const writers = {
      html: async () => [await report.solutionHtml(solution, { ...this.description, cut: this.cutOf(choice) })],
      svg: () => [this.figure(choice)],
      vtu: () => [writeVtu(solution) as Uint8Array<ArrayBuffer>],
      csv: () => report.cellValuesCsv(solution),
      json: () => [`${JSON.stringify(solution, null, 2)}\n`],
    };
    return new Blob(await writers[extension]());
  }

  private async read({ name, text, files }: Input): Promise<ProblemFile> {
    const schemes = SCHEMES.map((scheme) => scheme.name);
    const file = await readProblemFile(text, { schemes, loadMesh: (path) => openMesh(path, files) });
    this.description = { title: name, problem: text, scheme: SCHEMES[schemes.indexOf(file.scheme)].definition };
    return file;
  }

  private cutOf({ cut }: Choice): Cut | false {
    const { mesh } = this.solution;
    if (!cut || mesh.dimension === 2) return false;
    const [low, high] = mesh.bounds;
    return {
      normal: low.map((_, axis) => Number(axis === cut.axis)),
      point: low.map((value, axis) => value + cut.share * (high[axis] - value)),
    };
  }
}

async function run(file: ProblemFile, problem: ProblemFile["problem"], onProgress: OnProgress): Promise<Solution> {
  let last = "";
  try {
    return await SCHEMES.find(({ name }) => name === file.scheme)!.solve(problem as never, {
      memoryLimit: MEMORY_LIMIT,
      createWorker: () => new Worker(self.location.href, { type: "module", name: THREAD }),
      onProgress(progress) {
        // Each report is a message to the page.
        const step = `${progress.stage} ${Math.floor(20 * progress.fraction)}`;
        if (step !== last) onProgress(progress);
        last = step;
      },
    });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    // The library's advice is for a program in Node.
    const needsNode = error.message.includes("@wgfem/distributed");
    throw file.locate(needsNode ? { path: error.path, message: "solver: PETSc runs only in Node; use auto" } : error);
  }
}
