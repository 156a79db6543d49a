import { ProblemError, type SolverSettings } from "@wgfem/problem";
import {
  Cholesky,
  conjugateGradients,
  dissectElements,
  gmres,
  isAccurate,
  LDL,
  LU,
  minres,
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
  readonly isSymmetric: boolean;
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
  /** `direct`, an iteration, or a back end's name. The iterations of `direct` are steps of refinement. */
  readonly method: string;
  /** For `direct`: the size of the factor, and the arithmetic and the time of the numerical factorization. */
  readonly factorization?: {
    readonly entries: number;
    readonly operations: number;
    readonly seconds: number;
    /** Of a symmetric matrix. */
    readonly inertia?: LDL["inertia"];
  };
}

type Result = SolverReport & LinearSolution;

// Relative pivots: one that leaves no digit, and one that leaves few enough to say so.
const SINGULAR_PIVOT = 100 * Number.EPSILON;
const WEAK_PIVOT = 1e-11;

/** If rounding alone leaves a residual of this size, the solution is mostly amplified rounding too. */
const HOPELESS_RESIDUAL = 1e-3;

const WEAK_LINK =
  "Some part is held only very weakly: by a tiny coefficient, across a huge contrast, or through very thin cells";

const ITERATIONS = { cg: conjugateGradients, minres, gmres };

export async function solveSystem(
  assembler: Assembler,
  settings: SolverSettings,
  options: SolveOptions,
  warnings: string[],
): Promise<Result> {
  const { method, tolerance, maxIterations } = settings;
  const { matrix, rightSide, discretization } = assembler;
  const { system, definition } = discretization;
  const iteration = system === "unsymmetric" ? "gmres" : system === "indefinite" ? "minres" : "cg";
  if ((method === "cg" && iteration !== "cg") || (method === "minres" && iteration === "gmres")) {
    const needed = method === "cg" ? "definite" : "symmetric";
    throw new ProblemError(
      ["solver"],
      `${method} needs a ${needed} system, which that of ${definition.name} is not; use direct or ${iteration}`,
    );
  }
  report(options, "solve", 0);
  if (settings.backend) return solveByBackend(assembler, settings, options);
  try {
    if (method === "auto" || method === "direct") return solveDirectly(assembler, settings, options, warnings);
    const onProgress = (done: number): void => report(options, "solve", done);
    const solution = ITERATIONS[method](matrix, rightSide, {
      tolerance,
      maxIterations,
      scales: assembler.scales(),
      onProgress,
    });
    return { method, ...checked(solution, tolerance) };
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    if (error.reason !== "memory" || method !== "auto") throw explain(error, assembler, settings);
    warnings.push(`The system was solved by iteration, because ${error.message}.`);
    return solveSystem(assembler, { ...settings, method: iteration }, options, warnings);
  }
}

function checked(solution: LinearSolution, tolerance: number): LinearSolution {
  if (solution.residual > Math.max(tolerance, HOPELESS_RESIDUAL))
    throw new SolveError("singular", "the matrix is singular");
  return solution;
}

function factorize(assembler: Assembler, options: SolveOptions): Cholesky | LDL | LU {
  const { matrix, numbering, discretization } = assembler;
  const { system } = discretization;
  const layout = numbering.layout();
  const settings = {
    dissection: layout && dissectElements(matrix, layout),
    scales: assembler.scales(),
    memoryLimit: options.memoryLimit,
    onProgress: (done: number) => report(options, "solve", done),
  };
  if (system === "unsymmetric") return new LU(matrix, settings);
  try {
    if (system !== "indefinite") return new Cholesky(matrix, settings);
  } catch (error) {
    if (system === "definite" || !(error instanceof SolveError) || error.reason !== "indefinite") throw error;
  }
  return new LDL(matrix, settings);
}

function solveDirectly(
  assembler: Assembler,
  { tolerance }: SolverSettings,
  options: SolveOptions,
  warnings: string[],
): Result {
  const factor = factorize(assembler, options);
  const { entries, operations, seconds, smallestPivot } = factor;
  const solution = checked(solveRefined(assembler.matrix, factor, assembler.rightSide, tolerance), tolerance);
  // A matrix that should be definite, and misses that by a pivot of rounding, is singular.
  const missesDefinite = factor instanceof LDL && assembler.discretization.system !== "indefinite";
  if (smallestPivot < (missesDefinite ? WEAK_PIVOT : SINGULAR_PIVOT)) {
    throw new SolveError("singular", "the matrix is singular");
  }
  if (smallestPivot < WEAK_PIVOT)
    warnings.push(
      `Rounding may have cost ${Math.round(-Math.log10(smallestPivot))} of the solution's 16 digits. ${assembler.discretization.definition.singular ?? WEAK_LINK}.`,
    );
  const definite = factor instanceof Cholesky ? { positive: assembler.matrix.size, negative: 0 } : undefined;
  const inertia = factor instanceof LDL ? factor.inertia : definite;
  return {
    method: "direct",
    ...solution,
    factorization: { entries, operations, seconds, inertia },
  };
}

async function solveByBackend(assembler: Assembler, settings: SolverSettings, options: SolveOptions): Promise<Result> {
  const { matrix, rightSide, isSymmetric } = assembler;
  const backend = settings.backend as SolverBackend;
  const { x, iterations = 0 } = await backend.solve({ matrix, rightSide, isSymmetric }, options);
  const solution = measureResidual(matrix, rightSide, x, assembler.scales());
  if (isAccurate(solution, settings.tolerance))
    return { method: backend.name, ...checked(solution, settings.tolerance), iterations };
  throw new SolveError("stalled", `${backend.name} left a residual of ${solution.residual.toExponential(1)}`);
}

/** Says in the problem's terms where the failure showed, and what to change. */
function explain(
  { reason, message, row }: SolveError,
  { numbering, discretization }: Assembler,
  { method }: SolverSettings,
): SolveError {
  const where = row === undefined ? "" : ` near ${numbering.describe(row)}`;
  const cause = discretization.definition.singular ?? WEAK_LINK;
  const isDirect = method === "auto" || method === "direct";
  const explanations = {
    indefinite: `the system is not positive definite${where}. ${isDirect ? cause : "Use solver: direct or minres"}`,
    singular: `the system is singular to working precision${where}. ${cause}`,
    memory: `${message}. Use a coarser mesh, a lower degree, or solver: auto`,
    stalled: `${message}. ${isDirect ? cause : "Raise solver.maxIterations or solver.tolerance, or use solver: direct"}`,
    overflow: message,
  };
  return new SolveError(reason, explanations[reason], row);
}
