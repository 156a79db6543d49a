import type { SolverSettings } from "@wgfem/problem";
import {
  Cholesky,
  conjugateGradients,
  dissectElements,
  isAccurate,
  measureResidual,
  SolveError,
  solveRefined,
  type LinearSolution,
  type SparseMatrix,
} from "@wgfem/sparse";
import { report, type SolveOptions } from "../progress.js";
import type { Assembler } from "./assembler.js";

/** The global system: Dirichlet values moved to the right, and the unknowns of the cells condensed. */
export interface LinearSystem {
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
}

/** A solver from outside, to be given as a problem's `solver`. Its result is checked like any other. */
export interface SolverBackend {
  readonly name: string;
  solve(system: LinearSystem, options: SolveOptions): BackendResult | Promise<BackendResult>;
}

export interface BackendResult {
  readonly x: Float64Array;
  readonly iterations?: number;
}

export interface SolverReport extends Omit<LinearSolution, "x"> {
  /** `direct`, `cg`, or a back end's name. The iterations of `direct` are steps of refinement. */
  readonly method: string;
  /** For `direct`: the size of the factor, and the arithmetic and the time of the numerical factorization. */
  readonly factorization?: { readonly entries: number; readonly operations: number; readonly seconds: number };
}

type Result = SolverReport & LinearSolution;

// Relative pivots: one that leaves no digit, and one that leaves few enough to say so.
const SINGULAR_PIVOT = 100 * Number.EPSILON;
const WEAK_PIVOT = 1e-11;

const WEAK_LINK =
  "Some part is held only very weakly: by a tiny coefficient, across a huge contrast, or through very thin cells";

export async function solveSystem(
  assembler: Assembler,
  settings: SolverSettings,
  options: SolveOptions,
  warnings: string[],
): Promise<Result> {
  report(options, "solve", 0);
  if (settings.backend) return solveByBackend(assembler, settings, options);
  try {
    return settings.method === "cg"
      ? solveIteratively(assembler, settings, options)
      : solveDirectly(assembler, settings, options, warnings);
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    if (error.reason !== "memory" || settings.method !== "auto") throw explain(error, assembler, settings);
    warnings.push(`The system was solved by iteration, because ${error.message}.`);
    return solveSystem(assembler, { ...settings, method: "cg" }, options, warnings);
  }
}

function solveDirectly(
  assembler: Assembler,
  { tolerance }: SolverSettings,
  options: SolveOptions,
  warnings: string[],
): Result {
  const { matrix, rightSide, numbering } = assembler;
  const dissection = dissectElements(matrix, numbering.layout());
  const factor = new Cholesky(matrix, {
    dissection,
    memoryLimit: options.memoryLimit,
    onProgress: (done) => report(options, "solve", done),
  });
  const factorization = {
    entries: factor.entries,
    operations: factor.operations,
    seconds: factor.seconds,
  };
  if (factor.smallestPivot < SINGULAR_PIVOT)
    throw new SolveError("singular", `the system is singular to working precision. ${WEAK_LINK}`);
  if (factor.smallestPivot < WEAK_PIVOT) {
    warnings.push(
      `Rounding may have cost ${Math.round(-Math.log10(factor.smallestPivot))} of the solution's 16 digits. ${WEAK_LINK}.`,
    );
  }
  return { method: "direct", ...solveRefined(matrix, factor, rightSide, tolerance), factorization };
}

function solveIteratively(
  { matrix, rightSide }: Assembler,
  { tolerance, maxIterations }: SolverSettings,
  options: SolveOptions,
): Result {
  const onProgress = (done: number): void => report(options, "solve", done);
  return { method: "cg", ...conjugateGradients(matrix, rightSide, { tolerance, maxIterations, onProgress }) };
}

async function solveByBackend(
  { matrix, rightSide }: Assembler,
  settings: SolverSettings,
  options: SolveOptions,
): Promise<Result> {
  const backend = settings.backend as SolverBackend;
  const { x, iterations } = await backend.solve({ matrix, rightSide }, options);
  const solution = measureResidual(matrix, rightSide, x, iterations);
  if (isAccurate(solution, settings.tolerance)) return { method: backend.name, ...solution };
  throw new SolveError("stalled", `${backend.name} left a residual of ${solution.residual.toExponential(1)}`);
}

/** Says in the problem's terms where the failure showed, and what to change. */
function explain(error: SolveError, { numbering }: Assembler, { method }: SolverSettings): SolveError {
  const { reason, message, row } = error;
  const where = row === undefined ? "" : ` near ${numbering.describe(row)}`;
  const explanations: Partial<Record<SolveError["reason"], string>> = {
    indefinite: `the system is not positive definite${where}. Is a coefficient negative? If not, it is singular to working precision. ${WEAK_LINK}`,
    memory: `${message}. Use a coarser mesh, a lower degree, or solver: cg`,
    stalled:
      method === "cg"
        ? `${message}. Raise solver.maxIterations or solver.tolerance, or use solver: direct`
        : `${message}. ${WEAK_LINK}`,
  };
  return new SolveError(reason, explanations[reason] ?? message, row);
}
