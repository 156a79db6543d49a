import {
  studyConvergence,
  studyHtml,
  studySvg,
  studyTable,
  tableCsv,
  tableLatex,
  tableMarkdown,
  tableText,
  type StudyLevel,
} from "@wgfem/report";
import { InputError } from "../failure.js";
import { ProblemFile } from "../input/problem-file.js";
import { checkOutputs, writeFiles, type OutputFile } from "../output/files.js";
import { print, printJson, printWarnings } from "../output/terminal.js";
import { isFirstRank } from "../ranks.js";
import type { ProblemOptions } from "./options.js";

export interface ConvergeOptions extends ProblemOptions {
  readonly levels: number;
}

type Writer = (levels: StudyLevel[], problem: ProblemFile) => string | Promise<string | undefined>;

const WRITERS: Readonly<Record<string, Writer>> = {
  ".csv": (levels) => tableCsv(studyTable(levels)),
  ".md": (levels) => `${tableMarkdown(studyTable(levels))}\n`,
  ".tex": (levels) => tableLatex(studyTable(levels)),
  ".svg": studySvg,
  ".html": (levels, problem) => studyHtml(levels, problem.describe()),
};

export async function converge(file: string, options: ConvergeOptions): Promise<void> {
  const outputs = await checkOutputs(options.output ?? [], WRITERS);
  const problem = await ProblemFile.load(file, options);
  const levels: StudyLevel[] = [];
  const study = studyConvergence(problem.statement, options.levels, (statement, level) =>
    problem.solve(`level ${level + 1} of ${options.levels}: `, statement),
  );
  for await (const level of study) levels.push(level);
  if (!isFirstRank) return;
  printWarnings(levels.flatMap(({ warnings }) => warnings));

  const files: OutputFile[] = [];
  const empty = [];
  for (const [path, write] of outputs) {
    const contents = await write(levels, problem);
    if (contents === undefined) empty.push(path);
    else files.push({ path, contents });
  }
  await writeFiles(files);
  if (options.json) printJson({ levels });
  else print(tableText(studyTable(levels)));
  // Only the study could tell, so its other results are kept.
  if (empty.length > 0)
    throw new InputError(
      `${empty.join(", ")}: there is nothing to draw. Give exact, or probes and at least two levels`,
    );
}
