import type { Problem, Vocabulary } from "@wgfem/problem";
import { SolveError } from "@wgfem/sparse";
import { share } from "@wgfem/threads/internal";
import { checkDefinition } from "./check-definition.js";
import type { SchemeDefinition, Terms } from "./definition.js";
import { Job } from "./parallel/job.js";
import { planDivision } from "./parts/plan.js";
import type { PartsSolution } from "./parts/parts.js";
import type { SolveOptions } from "./progress.js";
import { measureIndicator } from "./solution/errors.js";
import { Solution } from "./solution/solution.js";
import { assemble, type Assembly } from "./system/assemble.js";
import {
  distributedBackendOf,
  type DistributedBackend,
  type LinearSystem,
  type SolverBackend,
} from "./solver/backend.js";
import { solveSystem } from "./solver/linear-solve.js";
import type { Assembled } from "./system/assembled.js";
import { chooseSolution } from "./system/null-space.js";

type Integrals = Readonly<Record<string, number | number[]>>;

/** A solver for one kind of problem. */
export interface Scheme<T extends Terms = Terms, I = Integrals> {
  /** As a problem file gives it. */
  readonly name: string;
  /** What it is, and what its problems may say. */
  readonly definition: Vocabulary & Pick<SchemeDefinition, "equation" | "element" | "citation">;
  /**
   * @throws ProblemError if the problem is wrongly stated.
   * @throws SolveError if its system cannot be solved.
   */
  solve(
    problem: Problem<T, SolverBackend | DistributedBackend>,
    options?: SolveOptions,
  ): Promise<Solution<T["fields"], I>>;
  /** The system that `solve` would solve. */
  assemble(problem: Problem<T, SolverBackend | DistributedBackend>, options?: SolveOptions): Promise<LinearSystem>;
}

/** Any scheme, for a program that chooses one as it runs. Its problems have no type, since it checks them itself. */
export interface AnyScheme extends Pick<Scheme, "name" | "definition"> {
  solve(problem: object, options?: SolveOptions): Promise<Solution>;
  assemble(problem: object, options?: SolveOptions): Promise<LinearSystem>;
}

/** A scheme with its whole definition, so that another can build on it. */
export interface DefinedScheme<
  C extends Terms["coefficients"],
  B extends Terms["conditions"],
  J extends Terms["jumps"],
  O extends Terms["options"],
  F extends Terms["fields"],
  I,
  D extends string,
> extends Omit<Scheme<{ coefficients: C; conditions: B; jumps: J; options: O; fields: F }, I>, "definition"> {
  readonly definition: SchemeDefinition<C, B, J, O, F, I, D>;
}

/** The type of the problems that a scheme takes. */
export type ProblemOf<S extends { solve(problem: never): unknown }> = Parameters<S["solve"]>[0];

type None = Record<never, never>;

/**
 * Makes a solver from the statement of a scheme.
 *
 * @param module `import.meta.url`, if that module exports the scheme and does nothing else as it loads. Workers then
 * import it. Without it, the cells' work stays on the caller's thread.
 * @throws TypeError if a part of the definition is missing.
 */
export function defineScheme<
  const C extends Terms["coefficients"],
  const B extends Terms["conditions"],
  const F extends Terms["fields"],
  I extends Integrals = None,
  const J extends Terms["jumps"] = None,
  const O extends Terms["options"] = None,
  D extends string = never,
>(typed: SchemeDefinition<C, B, J, O, F, I, D>, module?: string): DefinedScheme<C, B, J, O, F, I, D> {
  // The core works by name; the types serve the scheme's author and its users.
  const definition = typed as unknown as SchemeDefinition;
  checkDefinition(definition);
  const asJob = async <Result>(
    problem: unknown,
    options: SolveOptions,
    work: (job: Job, start: number) => Promise<Result>,
  ): Promise<Result> => {
    const start = performance.now();
    const job = new Job(definition, module ?? options.module, options);
    try {
      await job.prepare(problem);
      return await work(job, start);
    } finally {
      await job.close();
    }
  };
  return {
    name: definition.name,
    definition: typed,
    solve: (problem, options = {}) => asJob(problem, options, solve) as Promise<unknown> as Promise<Solution<F, I>>,
    async assemble(problem, options = {}) {
      const { matrix, rightSide, isSymmetric } = (
        await asJob(problem, options, (job) => assemble(job, (input) => job.assemble(input)))
      ).assembler;
      return { matrix, rightSide, isSymmetric };
    },
  };
}

/** As one system, or in parts. */
async function assembleAndSolve(job: Job, onAssembled: () => void): Promise<Assembly<Assembled> & PartsSolution> {
  const { subdomains, parts } = planDivision(job.definition, job.problem);
  const subdomainOfCell = subdomains?.ofCell;
  if (!parts) {
    const assembly = await assemble(job, (input) => job.assemble({ ...input, subdomainOfCell }));
    onAssembled();
    const { x, ...solver } = await solveSystem(job, assembly.assembler);
    return { ...assembly, solver, values: await job.runOnCells(undefined, "recover", share(x)) };
  }
  const assembly = await assemble(job, (input) => job.assembleParts({ ...input, subdomainOfCell }, parts));
  onAssembled();
  const { tolerance, maxIterations } = job.problem.solver;
  const result = await job.runOnCells("solve", "solveParts", {
    springs: assembly.assembler.springs,
    tolerance,
    maxIterations,
  });
  if (result instanceof SolveError) throw result;
  return { ...assembly, ...result };
}

async function solve(job: Job, start: number): Promise<Solution> {
  const { problem, definition, warnings } = job;
  const elapsed = (): number => (performance.now() - start) / 1000;
  const seconds = { mesh: elapsed(), assemble: 0, solve: 0, total: 0 };
  const { assembler, floating, solver, values, warning } = await assembleAndSolve(
    job,
    () => (seconds.assemble = elapsed() - seconds.mesh),
  );
  const { discretization } = assembler;
  if (warning) warnings.push(warning);
  for (const piece of floating) chooseSolution(discretization, piece, values);
  seconds.solve = elapsed() - seconds.mesh - seconds.assemble;

  const hasExact = Object.keys(problem.materials.list[0].exact).length > 0;
  const errors = hasExact ? await job.runOnCells("errors", "sumErrors", values) : undefined;
  for (const [name, { h1 }] of Object.entries(errors ?? {})) {
    if (h1 === undefined && typeof definition.outputs?.[name] !== "object")
      warnings.push(
        `The exact ${name} is a function, so there is no h1 error. To get one, give it as { value, gradient }.`,
      );
  }
  if (!allFinite(values) || !allFinite(Object.values(errors ?? {}).flatMap(({ l2, h1 = 0 }) => [l2, h1]))) {
    throw new SolveError("overflow", "the solution is too large for double precision; rescale the data");
  }
  const indicator = measureIndicator(discretization, values);
  seconds.total = elapsed();
  const nullity = floating.reduce((sum, { modes }) => sum + modes.length, 0);
  return new Solution(discretization, values, {
    unknowns: assembler.rightSide.length,
    nullity,
    solver,
    threads: job.threads,
    ranks: distributedBackendOf(problem.solver)?.size ?? 1,
    seconds,
    errors,
    indicator,
    warnings,
  });
}

function allFinite(values: ArrayLike<number>): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
