import type { Matrix } from "@wgfem/dense";
import { packedLength, type Labels } from "@wgfem/dense/internal";
import type { Steps, Thread } from "@wgfem/threads/internal";
import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import { createElimination, type Elimination, type FactorKind } from "./eliminations.js";
import { FrontalStack, type SentUpdate } from "./frontal-stack.js";
import type { Fronts } from "./fronts.js";
import type { Schedule } from "./schedule.js";
import { Triangle } from "./triangles.js";

/** What the threads of a factorization share. */
export interface Plan {
  readonly fronts: Fronts;
  readonly schedule: Schedule;
  readonly scales: Float64Array;
  /** By position: each thread's sums in a forward solve, and the result of the backward one if there are several. */
  readonly forward: readonly Float64Array[];
  readonly backward: Float64Array;
  /** Whether the last front is left as it is. */
  readonly keepsLast?: boolean;
}

/** Operations between two pauses: about a tenth of a second. */
const WORK_BETWEEN_PAUSES = 2e9;

/** One thread's fronts of a factorization. */
export class Multifrontal {
  readonly elimination: Elimination;
  operations = 0;
  delays = 0;
  /** With `keepsLast`, the upper triangle of that front. */
  remainder: Matrix | undefined;

  private readonly symmetric: boolean;
  private readonly expectedEntries: number;
  private readonly upper: Triangle;
  /** Transposed. */
  private readonly lower: Triangle;
  /** Its fronts in each stage. */
  private readonly ranges: [start: number, end: number][];
  /** For each stage, the positions that another thread passes up to its first front. */
  private readonly received: ({ owner: number; positions: number[] } | undefined)[] = [];
  /** For each front: how many unknowns it eliminated, and where the labels of its candidates begin. */
  private readonly pivots: Int32Array;
  private readonly labelStarts: Int32Array;
  private labels: Labels;
  private labelCount = 0;
  private largestOrder = 0;
  // Scratch for a solve: the unknowns in the order of elimination, and those of one front.
  private y = new Float64Array(0);
  private local = new Float64Array(0);

  constructor(
    private readonly thread: Thread,
    private readonly plan: Plan,
    kind: FactorKind,
  ) {
    const { count, rows, pivotStarts, borderStarts } = plan.fronts;
    const { owners, stages, stageCount } = plan.schedule;
    this.symmetric = kind !== "lu";
    this.elimination = createElimination(kind, rows);
    this.ranges = Array.from({ length: stageCount }, () => [0, 0]);
    this.expectedEntries = 0;
    for (let front = 0; front < count; front++) {
      if (owners[front] !== thread.index) continue;
      const range = this.ranges[stages[front]];
      if (range[1] === 0) range[0] = front;
      range[1] = front + 1;
      const pivots = pivotStarts[front + 1] - pivotStarts[front];
      this.expectedEntries += packedLength(pivots, pivots + borderStarts[front + 1] - borderStarts[front]);
    }
    this.upper = new Triangle(count, this.expectedEntries);
    this.lower = this.symmetric ? this.upper : new Triangle(count, this.expectedEntries);
    this.pivots = new Int32Array(count);
    this.labelStarts = new Int32Array(count + 1);
    this.labels = this.createLabels(rows.length);
  }

  get entries(): number {
    return this.upper.entries;
  }

  /** @param thread Another view of the same thread, if the later solves should not pause. */
  *factor(matrix: SparseMatrix, onProgress?: (fraction: number) => void, thread = this.thread): Steps {
    const { ranges, elimination } = this;
    const { fronts, scales, schedule } = this.plan;
    const stack = new FrontalStack(matrix, fronts, scales, this.symmetric, thread.state);
    const updates = new Map<number | undefined, SentUpdate | undefined>();
    let reported = 0;
    for (const [stage, [start, end]] of ranges.entries()) {
      const update = stage > 0 ? updates.get(start - 1) : undefined;
      if (update) {
        stack.receive(update);
        const border = fronts.borders.subarray(fronts.borderStarts[start - 1], fronts.borderStarts[start]);
        this.received[stage] = {
          owner: schedule.owners[start - 1],
          positions: [...(update.delayed?.rows ?? []), ...border],
        };
      }
      for (let front = start; front < end; front++) {
        const dense = stack.assemble(front);
        if (this.plan.keepsLast && front === fronts.count - 1) {
          this.remainder = dense;
          return this.keep(front, dense, 0, stack);
        }
        const step = 128 * Math.ceil(WORK_BETWEEN_PAUSES / (128 * dense.rows ** 2 + 1));
        let pivots = 0;
        for (let enough = 0; pivots >= enough && pivots < stack.candidates;) {
          if (pivots > 0) yield* thread.pause();
          enough = Math.min(stack.candidates, pivots + step);
          pivots = elimination.eliminate(dense, stack.candidates, stack.labels, pivots, enough);
        }
        this.finish(front, dense, pivots, stack);
        if (this.entries - reported < Math.min(1e6, this.expectedEntries / 100)) continue;
        onProgress?.(Math.min(1, (reported = this.entries) / this.expectedEntries));
        yield* thread.pause();
      }
      if (stage + 1 === ranges.length) return;
      const isLast = thread.index > 0 && end > 0 && ranges.every(([, later]) => later <= end);
      for (const sent of yield* thread.gather(isLast ? stack.send() : undefined)) updates.set(sent?.front, sent);
    }
  }

  /** @param solveLast Turns the right-hand side of a front that was kept into its solution. Without `x`, that is the end. */
  *solve(b: Float64Array, x: Float64Array | undefined, solveLast?: (last: Float64Array) => unknown): Steps {
    const { thread, ranges } = this;
    const { forward, fronts, scales } = this.plan;
    const sums = forward[thread.index].fill(0);
    const results = thread.count > 1 ? this.plan.backward : sums;
    if (this.local.length < this.largestOrder) {
      this.y = new Float64Array(this.pivots.reduce((sum, pivots) => sum + pivots, 0));
      this.local = new Float64Array(this.largestOrder);
    }
    let done = 0;
    for (const [stage, [start, end]] of ranges.entries()) {
      yield* thread.barrier();
      const { owner = 0, positions = [] } = this.received[stage] ?? {};
      for (const position of positions) sums[position] += forward[owner][position];
      done = this.solveForward(start, end, b, sums, done);
    }
    solveLast?.(sums.subarray(fronts.pivotStarts[fronts.count - 1]));
    if (!x) return;
    this.elimination.solveDiagonal?.(this.y);
    for (const [start, end] of ranges.toReversed()) {
      done = this.solveBackward(start, end, results, done);
      yield* thread.barrier();
    }
    unpermute(x, results, fronts.rows, scales, ...thread.range(x.length));
    yield* thread.barrier();
  }

  private solveForward(start: number, end: number, b: Float64Array, sums: Float64Array, done: number): number {
    const { rows, pivotStarts, borders, borderStarts } = this.plan.fronts;
    const { labels, labelStarts, local, y } = this;
    const { scales } = this.plan;
    for (let front = start; front < end; front++) {
      for (let at = pivotStarts[front]; at < pivotStarts[front + 1]; at++) sums[at] += b[rows[at]] * scales[rows[at]];
      const pivots = this.pivots[front];
      const order = this.fetch(front, labels.rows, sums, local);
      this.lower.forward(front, pivots, order, local);
      let i = 0;
      for (; i < pivots; i++) y[done++] = local[i];
      for (let at = labelStarts[front] + pivots; at < labelStarts[front + 1]; at++) sums[labels.rows[at]] = local[i++];
      for (let at = borderStarts[front]; i < order; at++) sums[borders[at]] = local[i++];
    }
    return done;
  }

  private solveBackward(start: number, end: number, results: Float64Array, done: number): number {
    const { labels, labelStarts, local, y } = this;
    for (let front = end - 1; front >= start; front--) {
      const pivots = this.pivots[front];
      const order = this.fetch(front, labels.columns, results, local);
      for (let i = pivots - 1; i >= 0; i--) local[i] = y[--done];
      this.upper.backward(front, pivots, order, local);
      for (let i = 0; i < pivots; i++) results[labels.columns[labelStarts[front] + i]] = local[i];
    }
    return done;
  }

  /** Copies a front's entries of v to `local`, and returns its order. */
  private fetch(front: number, labels: Int32Array, v: Float64Array, local: Float64Array): number {
    const { borders, borderStarts } = this.plan.fronts;
    let order = 0;
    for (let at = this.labelStarts[front]; at < this.labelStarts[front + 1]; at++) local[order++] = v[labels[at]];
    for (let at = borderStarts[front]; at < borderStarts[front + 1]; at++) local[order++] = v[borders[at]];
    return order;
  }

  private finish(front: number, dense: Matrix, pivots: number, stack: FrontalStack): void {
    const { count, rows } = this.plan.fronts;
    if (pivots < stack.candidates && front === count - 1)
      throw new SolveError("singular", "the matrix is singular", rows[stack.labels.columns[pivots]]);
    this.operations += sumOfSquares(dense.rows) - sumOfSquares(dense.rows - pivots);
    this.delays += stack.candidates - pivots;
    this.keep(front, dense, pivots, stack);
    stack.push(front, dense, pivots);
  }

  /** Stores a front's part of the factors. */
  private keep(front: number, dense: Matrix, pivots: number, { labels, candidates }: FrontalStack): void {
    const start = (this.labelStarts[front] = this.labelCount);
    if (start + candidates > this.labels.rows.length) {
      const old = this.labels;
      this.labels = this.createLabels(2 * (start + candidates));
      this.labels.rows.set(old.rows);
      this.labels.columns.set(old.columns);
    }
    for (let i = 0; i < candidates; i++) {
      this.labels.rows[start + i] = labels.rows[i];
      this.labels.columns[start + i] = labels.columns[i];
    }
    this.labelStarts[front + 1] = this.labelCount = start + candidates;
    this.pivots[front] = pivots;
    this.largestOrder = Math.max(this.largestOrder, dense.rows);

    if (this.lower !== this.upper) {
      const transposed = dense.workspace.uninitialized(pivots, dense.rows);
      for (let j = 0; j < dense.rows; j++)
        for (let i = 0; i < pivots && i <= j; i++) transposed.set(i, j, i === j ? 1 : dense.get(j, i));
      this.lower.store(front, transposed);
    }
    this.upper.store(front, dense.rowBlock(0, pivots));
  }

  private createLabels(length: number): Labels {
    const rows = new Int32Array(length);
    return { rows, columns: this.symmetric ? rows : new Int32Array(length) };
  }
}

function unpermute(
  x: Float64Array,
  byPosition: Float64Array,
  rows: Int32Array,
  scales: Float64Array,
  from: number,
  to: number,
): void {
  for (let position = from; position < to; position++)
    x[rows[position]] = byPosition[position] * scales[rows[position]];
}

function sumOfSquares(n: number): number {
  return (n * (n + 1) * (2 * n + 1)) / 6;
}
