import { alone, Thread, type Steps } from "@wgfem/threads/internal";
import { factorize } from "../direct/factorize.js";
import type { Factorization } from "../direct/refinement.js";
import type { SparseMatrix } from "../matrix.js";
import type { LinearMap } from "../residual.js";
import { applyRows, transpose } from "../rows.js";
import { Vectors } from "../vectors.js";
import { galerkinProduct } from "./galerkin.js";
import { coarsen, type CoarseSpace, type Modes } from "./prolongation.js";
import { Smoother, type SmootherOptions } from "./smoother.js";

/** A level of at most this many unknowns is factored. */
const COARSEST = 400;

/** A level with fewer entries than this is left to one thread. */
const WORTH_SHARING = 50_000;

/** Improves x for Ax = b, or sets it if `fromZero`. */
type Cycle = (b: Float64Array, x: Float64Array, fromZero: boolean) => Steps;

export interface MultigridOptions extends SmootherOptions {
  /** By default the matrix must be symmetric and positive definite. */
  readonly isSymmetric?: boolean;
}

/**
 * One multigrid cycle on all threads: a block Gauss–Seidel sweep each way, round a correction from the given coarse
 * space. The levels below that one come from smoothed aggregation.
 *
 * @throws SolveError if the coarsest level shows that the matrix is not definite.
 */
export function* createMultigrid(
  thread: Thread,
  matrix: SparseMatrix,
  space: CoarseSpace,
  options: MultigridOptions = {},
): Steps<LinearMap> {
  const cycle = yield* createCycle(thread, matrix, space, options, 1);
  return (b, x) => cycle(b, x, true);
}

/** @param visits Of the next level, in each cycle. */
function* createCycle(
  thread: Thread,
  matrix: SparseMatrix,
  { prolongation, modes }: CoarseSpace,
  { isSymmetric = true, ...smoothing }: MultigridOptions,
  visits: number,
): Steps<Cycle> {
  const smoother = yield* Smoother.create(thread, matrix, smoothing);
  const { arena } = matrix;
  const restriction = yield* transpose(thread, arena, prolongation);
  const coarse = yield* galerkinProduct(thread, restriction, matrix, prolongation);
  const [r] = yield* new Vectors(thread, arena, matrix.size).create(1);
  const [coarseB, coarseX] = yield* new Vectors(thread, arena, coarse.size).create(2);
  const correct = yield* createLevel(thread, coarse, modes, isSymmetric);
  return function* (b, x, fromZero) {
    yield* smoother.forward(b, x, r, fromZero);
    applyRows(thread, arena, restriction, r, coarseB, false);
    for (let visit = 0; visit < visits; visit++) yield* correct(coarseB, coarseX, visit === 0);
    applyRows(thread, arena, prolongation, coarseX, x, true);
    yield* smoother.backward(b, x);
  };
}

function* createLevel(thread: Thread, matrix: SparseMatrix, modes: Modes, isSymmetric: boolean): Steps<Cycle> {
  if (thread.count > 1 && (matrix.values.length < WORTH_SHARING || matrix.size <= COARSEST)) {
    const cycle = thread.index === 0 ? alone(createLevel(new Thread(), matrix, modes, isSymmetric)) : undefined;
    return function* (b, x, fromZero) {
      yield* thread.barrier();
      if (cycle) alone(cycle(b, x, fromZero));
      yield* thread.barrier();
    };
  }
  if (matrix.size > COARSEST) {
    const space = yield* coarsen(thread, matrix, modes);
    // Two visits keep the iterations from growing with the levels, and cost little where those shrink fast.
    const visits = 4 * space.prolongation.columnCount < matrix.size ? 2 : 1;
    return yield* createCycle(thread, matrix, space, { isSymmetric }, visits);
  }
  // An unknown may belong to a zero column of the prolongation.
  for (let row = 0; row < matrix.size; row++) matrix.values[matrix.locate(row, row)] ||= 1;
  const { solve } = yield* factorize(thread, matrix, isSymmetric ? "cholesky" : "lu");
  return function* (b, x, fromZero) {
    if (fromZero) yield* solve(b, x);
  };
}

/** What `AlgebraicMultigrid` needs to know of a system of equations. A scalar equation needs neither. */
export interface AlgebraicMultigridOptions {
  /** So many consecutive unknowns belong to one node, as the components of a displacement do; by default 1. */
  readonly nodeSize?: number;
  /** Vectors that the matrix nearly annihilates. By default, a constant in each component. */
  readonly modes?: readonly ArrayLike<number>[];
}

/** Smoothed aggregation for a symmetric positive definite matrix. Give it to an iteration as the `preconditioner`. */
export class AlgebraicMultigrid implements Factorization {
  private readonly cycle: Cycle;
  private readonly b: Float64Array;
  private readonly x: Float64Array;

  /** @throws SolveError if the coarsest level shows that the matrix is not definite. */
  constructor(matrix: SparseMatrix, options: AlgebraicMultigridOptions = {}) {
    const { nodeSize = 1, modes } = options;
    const { size } = matrix;
    if (
      !(nodeSize >= 1 && size % nodeSize === 0) ||
      modes?.length === 0 ||
      modes?.some(({ length }) => length !== size)
    )
      throw new RangeError(`The size of a node must divide ${size}, and each mode must have that length.`);
    const count = modes?.length ?? nodeSize;
    const values = new Float64Array(count * size).map((_, at) =>
      modes ? modes[at % count][(at / count) | 0] : Number(at % count === ((at / count) | 0) % count),
    );
    const own = matrix.copy(false);
    [this.b, this.x] = alone(new Vectors(new Thread(), own.arena, size).create(2));
    this.cycle = alone(createLevel(new Thread(), own, { nodeSize, count, values }, true));
  }

  /** One cycle from zero, which only approximates the solution of Ax = b. */
  solve(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const { length } = this.b;
    if (b.length !== length || x.length !== length) throw new RangeError(`The vectors must have length ${length}.`);
    this.b.set(b);
    alone(this.cycle(this.b, this.x, true));
    x.set(this.x);
    return x;
  }
}
