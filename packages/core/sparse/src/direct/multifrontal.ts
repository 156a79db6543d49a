import { Workspace, type Labels, type Matrix } from "@wgfem/dense";
import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import { dissectGraph, type Dissection } from "../ordering/dissection.js";
import { equilibrate } from "../scaling.js";
import { FrontalStack, workingEntries } from "./frontal-stack.js";
import { analyzeFronts, type Fronts } from "./fronts.js";
import { Triangle } from "./triangles.js";

export interface FactorOptions {
  /** By default, `dissectGraph(matrix)`. */
  readonly dissection?: Dissection;
  /** By default, `equilibrate(matrix)`. */
  readonly scales?: Float64Array;
  /** A factorization that would need more bytes than this is refused before it starts. */
  readonly memoryLimit?: number;
  /** Called with the share of the work that is done, about once for each hundredth. It may throw to stop. */
  readonly onProgress?: (fraction: number) => void;
}

/** How a factorization treats one dense front. */
export interface Elimination {
  readonly symmetric: boolean;
  /** Eliminates some of the first `candidates` unknowns, moved to the front with their labels, and returns how many. */
  eliminate(front: Matrix, candidates: number, labels: Labels, rowOf: Int32Array): number;
  /** Solves with the diagonal between the two triangles, if there is one, in the order of elimination. */
  solveDiagonal?(y: Float64Array): void;
}

/** The factorization of a scaled and reordered matrix, supernode by supernode on dense fronts. */
export abstract class Multifrontal {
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
  abstract readonly smallestPivot: number;

  private readonly fronts: Fronts;
  private readonly upper: Triangle;
  /** Transposed. */
  private readonly lower: Triangle;
  /** For each front: how many unknowns it eliminated, and where the labels of its candidates begin. */
  private readonly pivots: Int32Array;
  private readonly labelStarts: Int32Array;
  private labels: Labels;
  private largestOrder = 0;

  protected constructor(
    matrix: SparseMatrix,
    options: FactorOptions,
    private readonly elimination: Elimination,
  ) {
    const { symmetric } = elimination;
    const fronts = (this.fronts = analyzeFronts(matrix, options.dissection ?? dissectGraph(matrix)));
    this.scales = options.scales ?? equilibrate(matrix);
    this.pivots = new Int32Array(fronts.count);
    this.labelStarts = new Int32Array(fronts.count + 1);
    this.labels = this.createLabels(matrix.size);
    this.operations = this.delays = 0;

    const refuse = checkMemory(fronts, symmetric, options.memoryLimit ?? Infinity);
    const start = performance.now();
    try {
      this.upper = new Triangle(fronts);
      this.lower = symmetric ? this.upper : new Triangle(fronts);
      const stack = new FrontalStack(matrix, fronts, this.scales, symmetric);
      for (let front = 0, reported = 0; front < fronts.count; front++) {
        const dense = stack.assemble(front);
        const pivots = elimination.eliminate(dense, stack.candidates, stack.labels, fronts.rows);
        if (pivots < stack.candidates && front === fronts.count - 1) {
          throw new SolveError("singular", "the matrix is singular", fronts.rows[stack.labels.columns[pivots]]);
        }
        this.operations += (symmetric ? 1 : 2) * (sumOfSquares(dense.rows) - sumOfSquares(dense.rows - pivots));
        this.delays += stack.candidates - pivots;
        this.keep(front, dense, pivots, stack);
        stack.push(front, dense, pivots);
        if (this.upper.entries - reported > fronts.entries / 100)
          options.onProgress?.(Math.min(1, (reported = this.upper.entries) / fronts.entries));
      }
    } catch (error) {
      throw error instanceof RangeError && /alloc|length|GiB|memory/i.test(error.message)
        ? refuse("which could not be allocated")
        : error;
    }
    this.entries = (symmetric ? 1 : 2) * this.upper.entries;
    this.seconds = (performance.now() - start) / 1000;
  }

  /** Solves Ax = b. `x` may be `b` itself. */
  solve(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const { rows, count, borders, borderStarts } = this.fronts;
    const { scales, labels, labelStarts } = this;
    if (b.length !== rows.length || x.length !== rows.length)
      throw new RangeError(`The vectors must have length ${rows.length}.`);
    // v is by position, and y in the order in which the unknowns were eliminated.
    const v = new Float64Array(rows.length);
    const y = x;
    const local = new Float64Array(this.largestOrder);
    for (let position = 0; position < rows.length; position++) v[position] = b[rows[position]] * scales[rows[position]];

    let done = 0;
    for (let front = 0; front < count; front++) {
      const pivots = this.pivots[front];
      const order = this.fetch(front, labels.rows, v, local);
      this.lower.forward(front, pivots, order, local);
      let i = 0;
      for (; i < pivots; i++) y[done++] = local[i];
      for (let at = labelStarts[front] + pivots; at < labelStarts[front + 1]; at++) v[labels.rows[at]] = local[i++];
      for (let at = borderStarts[front]; i < order; at++) v[borders[at]] = local[i++];
    }
    this.elimination.solveDiagonal?.(y);
    for (let front = count - 1; front >= 0; front--) {
      const pivots = this.pivots[front];
      const order = this.fetch(front, labels.columns, v, local);
      for (let i = pivots - 1; i >= 0; i--) local[i] = y[--done];
      this.upper.backward(front, pivots, order, local);
      for (let i = 0; i < pivots; i++) v[labels.columns[labelStarts[front] + i]] = local[i];
    }
    for (let position = 0; position < rows.length; position++) x[rows[position]] = v[position] * scales[rows[position]];
    return x;
  }

  /** Copies a front's entries of v to `local`, and returns its order. */
  private fetch(front: number, labels: Int32Array, v: Float64Array, local: Float64Array): number {
    const { borders, borderStarts } = this.fronts;
    let order = 0;
    for (let at = this.labelStarts[front]; at < this.labelStarts[front + 1]; at++) local[order++] = v[labels[at]];
    for (let at = borderStarts[front]; at < borderStarts[front + 1]; at++) local[order++] = v[borders[at]];
    return order;
  }

  /** Stores a front's part of the factors. */
  private keep(front: number, dense: Matrix, pivots: number, { labels, candidates }: FrontalStack): void {
    const start = this.labelStarts[front];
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
    this.labelStarts[front + 1] = start + candidates;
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
    return { rows, columns: this.elimination.symmetric ? rows : new Int32Array(length) };
  }
}

/** Throws if the estimate is too large, and returns the way to say so later. */
function checkMemory(fronts: Fronts, symmetric: boolean, limit: number): (reason: string) => SolveError {
  const working = workingEntries(fronts, symmetric);
  const bytes = 8 * ((symmetric ? 1 : 2) * fronts.entries + working);
  const gigabytes = (count: number): string => `${(count / 1e9).toPrecision(3)} GB`;
  const refuse = (reason: string): SolveError =>
    new SolveError("memory", `the factorization needs ${gigabytes(bytes)} of memory, ${reason}`);
  if (bytes > limit) throw refuse(`and ${gigabytes(limit)} is available`);
  if (working > Workspace.capacity)
    throw refuse(`of which ${gigabytes(8 * working)} is for fronts, where WebAssembly has 4 GiB`);
  return refuse;
}

function sumOfSquares(n: number): number {
  return (n * (n + 1) * (2 * n + 1)) / 6;
}
