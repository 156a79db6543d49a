import { Workspace } from "@wgfem/dense/internal";
import { allocate, share, type Steps, type Thread } from "@wgfem/threads/internal";
import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import { dissectGraph, type Dissection } from "../ordering/dissection.js";
import type { LinearMap } from "../residual.js";
import { equilibrate } from "../scaling.js";
import type { FactorKind } from "./eliminations.js";
import { workingEntries } from "./frontal-stack.js";
import { analyzeFronts, type Fronts } from "./fronts.js";
import { Multifrontal } from "./multifrontal.js";
import { scheduleFronts } from "./schedule.js";

/** The settings of `Cholesky`, `LDL` and `LU`. */
export interface FactorOptions {
  /** @internal By default, `dissectGraph(matrix)`. Only thread 0 needs it, and the scales. */
  readonly dissection?: Dissection;
  /** @internal By default, `equilibrate(matrix)`. */
  readonly scales?: Float64Array;
  /** A factorization that would need more bytes than this is refused before it starts. */
  readonly memoryLimit?: number;
  /** Called with the share of the work that is done, about once for each hundredth. It may throw to stop. */
  readonly onProgress?: (fraction: number) => void;
}

/** A factorization, as one thread of a team holds it. */
export interface Factors {
  /** The scales of the rows and columns. */
  readonly scales: Float64Array;
  /** Entries stored for the factors. */
  readonly entries: number;
  /** The additions and multiplications that those took. */
  readonly operations: number;
  /** The time that those took, without the ordering and the analysis of the pattern. */
  readonly seconds: number;
  /** How often a pivot was put off to a later front. */
  readonly delays: number;
  /** The least size of a pivot of the scaled matrix. If it is 10⁻ᵖ, cancellation has cost about p digits. */
  readonly smallestPivot: number;
  /** For a symmetric matrix, how many eigenvalues are negative. */
  readonly negatives: number;
  /** Its two vectors may be the same. */
  readonly solve: LinearMap;
}

/**
 * Factors a matrix on all threads. Each keeps its own part of the factors, which have the same bits for any number.
 *
 * @throws SolveError if the matrix is not of this kind, or its factors would not fit.
 */
export function* factorize(
  thread: Thread,
  matrix: SparseMatrix,
  kind: FactorKind,
  options: FactorOptions = {},
): Steps<Factors> {
  const triangles = kind === "lu" ? 2 : 1;
  const plan = yield* thread.broadcast(() => {
    const fronts = analyzeFronts(matrix, options.dissection ?? dissectGraph(matrix));
    checkMemory(fronts, triangles, thread.count, options.memoryLimit ?? Infinity);
    return {
      fronts,
      schedule: scheduleFronts(fronts, thread.count),
      scales: share(options.scales ?? equilibrate(matrix)),
      forward: Array.from({ length: thread.count }, () => allocate(Float64Array, matrix.size)),
      backward: allocate(Float64Array, thread.count > 1 ? matrix.size : 0),
    };
  });

  const start = performance.now();
  let part: Multifrontal;
  try {
    part = new Multifrontal(thread, plan, kind);
    yield* part.factor(matrix, options.onProgress);
  } catch (error) {
    const isMemory = error instanceof RangeError && /alloc|length|GiB|memory/i.test(error.message);
    throw isMemory ? tooLarge(plan.fronts, triangles, thread.count, "which could not be allocated") : error;
  }
  return {
    scales: plan.scales,
    entries: triangles * (yield* thread.sum(part.entries)),
    operations: triangles * (yield* thread.sum(part.operations)),
    delays: yield* thread.sum(part.delays),
    smallestPivot: Math.min(1, -(yield* thread.max(-part.elimination.pivots.smallest))),
    negatives: yield* thread.sum(part.elimination.pivots.negatives),
    seconds: (performance.now() - start) / 1000,
    solve: (b, x) => part.solve(b, x),
  };
}

const gigabytes = (count: number): string => `${(count / 1e9).toPrecision(3)} GB`;

/** The threads' stacks are each smaller than that of the whole tree; together they are about √threads times it. */
function bytesFor(fronts: Fronts, triangles: number, threads: number): number {
  return 8 * (triangles * fronts.entries + Math.sqrt(threads) * workingEntries(fronts, triangles === 1));
}

function tooLarge(fronts: Fronts, triangles: number, threads: number, reason: string): SolveError {
  return new SolveError(
    "memory",
    `the factorization needs ${gigabytes(bytesFor(fronts, triangles, threads))} of memory, ${reason}`,
  );
}

function checkMemory(fronts: Fronts, triangles: number, threads: number, limit: number): void {
  const working = workingEntries(fronts, triangles === 1);
  if (bytesFor(fronts, triangles, threads) > limit)
    throw tooLarge(fronts, triangles, threads, `and ${gigabytes(limit)} is available`);
  if (working > Workspace.capacity)
    throw tooLarge(
      fronts,
      triangles,
      threads,
      `of which ${gigabytes(8 * working)} is for fronts, where WebAssembly has 4 GiB`,
    );
}
