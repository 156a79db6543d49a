import { SolveError } from "@wgfem/assembly";
import type { SkeletonProblem } from "@wgfem/assembly/internal";
import { Cholesky, SparseMatrix } from "@wgfem/sparse";
import type { Steps } from "@wgfem/threads/internal";

/** A subdomain as an element of the coarse problem. */
export interface CoarseElement {
  readonly keys: readonly number[];
  /** Row after row. */
  readonly energy: Float64Array;
}

/** The system for the values of all constraints. Every worker factors and solves it whole. */
export class CoarseProblem {
  private readonly x: Float64Array;

  private constructor(
    private readonly group: SkeletonProblem["group"],
    private readonly factor: Cholesky | undefined,
    /** The unknown of each constraint of each subdomain, and of those of this worker. */
    private readonly all: Int32Array,
    private readonly own: Int32Array,
  ) {
    this.x = new Float64Array(factor?.scales.length ?? 0);
  }

  static *create(group: SkeletonProblem["group"], elements: readonly CoarseElement[]): Steps<CoarseProblem> {
    const gather = (listOf: (element: CoarseElement) => number[]): Steps<Float64Array> =>
      group.gather(Float64Array.from(elements.flatMap(listOf)));
    const sizes = yield* gather(({ keys }) => [keys.length]);
    const keys = yield* gather((element) => [...element.keys]);
    const entries = yield* gather(({ energy }) => [...energy]);

    const unknowns = new Map<number, number>();
    const items = Int32Array.from(keys, (key) => unknowns.get(key) ?? unknowns.set(key, unknowns.size).size - 1);
    const starts = new Int32Array(sizes.length + 1);
    sizes.forEach((size, i) => (starts[i + 1] = starts[i] + size));
    const matrix = SparseMatrix.fromCliques(
      new Int32Array(unknowns.size + 1).map((_, i) => i),
      { starts, items },
    );
    for (let element = 0, at = 0; element < sizes.length; element++) {
      const own = items.subarray(starts[element], starts[element + 1]);
      for (const row of own) for (const column of own) matrix.values[matrix.locate(row, column)] += entries[at++];
    }
    const own = Int32Array.from(
      elements.flatMap((element) => element.keys),
      (key) => unknowns.get(key)!,
    );
    return new CoarseProblem(group, matrix.size > 0 ? factorOf(matrix) : undefined, items, own);
  }

  /** Replaces the loads on this worker's constraints by their values. */
  *solve(loads: Float64Array): Steps {
    const { x, all, own } = this;
    const allLoads = yield* this.group.gather(loads);
    x.fill(0);
    for (let i = 0; i < all.length; i++) x[all[i]] += allLoads[i];
    this.factor?.solve(x, x);
    for (let i = 0; i < own.length; i++) loads[i] = x[own[i]];
  }
}

function factorOf(matrix: SparseMatrix): Cholesky {
  try {
    return new Cholesky(matrix);
  } catch (error) {
    if (!(error instanceof SolveError) || error.reason !== "indefinite") throw error;
    throw new SolveError(
      "singular",
      "the coarse system is singular to working precision. Some part of the domain is held only very weakly; use solver: direct",
    );
  }
}
