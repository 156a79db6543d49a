// The playground is not published, so this module can be loaded only in a checkout.
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SolutionSummary } from "@wgfem/assembly";
import { buildSite, findChromium, launchChromium, serveSite } from "@wgfem/playground";

export interface BrowserRun {
  readonly summary: SolutionSummary;
  /** From the click until the picture is handed to WebGL. */
  readonly secondsToPicture: number;
  /** The longest times in which the page ran no timer: during the solve, and from then until after its picture. */
  readonly solvingPause: number;
  readonly drawingPause: number;
}

export interface Playground {
  readonly version: string;
  solve(problem: object): Promise<BrowserRun>;
}

/** Runs in the page. */
async function solveAndWatch(): Promise<Omit<BrowserRun, "summary">> {
  const status = document.getElementById("status")!;
  const start = performance.now();
  const pauses = { solvingPause: 0, drawingPause: 0 };
  let [last, end] = [start, Infinity];
  document.getElementById("solve")!.click();
  while (last < end + 200) {
    await new Promise((resume) => setTimeout(resume, 10));
    const kind = status.dataset.state === "working" ? "solvingPause" : "drawingPause";
    pauses[kind] = Math.max(pauses[kind], (performance.now() - last) / 1000);
    last = performance.now();
    if (status.dataset.state === "failed") throw new Error(status.textContent);
    if (status.dataset.state === "done" && !document.querySelector("[aria-busy=true]")) end = Math.min(end, last);
  }
  return { secondsToPicture: (end - start) / 1000, ...pauses };
}

/**
 * Builds and serves the playground, or gives `undefined` without Chromium. Each solve has a new page, and so starts as
 * cold as a process does.
 */
export async function withPlayground<Result>(
  use: (playground: Playground) => Promise<Result>,
): Promise<Result | undefined> {
  if (!findChromium()) return undefined;
  const browser = await launchChromium();
  const folder = await mkdtemp(join(tmpdir(), "wgfem-bench-"));
  let server: Awaited<ReturnType<typeof serveSite>> | undefined;
  const solve = async (problem: object): Promise<BrowserRun> => {
    const page = await browser.newPage();
    await page.goto(server!.url);
    await page.waitForSelector("#explore[aria-busy=false]");
    await page.uncheck("#live");
    await page.fill(".cm-content", JSON.stringify(problem));
    // The first example's picture is still being drawn, in software.
    await page.waitForTimeout(1500);
    const times = await page.evaluate(solveAndWatch);
    const [file] = await Promise.all([page.waitForEvent("download"), page.click("#downloads >> text=JSON")]);
    const summary = JSON.parse(await readFile(await file.path(), "utf8")) as SolutionSummary;
    await page.close();
    return { ...times, summary };
  };
  try {
    server = await serveSite(await buildSite(folder));
    return await use({ version: browser.version(), solve });
  } finally {
    await Promise.all([browser.close(), server?.close()]);
    await rm(folder, { recursive: true });
  }
}
