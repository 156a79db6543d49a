import { open } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import type { LinearSystem, Solution } from "@wgfem/assembly";
import type { Mesh } from "@wgfem/mesh";
import { ProblemError } from "@wgfem/problem";
import { readProblemFile, type ProblemFile as Source } from "@wgfem/problem-file";
import { PROBLEM_LIMITS, problemText } from "@wgfem/problem-file/internal";
import type { ReportOptions } from "@wgfem/report";
import { SolveError } from "@wgfem/sparse";
import type { ProblemOptions } from "../commands/options.js";
import { fileError } from "../failure.js";
import { withProgress } from "../output/progress.js";
import { withBackend } from "../ranks.js";
import { loadScheme, SCHEME_NAMES, schemesThatTake, type AnyScheme } from "../schemes.js";
import { limitsOf } from "./limits.js";

export type Statement = Source["problem"];

/** A problem file with its overrides made, its mesh read and its scheme loaded. Its errors give their place in it. */
export class ProblemFile {
  private constructor(
    private readonly file: string,
    private readonly text: () => string,
    private readonly source: Source,
    readonly scheme: AnyScheme,
    private readonly threads: number | undefined,
  ) {}

  static async load(file: string, { set, threads, limit }: ProblemOptions): Promise<ProblemFile> {
    const limits = limitsOf({ limit });
    const bytes = await readStart(file, 1 + (limits.problem.problemBytes ?? PROBLEM_LIMITS.problemBytes)).catch(
      (error: unknown) => Promise.reject(fileError(file, error)),
    );
    const loadMesh = async (path: string): Promise<Mesh> =>
      (await import("@wgfem/mesh-io/node")).readMesh(isAbsolute(path) ? path : join(dirname(file), path), {
        limits: limits.mesh,
      });
    const source = await readProblemFile(bytes, {
      name: file,
      schemes: SCHEME_NAMES,
      overrides: set,
      limits: limits.problem,
      loadMesh,
    });
    const text = (): string =>
      [
        problemText(bytes, { limits: limits.problem }).trimEnd(),
        ...(set ?? []).map((change) => `# --set ${change}`),
      ].join("\n");
    return new ProblemFile(file, text, source, await loadScheme(source.scheme), threads);
  }

  get statement(): Statement {
    return this.source.problem;
  }

  /** For a report. */
  describe(): ReportOptions {
    return { title: basename(this.file), problem: this.text(), scheme: this.scheme.definition };
  }

  /** `label` names the solve in the progress bar. */
  solve(label = "", statement = this.statement): Promise<Solution> {
    return this.locatingErrors(async () => {
      const problem = (await withBackend(statement)) as never;
      return withProgress(label, (onProgress) => this.scheme.solve(problem, { threads: this.threads, onProgress }));
    });
  }

  assemble(): Promise<LinearSystem> {
    return this.locatingErrors(() => this.scheme.assemble(this.statement as never));
  }

  /** Runs something that may find a fault in the problem. */
  private async locatingErrors<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof ProblemError) {
        const others = await schemesThatTake(error.path, this.scheme);
        const message =
          others.length > 0
            ? `${error.message.replace(/\.$/, "")}. Schemes that take it: ${others.join(", ")}.`
            : error.message;
        throw this.source.locate({ path: error.path, message });
      }
      throw error instanceof SolveError ? new SolveError(error.reason, `${this.file}: ${error.message}`) : error;
    }
  }
}

/** At most so many bytes, which is enough to refuse a file that is too large. */
async function readStart(file: string, most: number): Promise<Uint8Array> {
  const handle = await open(file);
  try {
    const bytes = new Uint8Array(Math.min(most, 2 ** 30));
    for (let length = 0; ;) {
      const { bytesRead } = await handle.read(bytes, length, bytes.length - length);
      if (bytesRead === 0 || (length += bytesRead) === bytes.length) return bytes.subarray(0, length);
    }
  } finally {
    await handle.close();
  }
}
