import type { Pieces } from "@wgfem/mesh";
import { ProblemError, type Path } from "@wgfem/problem";
import { resolveProblem, type ProblemSize, type ResolvedProblem } from "@wgfem/problem/internal";
import { SolveError } from "@wgfem/sparse";
import { Arena } from "@wgfem/sparse/internal";
import type { WorkerLike } from "@wgfem/threads";
import { availableCores, availableMemory, startWorker, Team, WorkerError } from "@wgfem/threads/internal";
import type { SchemeDefinition } from "../definition.js";
import type { Options } from "../discretization.js";
import type { Parts } from "../parts/parts.js";
import { divisionKind } from "../parts/plan.js";
import { distributedBackendOf } from "../solver/backend.js";
import { report, type Progress, type SolveOptions } from "../progress.js";
import { checkMemory, estimateCosts, type Costs } from "../solver/costs.js";
import type { Assembler } from "../system/assembler.js";
import type { Greeting } from "./serve.js";
import { DEFINITION, PROBLEM, TASKS, type AssemblyInput } from "./tasks.js";

type Statement = { readonly options?: object };
type Tasks = typeof TASKS;
type Run = <Name extends keyof Tasks>(
  stage: Progress["stage"] | undefined,
  task: Name,
  input: Parameters<Tasks[Name]>[1],
) => Promise<ReturnType<Tasks[Name]> extends Generator<unknown, infer Result> ? Result : never>;

/** A worker takes a while to load and to warm up, so each thread must have this many seconds of work. */
const SECONDS_PER_THREAD = 0.25;

/** A thread that was asked for needs only this much: one chunk of cells. */
const SECONDS_PER_GIVEN_THREAD = 0.02;

const MEMORY_SHARE = 0.8;

/** One solve: its problem, what that will cost, and the threads that work on it. Always `close` it. */
export class Job {
  problem!: ResolvedProblem;
  costs!: Costs;
  readonly warnings: string[] = [];
  readonly memoryLimit: number;

  /** For the first assembly. */
  private arena: Arena | undefined;
  private team: Team<Tasks> | undefined;
  /** The problem for the workers, if they can do the work on the cells too. */
  private statement: object | undefined;

  /** @param module The URL of the module that exports the scheme. */
  constructor(
    readonly definition: SchemeDefinition,
    private readonly module: string | undefined,
    readonly options: SolveOptions,
  ) {
    const { threads = 1, memoryLimit = MEMORY_SHARE * availableMemory() } = options;
    if (!Number.isInteger(threads) || threads < 1)
      throw new RangeError(`threads must be a whole number from 1 up, not ${threads}.`);
    if (!(memoryLimit > 0)) throw new RangeError(`memoryLimit must be positive, not ${memoryLimit}.`);
    this.memoryLimit = memoryLimit;
  }

  get threads(): number {
    return this.team!.threads;
  }

  /** That of the caller's thread. */
  get state(): Map<unknown, unknown> {
    return this.team!.state;
  }

  /** Checks the problem and makes its mesh. The workers start as soon as its size is known. */
  async prepare(statement: unknown): Promise<void> {
    this.options.signal?.throwIfAborted();
    this.problem = resolveProblem(this.definition, statement, (size) => this.start(size));
    this.arena!.stopWarming(1);
    this.warnings.push(...this.problem.warnings);
    const team = this.team!;
    team.state.set(DEFINITION, this.definition).set(PROBLEM, this.problem);
    // The nodes of a continuous unknown have many cells, whose sums would depend on timing.
    const unknowns = Object.values(this.definition.unknowns(this.problem.degree, this.problem.options as Options));
    if (team.threads > 1 && !unknowns.some(({ continuous }) => continuous))
      this.statement = copyOf(statement as Statement, this.definition);
    try {
      if ((await team.ready()).includes(false)) this.statement = undefined;
    } catch (error) {
      if (!(error instanceof WorkerError)) throw error;
      this.warnings.push(`The solve ran on one thread, because ${error.message}.`);
      await team.close();
    }
  }

  /** A task of linear algebra. */
  readonly run: Run = (stage, task, input) => this.dispatch(stage, task, input, true);

  /** A task that needs the scheme and the problem's data. A function among those stays on the caller's thread. */
  readonly runOnCells: Run = (stage, task, input) => this.dispatch(stage, task, input, this.statement !== undefined);

  assemble(input: AssemblyInput): Promise<Assembler> {
    const { memory } = this.arena ?? Arena.create(this.costs.entries);
    this.arena = undefined;
    return this.runOnCells("assemble", "assemble", {
      ...input,
      statement: this.statement,
      mesh: this.problem.mesh,
      memory,
    });
  }

  assembleParts(input: AssemblyInput, pieces: Pieces): Promise<Parts> {
    return this.runOnCells("assemble", "assembleParts", {
      ...input,
      statement: this.statement,
      mesh: this.problem.mesh,
      pieces,
    });
  }

  async close(): Promise<void> {
    await this.team?.close();
  }

  private start(size: ProblemSize): void {
    const { definition, options } = this;
    this.costs = estimateCosts(definition, size);
    const distributed = distributedBackendOf(size.solver);
    const division = divisionKind(definition, size.solver);
    // The subdomains' factors together are like that of the whole. Ranks may be on other machines.
    checkMemory(
      this.costs,
      division === "subdomains" ? "direct" : size.solver.method,
      this.memoryLimit * (distributed?.size ?? 1),
    );
    const worthwhile = Math.max(
      1,
      Math.floor(this.costs.seconds / (options.threads ? SECONDS_PER_GIVEN_THREAD : SECONDS_PER_THREAD)),
    );
    const threads = worthwhile > 1 && !distributed ? Math.min(worthwhile, options.threads ?? availableCores()) : 1;
    // In a bundle the scheme's module is the whole program, which a worker must not run again.
    const module = this.module === import.meta.url || options.createWorker ? undefined : this.module;
    const { memory } = (this.arena = Arena.create(division === "whole" ? this.costs.entries : 0));
    const greeting: Greeting = {
      name: definition.name,
      module,
      memory,
      bytes: 12 * this.costs.entries + 60 * size.cells,
    };
    const createWorker = threads > 1 ? (options.createWorker ?? ownWorker()) : undefined;
    this.team = new Team(TASKS, { threads, createWorker, greeting, signal: options.signal });
  }

  private async dispatch(
    stage: Progress["stage"] | undefined,
    task: keyof Tasks,
    input: unknown,
    together: boolean,
  ): Promise<never> {
    const onProgress = (fraction: number): void => stage && report(this.options, stage, fraction);
    onProgress(0);
    try {
      return (await this.team![together ? "run" : "runAlone"](task, input as never, onProgress)) as never;
    } catch (error) {
      if (!(error instanceof WorkerError)) throw error;
      const { name, reason, message, row } = (error.cause ?? {}) as Partial<SolveError>;
      if (name === "SolveError") throw new SolveError(reason!, message!, row);
      if (name === "ProblemError") throw new ProblemError(error.cause!.path as Path, reason!);
      throw new SolveError("worker", `${error.message}. If memory is short, use fewer threads`);
    }
  }
}

/** Nothing where this package cannot be found by name, as in a bundle. */
function ownWorker(): (() => WorkerLike) | undefined {
  try {
    const url = import.meta.resolve("@wgfem/assembly/worker");
    return () => startWorker(url);
  } catch {
    return undefined;
  }
}

/** What the cells' work needs of a problem beside its mesh and its partition, or nothing if that holds a function. */
function copyOf(statement: Statement, { decomposition }: SchemeDefinition): object | undefined {
  try {
    const options = decomposition ? { ...statement.options, [decomposition.option]: undefined } : statement.options;
    return structuredClone({ ...statement, options, mesh: undefined, probes: undefined, solver: undefined });
  } catch {
    return undefined;
  }
}
