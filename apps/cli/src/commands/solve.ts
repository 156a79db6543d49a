import type { Solution } from "@wgfem/assembly";
import { cellValuesCsv, solutionHtml, summaryMarkdown, summaryText } from "@wgfem/report";
import { writeMatrixMarket } from "@wgfem/sparse";
import { InputError } from "../failure.js";
import { ProblemFile } from "../input/problem-file.js";
import { checkOutputs, writeFiles, type OutputFile } from "../output/files.js";
import { checkPicture, parseCut, pictureOf, type PictureOptions } from "../output/picture.js";
import { print, printJson, printWarnings } from "../output/terminal.js";
import { isFirstRank } from "../ranks.js";
import type { ProblemOptions } from "./options.js";

type Writer = (
  path: string,
  solution: Solution,
  problem: ProblemFile,
  options: PictureOptions,
) => OutputFile[] | Promise<OutputFile[]>;

const WRITERS: Readonly<Record<string, Writer>> = {
  ".vtu": async (path, solution) => [{ path, contents: (await import("@wgfem/mesh-io/internal")).writeVtu(solution) }],
  ".svg": async (path, solution, _, options) => [{ path, contents: await pictureOf(solution, options) }],
  ".html": async (path, solution, problem, { cut }) => [
    { path, contents: await solutionHtml(solution, { ...problem.describe(), cut: parseCut(cut) }) },
  ],
  ".csv": (path, solution) => [{ path, contents: cellValuesCsv(solution) }],
  ".md": (path, solution, problem) => [{ path, contents: summaryMarkdown(solution.toJSON(), problem.describe()) }],
  // The format holds one matrix to a file.
  ".mtx": async (path, _, problem) => {
    const { matrix, rightSide, isSymmetric } = await problem.assemble();
    return [
      { path, contents: writeMatrixMarket(matrix, { symmetric: isSymmetric }) },
      { path: path.replace(/\.mtx$/i, "_rhs$&"), contents: writeMatrixMarket(rightSide) },
    ];
  },
};

export async function solve(file: string, options: ProblemOptions & PictureOptions): Promise<void> {
  const outputs = await checkOutputs(options.output ?? [], WRITERS);
  const problem = await ProblemFile.load(file, options);
  await checkPicture(options, options.output ?? [], problem.scheme.definition);
  const solution = await problem.solve();
  if (!isFirstRank) return;
  const summary = solution.toJSON();
  printWarnings(summary.warnings);

  const files: OutputFile[] = [];
  let failure: InputError | undefined;
  for (const [path, write] of outputs) {
    try {
      files.push(...(await write(path, solution, problem, options)));
    } catch (error) {
      if ((error as Error).name !== "PlotError") throw error;
      failure = new InputError(`${path}: ${(error as Error).message}`);
    }
  }
  await writeFiles(files);
  if (options.json) printJson(summary);
  else print(summaryText(summary) + (files.length > 0 ? `\n\nWrote ${files.map(({ path }) => path).join(", ")}` : ""));
  // A picture that cannot be drawn does not cost the solve's other results.
  if (failure) throw failure;
}
