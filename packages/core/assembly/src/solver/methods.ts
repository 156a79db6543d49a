// The solvers, as tasks for all threads.
import { SolveError, SparseMatrix, type LinearSolution } from "@wgfem/sparse";
import {
  createMultigrid,
  factorize,
  krylov,
  refine,
  systemOf,
  type CoarseSpace,
  type Dissection,
  type Factors,
  type LinearMap,
  type System,
} from "@wgfem/sparse/internal";
import type { Steps, Thread } from "@wgfem/threads/internal";

export interface SystemInput {
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
  readonly scales: Float64Array;
  readonly tolerance: number;
}

export interface DirectInput extends SystemInput {
  readonly kind: Parameters<typeof factorize>[2];
  readonly dissection: Dissection | undefined;
  readonly memoryLimit: number;
}

export interface IterationInput extends SystemInput {
  readonly method: keyof typeof krylov;
  readonly maxIterations: number | undefined;
  /** Gives up as soon as the rate so far would take more iterations than this. */
  readonly budget?: number;
  /** Without it the preconditioner is diagonal. `constraints` marks the rows of a pressure. */
  readonly multigrid?: { readonly constraints?: Uint8Array; readonly sweeps: number };
}

/** The key in the caller's state of the function that makes the first coarse space. */
export const COARSE_SPACE = "coarse space";

/** The rate means little before so many iterations. */
const TRIAL_ITERATIONS = 15;

export function* solveDirectly(thread: Thread, input: DirectInput): Steps<LinearSolution & { factors: Factors }> {
  const matrix = SparseMatrix.restore(input.matrix);
  const factors = yield* factorize(thread, matrix, input.kind, { ...input, onProgress: (done) => thread.report(done) });
  return {
    ...(yield* refine(systemOf(thread, matrix, input.rightSide, input.scales), factors.solve, input.tolerance)),
    factors,
  };
}

export function* iterate(thread: Thread, input: IterationInput): Steps<LinearSolution> {
  const { method, multigrid, tolerance, maxIterations, budget = Infinity } = input;
  const matrix = SparseMatrix.restore(input.matrix);
  const system = systemOf(thread, matrix, input.rightSide, input.scales);
  let precondition: LinearMap | undefined;
  if (multigrid) {
    const { constraints, sweeps } = multigrid;
    if (thread.index === 1) matrix.arena.warm(80 * matrix.size, 2);
    const space = yield* thread.broadcast(() => {
      const made = (thread.state.get(COARSE_SPACE) as () => CoarseSpace)();
      matrix.arena.stopWarming(2);
      return made;
    });
    const cycle = yield* createMultigrid(thread, matrix, space, {
      isSymmetric: method !== "gmres",
      isFrozen: constraints,
      sweeps,
    });
    precondition = constraints ? withConstraints(system, cycle, constraints) : cycle;
  }

  const residuals: number[] = [];
  const onProgress = (done: number, residual: number): void => {
    thread.report(done);
    // The residual may rise at first, so the rate is that of the later half.
    const count = residuals.push(Math.min(residual, residuals.at(-1) ?? Infinity));
    const half = count >> 1;
    const rate = Math.log(residuals[half] / residuals[count - 1]) / (count - 1 - half);
    const left = Math.log(residuals[count - 1] / tolerance) / rate;
    if (count >= Math.max(TRIAL_ITERATIONS, budget / 4) && left > budget)
      throw new SolveError(
        "stalled",
        `it reached a residual of only ${residual.toExponential(0)} in ${count} iterations`,
      );
  };
  return yield* krylov[method](system, precondition, {
    tolerance,
    maxIterations,
    onProgress,
    restart: multigrid ? 30 : undefined,
  });
}

/** The block preconditioner for a saddle point: a cycle, and for the constraints the diagonal of their Schur complement. */
function withConstraints({ vectors, scales }: System, cycle: LinearMap, constraints: Uint8Array): LinearMap {
  const { thread, start, end } = vectors;
  const scaleConstraints = (r: Float64Array, z: Float64Array): void => {
    for (let i = start; i < end; i++) if (constraints[i]) z[i] = 0.5 * scales[i] * scales[i] * r[i];
  };
  return function* (r, z) {
    yield* cycle(r, z);
    scaleConstraints(r, z);
    yield* thread.barrier();
  };
}
