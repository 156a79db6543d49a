import { resolveProblem, type Problem, type Vocabulary } from "@wgfem/problem";
import { SolveError } from "@wgfem/sparse";
import type { SchemeDefinition, Terms } from "./definition.js";
import type { SolveOptions } from "./progress.js";
import { measureErrors, measureIndicator } from "./solution/errors.js";
import { FieldEvaluator } from "./solution/fields.js";
import { Solution } from "./solution/solution.js";
import { assemble } from "./system/assemble.js";
import { solveSystem, type LinearSystem, type SolverBackend } from "./system/linear-solve.js";
import { chooseSolution } from "./system/null-space.js";

type Integrals = Readonly<Record<string, number | number[]>>;

/** A solver for one kind of problem. */
export interface Scheme<T extends Terms = Terms, I = Integrals> {
  readonly name: string;
  readonly definition: Vocabulary & Pick<SchemeDefinition, "equation" | "element" | "citation">;
  /**
   * @throws ProblemError if the problem is wrongly stated.
   * @throws SolveError if its system cannot be solved.
   */
  solve(problem: Problem<T, SolverBackend>, options?: SolveOptions): Promise<Solution<T["fields"], I>>;
  /** The system that `solve` would solve. */
  assemble(problem: Problem<T, SolverBackend>, options?: SolveOptions): Promise<LinearSystem>;
}

/** The type of the problems that a scheme takes. */
export type ProblemOf<S extends { solve(problem: never): unknown }> = Parameters<S["solve"]>[0];

type None = Record<never, never>;

/** Makes a solver from the statement of a scheme. */
export function defineScheme<
  const C extends Terms["coefficients"],
  const B extends Terms["conditions"],
  const F extends Terms["fields"],
  I extends Integrals,
  const J extends Terms["jumps"] = None,
  const O extends Terms["options"] = None,
  D extends string = never,
>(
  typed: SchemeDefinition<C, B, J, O, F, I, D>,
): Scheme<{ coefficients: C; conditions: B; jumps: J; options: O; fields: F }, I> & {
  /** As it was given, so that another scheme can build on it. */
  readonly definition: SchemeDefinition<C, B, J, O, F, I, D>;
} {
  // The core works by name; the types serve the scheme's author and its users.
  const definition = typed as unknown as SchemeDefinition;
  return {
    name: definition.name,
    definition: definition as typeof definition & typeof typed,
    solve: (problem, options = {}) =>
      solve(definition, problem, options) as Promise<unknown> as Promise<Solution<F, I>>,
    async assemble(problem, options = {}) {
      const { matrix, rightSide, isSymmetric } = (
        await assemble(definition, resolveProblem(definition, problem), options)
      ).assembler;
      return { matrix, rightSide, isSymmetric };
    },
  };
}

async function solve(definition: SchemeDefinition, statement: unknown, options: SolveOptions): Promise<Solution> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  options.signal?.throwIfAborted();

  const problem = resolveProblem(definition, statement);
  const seconds = { mesh: elapsed(), assemble: 0, solve: 0, total: 0 };
  const { assembler, floating, ...assembly } = await assemble(definition, problem, options);
  const { discretization } = assembler;
  const warnings = [...problem.warnings, ...assembly.warnings];
  seconds.assemble = elapsed() - seconds.mesh;

  const { x, ...solver } = await solveSystem(assembler, problem.solver, options, warnings);
  const values = assembler.complete(x);
  for (const piece of floating) chooseSolution(discretization, piece, values);
  seconds.solve = elapsed() - seconds.mesh - seconds.assemble;

  const errors = await measureErrors(new FieldEvaluator(discretization, values), options, warnings);
  if (!allFinite(values) || !allFinite(Object.values(errors ?? {}).flatMap(({ l2, h1 = 0 }) => [l2, h1]))) {
    throw new SolveError("overflow", "the solution is too large for double precision; rescale the data");
  }
  const indicator = measureIndicator(discretization, values);
  seconds.total = elapsed();
  const nullity = floating.reduce((sum, { modes }) => sum + modes.length, 0);
  return new Solution(discretization, values, {
    unknowns: x.length,
    nullity,
    solver,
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
