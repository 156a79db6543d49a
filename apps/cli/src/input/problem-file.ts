import { open } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import type { AnyScheme, LinearSystem, Solution } from "@wgfem/assembly";
import type { Mesh } from "@wgfem/mesh";
import type { ProblemError } from "@wgfem/problem";
import { readProblemFile, type ProblemFile as Source } from "@wgfem/problem-file";
import { PROBLEM_LIMITS, problemText } from "@wgfem/problem-file/internal";
import type { ReportOptions } from "@wgfem/report";
import type { ProblemOptions } from "../commands/options.js";
import { fileError, isForeseen, PluginError } from "../failure.js";
import { withProgress } from "../output/progress.js";
import { withBackend } from "../ranks.js";
import { Schemes } from "../schemes.js";
import { limitsOf } from "./limits.js";

export type Statement = Source["problem"];

/** A problem file with its overrides made, its mesh read and its scheme loaded. Its errors give their place in it. */
export class ProblemFile {
  private constructor(
    private readonly file: string,
    private readonly text: () => string,
    private readonly source: Source,
    private readonly schemes: Schemes,
    readonly scheme: AnyScheme,
    private readonly threads: number | undefined,
  ) {}

  static async load(file: string, { set, threads, limit, plugin }: ProblemOptions): Promise<ProblemFile> {
    const limits = limitsOf({ limit });
    const schemes = await Schemes.with(plugin);
    const bytes = await readStart(file, 1 + (limits.problem.problemBytes ?? PROBLEM_LIMITS.problemBytes)).catch(
      (error: unknown) => Promise.reject(fileError(file, error)),
    );
    const loadMesh = async (path: string): Promise<Mesh> =>
      (await import("@wgfem/mesh-io/node")).readMesh(isAbsolute(path) ? path : join(dirname(file), path), {
        limits: limits.mesh,
      });
    const source = await readProblemFile(bytes, {
      name: file,
      schemes: schemes.names,
      overrides: set,
      limits: limits.problem,
      loadMesh,
    }).catch((error: Error) => Promise.reject(withPluginHint(error)));
    const text = (): string =>
      [
        problemText(bytes, { limits: limits.problem }).trimEnd(),
        ...(set ?? []).map((change) => `# --set ${change}`),
      ].join("\n");
    return new ProblemFile(file, text, source, schemes, await schemes.load(source.scheme), threads);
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
      const problem = await withBackend(statement);
      return withProgress(label, (onProgress) => this.scheme.solve(problem, { threads: this.threads, onProgress }));
    });
  }

  assemble(): Promise<LinearSystem> {
    return this.locatingErrors(() => this.scheme.assemble(this.statement));
  }

  /** Runs something that may find a fault in the problem. */
  private async locatingErrors<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      // A plugin may have its own copy of the core, so errors are known by name.
      const { name, message, path } = (error ?? {}) as ProblemError;
      if (name === "ProblemError") {
        const others = await this.schemes.thatTake(path, this.scheme);
        const hint = `${message.replace(/\.$/, "")}. Schemes that take it: ${others.join(", ")}.`;
        throw this.source.locate({ path, message: others.length > 0 ? hint : message });
      }
      if (name === "SolveError") throw Object.assign(error as Error, { message: `${this.file}: ${message}` });
      const plugin = this.schemes.pluginOf(this.scheme.name);
      throw plugin && !isForeseen(error) ? new PluginError(plugin, error) : error;
    }
  }
}

/** A scheme that is neither known nor a slip of the pen may be a plugin's. */
function withPluginHint(error: Error): Error {
  const { path, reason = "" } = (error.cause ?? {}) as Partial<ProblemError>;
  if (path?.[0] === "scheme" && reason.startsWith("unknown") && !reason.includes("Did you mean"))
    error.message = `${error.message.replace(/\.$/, "")}. For a scheme from another package, give --plugin MODULE.`;
  return error;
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
