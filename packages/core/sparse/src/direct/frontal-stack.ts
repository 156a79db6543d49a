import type { Matrix } from "@wgfem/dense";
import {
  clearUpper,
  packedLength,
  packUpper,
  scatterSquare,
  scatterUpper,
  Workspace,
  type Labels,
} from "@wgfem/dense/internal";
import { share } from "@wgfem/threads/internal";
import type { SparseMatrix } from "../matrix.js";
import type { Fronts } from "./fronts.js";
import { SMALL_FRONT } from "./triangles.js";

/** Room in the workspace, for each row of the largest front, for the kernels' panels. */
const PANEL_ENTRIES = 256;

/** A Schur complement that waits for its parent. Its first unknowns are those whose pivots were put off. */
interface Update {
  readonly front: number;
  readonly delayed: Labels | undefined;
}

/** One on its way to another thread. */
export interface SentUpdate extends Update {
  readonly values: Float64Array;
}

/** Entries of WebAssembly memory that a factorization needs if no pivot is put off. */
export function workingEntries({ largestFront, largestStack }: Fronts, symmetric: boolean): number {
  return (symmetric ? 1 : 2) * largestStack + (largestFront + 8) * (largestFront + PANEL_ENTRIES);
}

/** Builds each front from the matrix and the updates of its children, and keeps its own update for its parent. */
export class FrontalStack {
  /** The positions of the unknowns that the present front may eliminate: those that were put off, then its own. */
  readonly labels: Labels;
  candidates = 0;

  private readonly workspace: Workspace;
  private readonly waiting: Update[] = [];
  /** The place in the present front of each position that it has. */
  private readonly places: Int32Array;
  private capacity: number;
  private bottom = 0;
  private top = 0;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly fronts: Fronts,
    private readonly scales: Float64Array,
    private readonly symmetric: boolean,
    state: Map<unknown, unknown>,
  ) {
    // A thread that factors many matrices keeps its workspace.
    const kept = state.get(FrontalStack) as Workspace | undefined;
    const entries = workingEntries(fronts, symmetric);
    this.workspace =
      kept && kept.values.length > 1.1 * entries
        ? kept
        : new Workspace(kept ? Math.min(Workspace.capacity, 2 * entries) : entries);
    state.set(FrontalStack, this.workspace);
    this.capacity = (symmetric ? 1 : 2) * fronts.largestStack;
    this.places = new Int32Array(matrix.size);
    const rows = new Int32Array(matrix.size);
    this.labels = { rows, columns: symmetric ? rows : new Int32Array(matrix.size) };
  }

  /** The scaled front. If the matrix is symmetric, only its upper triangle. */
  assemble(front: number): Matrix {
    const { fronts, workspace, waiting, places, labels } = this;
    const { pivotStarts, borderStarts, borders } = fronts;
    const firstChild = waiting.length - fronts.dissection.childCounts[front];
    let order = 0;
    for (let child = firstChild; child < waiting.length; child++) {
      const { delayed } = waiting[child];
      if (!delayed) continue;
      labels.rows.set(delayed.rows, order);
      labels.columns.set(delayed.columns, order);
      order += delayed.rows.length;
    }
    let delayedEnd = order;
    for (let position = pivotStarts[front]; position < pivotStarts[front + 1]; position++) {
      labels.rows[order] = labels.columns[order] = position;
      places[position] = order++;
    }
    this.candidates = order;
    for (let at = borderStarts[front]; at < borderStarts[front + 1]; at++) places[borders[at]] = order++;

    const dense = this.takeFront(order);
    this.gather(front, dense);
    const childPlaces = 2 * workspace.uninitialized(1, order).offset;
    while (waiting.length > firstChild) {
      const { front: child, delayed } = waiting.pop()!;
      const { integers } = workspace;
      const count = delayed?.rows.length ?? 0;
      let length = 0;
      for (delayedEnd -= count; length < count; length++) integers[childPlaces + length] = delayedEnd + length;
      for (let at = borderStarts[child]; at < borderStarts[child + 1]; at++)
        integers[childPlaces + length++] = places[borders[at]];
      this.top -= this.entriesOf(length);
      (this.symmetric ? scatterUpper : scatterSquare)(dense, this.bottom + this.top, childPlaces, length);
    }
    return dense;
  }

  /** Keeps what is left of a front after its first `pivots` unknowns are eliminated. Call it last: it may overwrite the front. */
  push(front: number, dense: Matrix, pivots: number): void {
    const { labels, candidates, workspace } = this;
    const length = dense.rows - pivots;
    const rest = dense.block(pivots, pivots, length, length);
    if (this.symmetric) packUpper(rest, this.bottom + this.top);
    else {
      for (let i = 0, from = rest.offset; i < length; i++, from += rest.stride) {
        workspace.values.copyWithin(this.bottom + this.top + i * length, from, from + length);
      }
    }
    this.top += this.entriesOf(length);
    const delayed =
      pivots < candidates
        ? { rows: labels.rows.slice(pivots, candidates), columns: labels.columns.slice(pivots, candidates) }
        : undefined;
    this.waiting.push({ front, delayed });
  }

  /** The only update that is left, once a thread has done all its fronts. */
  send(): SentUpdate {
    return { ...this.waiting[0], values: share(this.workspace.values.subarray(this.bottom, this.bottom + this.top)) };
  }

  receive({ values, ...update }: SentUpdate): void {
    this.top += values.length;
    this.takeFront(0);
    this.workspace.values.set(values, this.bottom + this.top - values.length);
    this.waiting.push(update);
  }

  private entriesOf(order: number): number {
    return this.symmetric ? packedLength(order, order) : order * order;
  }

  /** The front lies just above the stack, so an update that outgrows the estimate is packed down over it. */
  private takeFront(order: number): Matrix {
    const { workspace } = this;
    workspace.release(0);
    this.capacity = Math.max(this.capacity, this.top);
    this.bottom = workspace.uninitialized(1, this.capacity).offset;
    if (!this.symmetric) return workspace.zeros(order, order);
    // Memory that is touched for the first time is slow. Large fronts share one stride, so that the pages below the
    // diagonal never are. An odd stride keeps the rows of a tile out of one cache set.
    const stride = (order > SMALL_FRONT ? Math.max(order, this.fronts.largestFront) : order) | 1;
    const dense = workspace.uninitialized(order, stride).block(0, 0, order, order);
    clearUpper(dense);
    return dense;
  }

  /** Copies the entries in the rows of the front's own unknowns, and unless they mirror those, in their columns. */
  private gather(front: number, { workspace: { values }, offset, stride }: Matrix): void {
    const { matrix, places, scales } = this;
    const { blockPositions, dissection } = this.fronts;
    const { blockStarts, pattern } = matrix;
    for (let member = dissection.groupStarts[front]; member < dissection.groupStarts[front + 1]; member++) {
      const block = dissection.order[member];
      const position = blockPositions[block];
      for (let i = 0, from = matrix.valueStarts[block]; i < matrix.blockSize(block); i++) {
        const row = places[position] + i;
        const rowScale = scales[blockStarts[block] + i];
        for (let at = pattern.starts[block]; at < pattern.starts[block + 1]; at++) {
          const other = pattern.items[at];
          const width = matrix.blockSize(other);
          from += width;
          if (blockPositions[other] < position) continue;
          const column = places[blockPositions[other]];
          const mirror = this.symmetric || other === block ? -1 : matrix.locate(other, block);
          for (let j = 0; j < width; j++) {
            const scale = rowScale * scales[blockStarts[other] + j];
            values[offset + row * stride + column + j] = scale * matrix.values[from - width + j];
            if (mirror >= 0)
              values[offset + (column + j) * stride + row] =
                scale * matrix.values[mirror + j * matrix.stride(other) + i];
          }
        }
      }
    }
  }
}
