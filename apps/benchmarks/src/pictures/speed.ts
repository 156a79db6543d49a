// The group `pictures` of `wgfem-bench speed`: the playground beside Node, and pictures beside their solves.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { problemOf, type Case } from "../cases.js";
import { alignColumns } from "../columns.js";
import { runOurs } from "../runners.js";
import { median } from "../speed.js";
import { DRAWN, IN_CHROMIUM } from "./cases.js";
import type { Playground } from "./chromium.js";

interface Options {
  readonly runs: number;
  readonly shrink: number;
  readonly threads?: number;
  readonly json?: boolean;
}

type Figures = Record<string, number>;
type Row = { readonly name: string } & Readonly<Record<string, string | number>>;

const NO_PLAYGROUND = "The playground was not timed: it is not published, so that part runs from a checkout of wgfem.";
const NO_CHROMIUM = "The playground was not timed: Chromium was not found on the PATH or in WGFEM_CHROMIUM.";

const BROWSER_TITLES = [
  "Case",
  "unknowns",
  "threads",
  "Node",
  "Chromium",
  "ratio",
  "to the picture",
  "pause, solving",
  "pause, drawing",
];

/** Returns the text to print. Every figure is a median over the runs. */
export async function measurePictures(options: Options, show: (step: string) => void): Promise<string> {
  const sized = (benchmark: Case): Case => ({ ...benchmark, n: Math.ceil(benchmark.n / options.shrink) });
  const repeat = async (name: string, run: () => Figures | Promise<Figures>): Promise<Row> => {
    const runs: Figures[] = [];
    while (runs.length < options.runs) {
      show(`${name}, run ${runs.length + 1} of ${options.runs}`);
      runs.push(await run());
    }
    return {
      name,
      ...Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((one) => one[key]))])),
    };
  };

  const browser: Row[] = [];
  const driver = hasPlayground() ? await import("./chromium.js") : undefined;
  const chromium = await driver?.withPlayground(async (playground) => {
    for (const benchmark of IN_CHROMIUM.map(sized))
      browser.push(await repeat(benchmark.name, () => besideNode(benchmark, playground)));
    return playground.version;
  });
  const skipped = chromium ? undefined : driver ? NO_CHROMIUM : NO_PLAYGROUND;
  const pictures: Row[] = [];
  for (const benchmark of DRAWN.map(sized)) {
    for (const extension of ["svg", "html"])
      pictures.push(
        await repeat(`${benchmark.name}, ${extension}`, () => besideSolve(benchmark, extension, options.threads)),
      );
  }

  if (options.json)
    return JSON.stringify({ node: process.version, chromium: chromium ?? null, skipped, browser, pictures }, null, 2);
  const table = (titles: string[], rows: Row[]): string[] => {
    const text = (value: string | number): string =>
      typeof value === "string" || Number.isInteger(value) ? String(value) : value.toFixed(2);
    return alignColumns([titles, ...rows.map((row) => Object.values(row).map(text))], 1);
  };
  return [
    ...(skipped
      ? [skipped]
      : [
          `Chromium ${chromium} beside Node ${process.version}; times are in seconds.`,
          ...table(BROWSER_TITLES, browser),
        ]),
    "",
    ...table(["Output", "cells", "solve", "output", "ratio", "MB"], pictures),
  ].join("\n");
}

function hasPlayground(): boolean {
  try {
    return Boolean(createRequire(import.meta.url).resolve("@wgfem/playground"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") return false;
    throw error;
  }
}

/** Both times are the solve's own, from the mesh to the solution, on as many threads as it chooses. */
async function besideNode(benchmark: Case, playground: Playground): Promise<Figures> {
  const nodeSeconds = runOurs(benchmark, false).summary.seconds.total;
  const { summary, secondsToPicture, solvingPause, drawingPause } = await playground.solve(problemOf(benchmark, false));
  const { unknowns, threads, seconds } = summary;
  return {
    unknowns,
    threads,
    nodeSeconds,
    chromiumSeconds: seconds.total,
    ratio: seconds.total / nodeSeconds,
    secondsToPicture,
    solvingPause,
    drawingPause,
  };
}

/** The output is charged with all of the process but the solve: its start and end too. */
function besideSolve(benchmark: Case, extension: string, threads: number | undefined): Figures {
  const folder = mkdtempSync(join(tmpdir(), "wgfem-bench-"));
  try {
    const file = join(folder, `picture.${extension}`);
    const { seconds, summary } = runOurs(benchmark, false, { threads }, ["-o", file]);
    const solveSeconds = summary.seconds.total;
    const outputSeconds = seconds - solveSeconds;
    return {
      cells: summary.mesh.cells,
      solveSeconds,
      outputSeconds,
      ratio: outputSeconds / solveSeconds,
      megabytes: statSync(file).size / 1e6,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
