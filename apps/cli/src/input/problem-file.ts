import { dirname, isAbsolute, join } from "node:path";
import type { LinearSystem, Solution } from "@wgfem/assembly";
import { ProblemError, type Path } from "@wgfem/problem";
import { SolveError } from "@wgfem/sparse";
import type { ProblemOptions } from "../commands/options.js";
import { InputError } from "../failure.js";
import { withProgress } from "../output/progress.js";
import { faultInSchemeName, loadScheme, SCHEME_NAMES, schemesThatTake, type AnyScheme } from "../schemes.js";
import { SourceDocument } from "./document.js";
import { applyOverride, parseOverride, type Override } from "./overrides.js";

export type Statement = Readonly<Record<string, unknown>>;

/** A problem file with its overrides made, its mesh read and its scheme loaded. Its errors give their place in it. */
export class ProblemFile {
  statement: Statement = {};

  private scheme!: AnyScheme;

  private constructor(
    private readonly file: string,
    private readonly source: SourceDocument,
    private readonly overrides: readonly Override[],
    private readonly threads: number | undefined,
  ) {}

  static async load(file: string, { set = [], threads }: ProblemOptions): Promise<ProblemFile> {
    const problem = new ProblemFile(file, await SourceDocument.read(file), set.map(parseOverride), threads);
    await problem.locatingErrors(() => problem.prepare());
    return problem;
  }

  /** `label` names the solve in the progress bar. */
  solve(label = "", statement = this.statement): Promise<Solution> {
    return this.locatingErrors(() =>
      withProgress(label, (onProgress) => this.scheme.solve(statement as never, { threads: this.threads, onProgress })),
    );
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
        const others = this.scheme ? await schemesThatTake(error.path, this.scheme) : [];
        const message =
          others.length > 0
            ? `${error.message.replace(/\.$/, "")}. Schemes that take it: ${others.join(", ")}.`
            : error.message;
        throw new InputError(`${this.placeOf(error.path)}: ${message}`);
      }
      throw error instanceof SolveError ? new SolveError(error.reason, `${this.file}: ${error.message}`) : error;
    }
  }

  private async prepare(): Promise<void> {
    if (!isMap(this.source.value))
      throw new ProblemError([], "expected a map with the keys scheme and mesh; wgfem init prints an example");
    const overridden = this.overrides.reduce(
      (value: unknown, override) => applyOverride(value, override),
      this.source.value,
    ) as Statement;
    // An editor reads `$schema`.
    const statement = Object.fromEntries(Object.entries(overridden).filter(([key]) => key !== "$schema"));

    const fault = faultInSchemeName(statement.scheme);
    if (fault) {
      const misspelled =
        "scheme" in statement
          ? undefined
          : Object.keys(statement).find((key) => SCHEME_NAMES.includes(statement[key] as string));
      throw misspelled
        ? new ProblemError([misspelled], 'unknown key. Did you mean "scheme"?')
        : new ProblemError(["scheme"], fault);
    }
    this.scheme = await loadScheme(statement.scheme as string);
    this.statement = { ...statement, mesh: await this.withMeshRead(statement.mesh) };
  }

  private async withMeshRead(mesh: unknown): Promise<unknown> {
    const description = typeof mesh === "string" ? { file: mesh } : mesh;
    if (!isMap(description) || typeof description.file !== "string") return mesh;
    const { readMesh } = await import("@wgfem/mesh-io/node");
    const path = isAbsolute(description.file) ? description.file : join(dirname(this.file), description.file);
    const file = await readMesh(path).catch((error: Error) => {
      throw error.name === "MeshFileError"
        ? new ProblemError(mesh === description ? ["mesh", "file"] : ["mesh"], error.message)
        : error;
    });
    return { ...description, file };
  }

  private placeOf(path: Path): string {
    const override = this.overrides.findLast((candidate) =>
      candidate.path.every((step, i) => step === String(path[i])),
    );
    return override ? `${this.file} with --set ${override.text}` : this.source.placeOf(path);
  }
}

export function isMap(value: unknown): value is Statement {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
