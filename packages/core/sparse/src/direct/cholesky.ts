import { clearUpper, eliminate, packedLength, packUpper, scatterUpper, Workspace, type Matrix } from "@wgfem/dense";
import { SolveError } from "../error.js";
import type { SparseMatrix } from "../matrix.js";
import { dissectGraph, type Dissection } from "../ordering/dissection.js";
import { analyzeFronts, type Fronts } from "./fronts.js";

export interface CholeskyOptions {
  /** By default, `dissectGraph(matrix)`. */
  readonly dissection?: Dissection;
  /** A factorization that would need more bytes than this is refused before it starts. */
  readonly memoryLimit?: number;
  /** Called with the share of the work that is done, about once for each hundredth. It may throw to stop. */
  readonly onProgress?: (fraction: number) => void;
}

/** Room in the workspace, for each row of the largest front, for the kernels' packed panels. */
const PANEL_ENTRIES = 256;

/** A front up to this order is stored compactly, and stays in the cache. */
const SMALL_FRONT = 400;

/**
 * PAPᵀ = UᵀU for a symmetric positive definite A, by the multifrontal method. The fronts are worked on in
 * WebAssembly memory; U is kept outside it, and so is not bound by its 4 GiB.
 */
export class Cholesky {
  /** Entries stored for U. */
  readonly entries: number;
  /** Additions and multiplications that U took. */
  readonly operations: number;
  /** The time that those took, without the ordering and the analysis of the pattern. */
  readonly seconds: number;
  /** The least Uᵢᵢ² / Aᵢᵢ. If it is 10⁻ᵖ, cancellation has cost about p digits. */
  readonly smallestPivot: number;

  private readonly fronts: Fronts;
  /** The rows of U, each from its diagonal to the end of its front. */
  private readonly upper: Float64Array;

  /** @throws SolveError if the matrix is not positive definite, or its factor would not fit. */
  constructor(matrix: SparseMatrix, options: CholeskyOptions = {}) {
    this.fronts = analyzeFronts(matrix, options.dissection ?? dissectGraph(matrix));
    this.entries = this.fronts.entries;
    this.operations = this.fronts.operations;
    const { workspace, upper } = reserve(this.fronts, options.memoryLimit ?? Infinity);
    this.upper = upper;
    const start = performance.now();
    this.smallestPivot = this.factor(matrix, workspace, options.onProgress);
    this.seconds = (performance.now() - start) / 1000;
  }

  /** Solves Ax = b. `x` may be `b` itself. */
  solve(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const { rows, count, largestFront } = this.fronts;
    if (b.length !== rows.length || x.length !== rows.length)
      throw new RangeError(`The vectors must have length ${rows.length}.`);
    const y = new Float64Array(rows.length);
    const local = new Float64Array(largestFront);
    for (let position = 0; position < rows.length; position++) y[position] = b[rows[position]];
    let index = 0;
    for (let front = 0; front < count; front++) index = this.forward(front, index, y, local);
    for (let front = count - 1; front >= 0; front--) index = this.backward(front, index, y, local);
    for (let position = 0; position < rows.length; position++) x[rows[position]] = y[position];
    return x;
  }

  private factor(matrix: SparseMatrix, workspace: Workspace, onProgress?: (fraction: number) => void): number {
    const { fronts } = this;
    const { pivotStarts, borderStarts, borders, rows } = fronts;
    const diagonal = matrix.diagonal();
    /** The place in the current front of each position that it has. */
    const places = new Int32Array(matrix.size);
    const childPlaces = 2 * workspace.uninitialized(1, fronts.largestFront).offset;
    let stackTop = workspace.uninitialized(1, fronts.largestStack).offset;
    const frontOffset = workspace.uninitialized(fronts.largestFront, fronts.largestFront | 1).offset;
    const waiting: number[] = [];
    const mark = workspace.mark();
    let [stored, reported, smallestPivot] = [0, 0, 1];

    for (let front = 0; front < fronts.count; front++) {
      const first = pivotStarts[front];
      const pivots = pivotStarts[front + 1] - first;
      const border = borderStarts[front + 1] - borderStarts[front];
      const order = pivots + border;
      for (let i = 0; i < pivots; i++) places[first + i] = i;
      for (let i = 0; i < border; i++) places[borders[borderStarts[front] + i]] = pivots + i;

      // Memory that is touched for the first time is slow. Large fronts share one stride, so that the pages below the
      // diagonal never are. An odd stride keeps the rows of a tile out of one cache set.
      const stride = (order > SMALL_FRONT ? fronts.largestFront : order) | 1;
      const dense = workspace.view(frontOffset, order, order, stride);
      clearUpper(dense);
      this.gather(matrix, front, places, dense);
      for (let children = fronts.dissection.childCounts[front]; children > 0; children--) {
        const child = waiting.pop()!;
        const length = borderStarts[child + 1] - borderStarts[child];
        const { integers } = workspace;
        for (let i = 0; i < length; i++) integers[childPlaces + i] = places[borders[borderStarts[child] + i]];
        stackTop -= packedLength(length, length);
        scatterUpper(dense, stackTop, childPlaces, length);
      }

      const failure = eliminate(dense, pivots);
      if (failure >= 0) {
        const row = rows[first + failure];
        throw new SolveError(
          "indefinite",
          `the matrix is not positive definite: the pivot of row ${row} is not positive`,
          row,
        );
      }
      for (let i = 0; i < pivots; i++)
        smallestPivot = Math.min(smallestPivot, dense.get(i, i) ** 2 / diagonal[rows[first + i]]);

      packUpper(dense.block(pivots, pivots, border, border), stackTop);
      stackTop += packedLength(border, border);
      waiting.push(front);
      stored = this.store(dense.rowBlock(0, pivots), stored);
      workspace.release(mark);

      if (stored - reported > this.entries / 100) onProgress?.((reported = stored) / this.entries);
    }
    return smallestPivot;
  }

  /** Moves the pivot rows of a front to `upper` at `index`, and returns where they end. */
  private store(panel: Matrix, index: number): number {
    const { workspace, offset, stride, rows, columns } = panel;
    if (columns <= SMALL_FRONT) {
      packUpper(panel, offset);
      this.upper.set(workspace.values.subarray(offset, offset + packedLength(rows, columns)), index);
    } else {
      for (let i = 0; i < rows; i++) {
        this.upper.set(
          workspace.values.subarray(offset + i * (stride + 1), offset + i * stride + columns),
          index + packedLength(i, columns),
        );
      }
    }
    return index + packedLength(rows, columns);
  }

  /** Copies the matrix's entries in the pivot rows to the front. */
  private gather(matrix: SparseMatrix, front: number, places: Int32Array, dense: Matrix): void {
    const { blockPositions, dissection } = this.fronts;
    const { starts, items } = matrix.pattern;
    const { values } = dense.workspace;
    for (let member = dissection.groupStarts[front]; member < dissection.groupStarts[front + 1]; member++) {
      const block = dissection.order[member];
      const position = blockPositions[block];
      let from = matrix.valueStarts[block];
      for (let i = 0, height = matrix.blockSize(block); i < height; i++) {
        const row = dense.offset + (places[position] + i) * dense.stride;
        for (let at = starts[block]; at < starts[block + 1]; at++) {
          const other = blockPositions[items[at]];
          const width = matrix.blockSize(items[at]);
          if (other >= position)
            for (let j = 0, to = row + places[other]; j < width; j++) values[to + j] = matrix.values[from + j];
          from += width;
        }
      }
    }
  }

  /** One front of y ← U⁻ᵀy. `index` is where its rows begin in `upper`; returns where they end. */
  private forward(front: number, index: number, y: Float64Array, local: Float64Array): number {
    const { pivotStarts, borderStarts, borders } = this.fronts;
    const { upper } = this;
    const first = pivotStarts[front];
    const pivots = pivotStarts[front + 1] - first;
    const shift = borderStarts[front] - pivots;
    const order = borderStarts[front + 1] - shift;
    for (let i = 0; i < order; i++) local[i] = i < pivots ? y[first + i] : 0;
    for (let i = 0; i < pivots; i++) {
      const value = (y[first + i] = local[i] / upper[index++]);
      for (let j = i + 1; j < order; j++) local[j] -= value * upper[index++];
    }
    for (let i = pivots; i < order; i++) y[borders[shift + i]] += local[i];
    return index;
  }

  /** One front of y ← U⁻¹y. `index` is where its rows end in `upper`; returns where they begin. */
  private backward(front: number, index: number, y: Float64Array, local: Float64Array): number {
    const { pivotStarts, borderStarts, borders } = this.fronts;
    const { upper } = this;
    const first = pivotStarts[front];
    const pivots = pivotStarts[front + 1] - first;
    const shift = borderStarts[front] - pivots;
    const order = borderStarts[front + 1] - shift;
    for (let i = pivots; i < order; i++) local[i] = y[borders[shift + i]];
    for (let i = pivots - 1; i >= 0; i--) {
      let sum = y[first + i];
      for (let j = order - 1; j > i; j--) sum -= local[j] * upper[--index];
      y[first + i] = local[i] = sum / upper[--index];
    }
    return index;
  }
}

function reserve(
  { largestFront, largestStack, entries }: Fronts,
  limit: number,
): { workspace: Workspace; upper: Float64Array } {
  const working = largestStack + (largestFront + 8) * (largestFront + PANEL_ENTRIES);
  const gigabytes = (bytes: number): string => `${(bytes / 1e9).toPrecision(3)} GB`;
  const refusal = (reason: string): SolveError =>
    new SolveError("memory", `the factorization needs ${gigabytes(8 * (entries + working))} of memory, ${reason}`);
  if (8 * (entries + working) > limit) throw refusal(`and ${gigabytes(limit)} is available`);
  if (working > Workspace.capacity)
    throw refusal(`of which ${gigabytes(8 * working)} is for fronts, where WebAssembly has 4 GiB`);
  try {
    return { workspace: new Workspace(working), upper: new Float64Array(entries) };
  } catch (error) {
    throw error instanceof RangeError ? refusal("which could not be allocated") : error;
  }
}
