import type { Solution } from "@wgfem/assembly";
import { ProblemError } from "@wgfem/problem";
import type { ProblemFile } from "@wgfem/problem-file";
import type { OnProgress } from "./messages.js";
import { schemeOf } from "./schemes.js";

/** The name of a worker that is a thread of a solve. */
export const THREAD = "thread";

/** A browser ends a tab that takes much more, without a word. */
const MEMORY_LIMIT = 1e9 * Math.min(2, ((navigator as { deviceMemory?: number }).deviceMemory ?? 4) / 2);

/** Solves the file's problem, or a finer one, within the means of a browser. A fault gets its place in the file. */
export async function solveInBrowser(
  file: ProblemFile,
  problem: ProblemFile["problem"],
  onProgress: OnProgress,
): Promise<Solution> {
  let last = "";
  try {
    return await schemeOf(file).solve(problem, {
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
