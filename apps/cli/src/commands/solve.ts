import { basename } from "node:path";
import type { Solution } from "@wgfem/assembly";
import { writeMatrixMarket } from "@wgfem/sparse";
import { ProblemFile } from "../input/problem-file.js";
import { cellValuesCsv } from "../output/cell-values.js";
import { checkOutputs, writeFiles, type OutputFile } from "../output/files.js";
import { summaryMarkdown, summaryText } from "../output/summary.js";
import { print, printJson, printWarnings } from "../output/terminal.js";
import { isFirstRank } from "../ranks.js";
import type { ProblemOptions } from "./options.js";

type Writer = (
  path: string,
  solution: Solution,
  problem: ProblemFile,
  file: string,
) => OutputFile[] | Promise<OutputFile[]>;

const WRITERS: Readonly<Record<string, Writer>> = {
  ".vtu": async (path, solution) => [{ path, contents: (await import("@wgfem/mesh-io")).writeVtu(solution) }],
  ".csv": (path, solution) => [{ path, contents: cellValuesCsv(solution) }],
  ".md": (path, solution, _, file) => [{ path, contents: summaryMarkdown(basename(file), solution.toJSON()) }],
  // The format holds one matrix to a file.
  ".mtx": async (path, _, problem) => {
    const { matrix, rightSide, isSymmetric } = await problem.assemble();
    return [
      { path, contents: writeMatrixMarket(matrix, { symmetric: isSymmetric }) },
      { path: path.replace(/\.mtx$/i, "_rhs$&"), contents: writeMatrixMarket(rightSide) },
    ];
  },
};

export async function solve(file: string, options: ProblemOptions): Promise<void> {
  const outputs = await checkOutputs(options.output ?? [], WRITERS);
  const problem = await ProblemFile.load(file, options);
  const solution = await problem.solve();
  if (!isFirstRank) return;
  const summary = solution.toJSON();
  printWarnings(summary.warnings);

  const files: OutputFile[] = [];
  for (const [path, write] of outputs) files.push(...(await write(path, solution, problem, file)));
  await writeFiles(files);
  if (options.json) printJson(summary);
  else print(summaryText(summary) + (files.length > 0 ? `\n\nWrote ${files.map(({ path }) => path).join(", ")}` : ""));
}
