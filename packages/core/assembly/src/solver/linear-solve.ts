import { ProblemError } from "@wgfem/problem";
import type { SolverSettings } from "@wgfem/problem/internal";
import { SolveError, type LinearSolution } from "@wgfem/sparse";
import { dissectElements, isAccurate, measureResidual } from "@wgfem/sparse/internal";
import type { SchemeDefinition } from "../definition.js";
import type { Options } from "../discretization.js";
import type { Job } from "../parallel/job.js";
import { report } from "../progress.js";
import type { Assembler } from "../system/assembler.js";
import type { SolverBackend } from "./backend.js";
import { gigabytes } from "./costs.js";
import { COARSE_SPACE, type DirectInput, type IterationInput, type SystemInput } from "./methods.js";
import { vertexSpace } from "./vertex-space.js";

/** How the global system was solved, and how well. */
export interface SolverReport extends Omit<LinearSolution, "x"> {
  /** `direct`, `multigrid`, an iteration, or a back end's name. The iterations of `direct` are steps of refinement. */
  readonly method: string;
  /** Why `auto` came to that method, unless the system is small; or what a back end did. */
  readonly reason?: string;
  /** For a decomposition, their number. */
  readonly subdomains?: number;
  /** For a decomposition or a back end, the residual of its own iteration after each step. */
  readonly history?: readonly number[];
  /** For `direct`: the size of the factor, and the arithmetic and the time of the numerical factorization. */
  readonly factorization?: {
    /** Those stored for the factors. */
    readonly entries: number;
    /** Additions and multiplications. */
    readonly operations: number;
    /** Without the ordering. */
    readonly seconds: number;
    /** How many eigenvalues of a symmetric matrix have each sign. */
    readonly inertia?: { readonly positive: number; readonly negative: number };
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

const MOST_CYCLES = 1000;

/** Up to this time, `auto` takes the direct solver without asking. */
const NEGLIGIBLE_SECONDS = 0.2;

export async function solveSystem(job: Job, assembler: Assembler): Promise<Result> {
  const { solver: settings } = job.problem;
  const { method } = settings;
  checkMethod(job, assembler);
  if (settings.backend) return solveByBackend(job, assembler);
  try {
    if (method === "auto") return await solveByChoice(job, assembler);
    return await (method === "direct"
      ? solveDirectly(job, assembler)
      : iterate(job, assembler, method as IterationInput["method"] | "multigrid"));
  } catch (error) {
    throw error instanceof SolveError ? explain(error, assembler, settings) : error;
  }
}

function krylovFor({ discretization: { system } }: Assembler): IterationInput["method"] {
  return system === "unsymmetric" ? "gmres" : system === "indefinite" ? "minres" : "cg";
}

function checkMethod({ problem, definition, costs }: Job, assembler: Assembler): void {
  const { method } = problem.solver;
  const own = krylovFor(assembler);
  const { space, nodes, unknowns } = assembler.discretization;
  const refuse = (needed: string): ProblemError =>
    new ProblemError(
      ["solver"],
      `${method} needs ${needed}, which that of ${definition.name} is not; use direct or ${own}`,
    );
  if (method === "cg" && own !== "cg") throw refuse("a definite system");
  if (method === "minres" && own === "gmres") throw refuse("a symmetric system");
  const [field, other] = space.unknowns.filter(({ faceModes }) => faceModes > 0);
  const hasOneField =
    !nodes && !other && field !== undefined && (unknowns[field.name].faceComponents ?? "cartesian") === "cartesian";
  if (method === "multigrid" && !(hasOneField && (own === "cg" || costs.multigrid)))
    throw refuse("a definite system or an elliptic one");
}

/** The faster of multigrid and the factorization. Each stands in for the other where that stalls or does not fit. */
async function solveByChoice(job: Job, assembler: Assembler): Promise<Result> {
  const { direct, multigrid, system } = job.costs;
  const fits = system.bytes + direct.bytes <= job.memoryLimit;
  const times =
    multigrid &&
    `the estimates for one thread are ${seconds(multigrid.seconds)} by multigrid and ${seconds(direct.seconds)} direct`;
  let reason = direct.seconds > NEGLIGIBLE_SECONDS ? times : undefined;
  const triesMultigrid = multigrid && (!fits || (reason !== undefined && multigrid.seconds < direct.seconds));
  if (triesMultigrid) {
    if (!fits) reason = `a factorization would need about ${gigabytes(direct.bytes)}`;
    try {
      const budget = fits ? direct.seconds / multigrid.secondsPerIteration : undefined;
      return { ...(await iterate(job, assembler, "multigrid", budget)), reason };
    } catch (error) {
      if (!(error instanceof SolveError) || error.reason === "worker") throw error;
      reason = `multigrid gave up: ${error.message}`;
    }
  }
  try {
    return { ...(await solveDirectly(job, assembler)), reason };
  } catch (error) {
    if (!(error instanceof SolveError) || error.reason !== "memory") throw error;
    if (triesMultigrid && !fits) throw new SolveError("memory", `${reason}; and ${error.message}`);
    const method = multigrid ? "multigrid" : krylovFor(assembler);
    return { ...(await iterate(job, assembler, method)), reason: error.message };
  }
}

const seconds = (time: number): string => `${Number(time.toPrecision(2))} s`;

function inputOf({ problem }: Job, assembler: Assembler): SystemInput {
  const { matrix, rightSide } = assembler;
  return { matrix, rightSide, scales: assembler.scales(), tolerance: problem.solver.tolerance };
}

export function isHopeless(residual: number, tolerance: number): boolean {
  return residual > Math.max(tolerance, HOPELESS_RESIDUAL);
}

/** What makes a scheme's system singular, or nearly so. */
export function weakLinkOf({ singular }: SchemeDefinition): string {
  return singular ?? WEAK_LINK;
}

function checked(solution: LinearSolution, tolerance: number): LinearSolution {
  if (isHopeless(solution.residual, tolerance)) throw new SolveError("singular", "the matrix is singular");
  return solution;
}

async function iterate(
  job: Job,
  assembler: Assembler,
  method: IterationInput["method"] | "multigrid",
  budget?: number,
): Promise<Result> {
  const { discretization } = assembler;
  const { tolerance, maxIterations } = job.problem.solver;
  let input: IterationInput = {
    ...inputOf(job, assembler),
    method: method === "multigrid" ? krylovFor(assembler) : method,
    maxIterations,
    budget,
  };
  if (method === "multigrid") {
    const field = discretization.space.unknowns.find(({ faceModes }) => faceModes > 0)!;
    const rotates = job.definition.nullSpace?.(job.problem.options as Options)[field.name]?.modes === "rigid motions";
    const constraints = input.method === "minres" ? assembler.multipliers : undefined;
    // In 3D, the functions along the edges that the vertices miss are slow to smooth from degree 2 on the faces.
    const sweeps = discretization.mesh.dimension === 3 && field.faceDegree >= 2 ? 2 : 1;
    job.state.set(COARSE_SPACE, () => vertexSpace(assembler, field, rotates));
    const multigrid = { constraints, sweeps };
    input = { ...input, multigrid, maxIterations: maxIterations ?? MOST_CYCLES };
  }
  return { method, ...checked(await job.run("solve", "iterate", input), tolerance) };
}

async function solveDirectly(job: Job, assembler: Assembler): Promise<Result> {
  const { matrix, numbering, discretization } = assembler;
  const { system, definition } = discretization;
  const layout = numbering.layout();
  const input = {
    ...inputOf(job, assembler),
    dissection: layout && dissectElements(matrix, layout),
    memoryLimit: job.memoryLimit - job.costs.system.bytes,
  };
  let kind: DirectInput["kind"] = system === "unsymmetric" ? "lu" : system === "indefinite" ? "ldl" : "cholesky";
  const { factors, ...solution } = await job
    .run("solve", "solveDirectly", { ...input, kind })
    .catch((error: unknown) => {
      if (system !== "usually definite" || !(error instanceof SolveError) || error.reason !== "indefinite") throw error;
      return job.run("solve", "solveDirectly", { ...input, kind: (kind = "ldl") });
    });
  checked(solution, input.tolerance);

  const { entries, operations, seconds, smallestPivot, negatives } = factors;
  // A matrix that should be definite, and misses that by a pivot of rounding, is singular.
  if (smallestPivot < (kind === "ldl" && system !== "indefinite" ? WEAK_PIVOT : SINGULAR_PIVOT))
    throw new SolveError("singular", "the matrix is singular");
  if (smallestPivot < WEAK_PIVOT)
    job.warnings.push(
      `Rounding may have cost ${Math.round(-Math.log10(smallestPivot))} of the solution's 16 digits. ${weakLinkOf(definition)}.`,
    );
  const inertia = kind === "lu" ? undefined : { positive: matrix.size - negatives, negative: negatives };
  return { method: "direct", ...solution, factorization: { entries, operations, seconds, inertia } };
}

async function solveByBackend({ problem: { solver: settings }, options }: Job, assembler: Assembler): Promise<Result> {
  report(options, "solve", 0);
  const { matrix, rightSide, isSymmetric } = assembler;
  const backend = settings.backend as SolverBackend;
  // It may solve in place.
  const { x, iterations = 0 } = await backend.solve({ matrix, rightSide: rightSide.slice(), isSymmetric }, options);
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
  const cause = weakLinkOf(discretization.definition);
  const isDirect = method === "auto" || method === "direct";
  const explanations = {
    indefinite: `the system is not positive definite${where}. ${isDirect ? cause : "Use solver: direct or minres"}`,
    singular: `the system is singular to working precision${where}. ${cause}`,
    memory: `${message}. Use a coarser mesh or a lower degree${method === "auto" ? "" : ", or solver: auto"}`,
    stalled: `${message}. ${method === "direct" ? cause : "Raise solver.maxIterations or solver.tolerance, or use solver: direct"}`,
    overflow: message,
    worker: message,
  };
  return new SolveError(reason, explanations[reason], row);
}
