import { accessSync, constants, mkdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeVtu } from "@wgfem/mesh-io";
import { plotField } from "@wgfem/plot";
import { availableCores } from "@wgfem/threads/internal";
import type { Command } from "commander";
import { PAPERS } from "../papers/index.js";
import { formatMarkdown, formatTerminal } from "./format.js";
import { formatHtml } from "./html.js";
import type { Paper } from "./paper.js";
import { runInProcesses } from "./pool.js";
import { reproduce } from "./reproduce.js";

export interface ReproduceOptions {
  readonly full?: boolean;
  readonly quick?: boolean;
  readonly json?: boolean;
  readonly report?: string;
  readonly figures?: string;
  readonly threads?: number;
}

/** `wgfem-bench reproduce`. It sets the exit code to 1 if a series falls short. */
export async function runReproduce(names: string[], options: ReproduceOptions, command: Command): Promise<void> {
  const { full, quick, json, report: reportFile, figures, threads = availableCores() } = options;
  const known = [...PAPERS.keys()];
  const papers = [...new Set(names.length > 0 ? names : known)].map(
    (name) => PAPERS.get(name) ?? command.error(`error: there is no paper "${name}", only ${known.join(", ")}`),
  );
  // A place that cannot be written shows before the long run.
  try {
    if (figures) prepareFolder(figures);
    if (reportFile) prepareFolder(dirname(reportFile));
    if (reportFile && statSync(reportFile, { throwIfNoEntry: false })?.isDirectory())
      throw new Error(`${reportFile} is a folder`);
  } catch (error) {
    command.error(`error: cannot write the output: ${(error as Error).message}`);
  }

  const show = (step: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${step}`);
  const scope = full ? "full" : quick ? "quick" : "default";
  const report = await reproduce(papers, scope, (tasks) => runInProcesses(tasks, threads, show));
  show("");
  process.stdout.write(`${json ? JSON.stringify(report) : formatTerminal(report)}\n`);
  if (report.series.some(({ isAsExpected }) => !isAsExpected)) process.exitCode = 1;
  if (reportFile)
    writeWhole(reportFile, /\.html?$/i.test(reportFile) ? await formatHtml(report) : formatMarkdown(report));
  if (figures) await writeFigures(papers, figures);
}

function prepareFolder(folder: string): void {
  mkdirSync(folder, { recursive: true });
  accessSync(folder, constants.W_OK);
}

function writeWhole(path: string, content: string | Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  writeFileSync(draft, content);
  renameSync(draft, path);
}

async function writeFigures(papers: readonly Paper[], folder: string): Promise<void> {
  for (const { name: paper, figures = {} } of papers) {
    for (const [name, solve] of Object.entries(figures)) {
      const solution = await solve();
      writeWhole(join(folder, `${paper}-${name}.vtu`), writeVtu(solution));
      writeWhole(join(folder, `${paper}-${name}.svg`), plotField(solution));
    }
  }
}
