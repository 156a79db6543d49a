import type { Steps, Thread } from "@wgfem/threads";
import { forRows } from "../kernels.js";
import type { SparseMatrix } from "../matrix.js";

/**
 * Block Gauss–Seidel sweeps on all threads. Each thread has a band of rows, whose head is those that the band before
 * it reaches. The bodies are swept first, and then the heads. No two that are swept at once are coupled, so this is the
 * true method in another order: it always converges for a definite matrix, and timing plays no part.
 */
export class Smoother {
  // In block rows: where this thread's band begins, its body, the rows that its head does not reach, and its end.
  private readonly head: number;
  private readonly body: number;
  private readonly beyond: number;
  private readonly end: number;

  private constructor(
    private readonly thread: Thread,
    private readonly matrix: SparseMatrix,
    private readonly inverses: Float64Array,
  ) {
    const bands = bandsOf(matrix, thread.count);
    [this.head, this.body, this.beyond, this.end] = bands[thread.index] ?? [0, 0, 0, 0];
  }

  /** @param isFrozen Rows that the sweeps leave at zero. */
  static *create(thread: Thread, matrix: SparseMatrix, isFrozen?: Uint8Array): Steps<Smoother> {
    const inverses = yield* thread.broadcast(() =>
      matrix.arena.allocate(Float64Array, matrix.size * matrix.largestBlock),
    );
    invertDiagonal(matrix, ...thread.range(matrix.blockCount), inverses, isFrozen);
    return new Smoother(thread, matrix, inverses);
  }

  /** One sweep forward, from zero or from the present x. It leaves b − Ax in r. */
  *forward(b: Float64Array, x: Float64Array, r: Float64Array, fromZero: boolean): Steps {
    const { thread, matrix, inverses, head, body, beyond, end } = this;
    if (fromZero) x.fill(0, matrix.blockStarts[head], matrix.blockStarts[body]);
    yield* thread.barrier();
    forRows(fromZero ? "sweepFromZero" : "sweepUp", matrix, body, end, x, b, inverses);
    yield* thread.barrier();
    forRows("sweepUp", matrix, head, body, x, b, inverses);
    yield* thread.barrier();
    forRows("residual", matrix, head, beyond, x, b, r);
    forRows(fromZero ? "residualAfterSweep" : "residual", matrix, beyond, end, x, b, r);
    yield* thread.barrier();
  }

  /** One sweep in the opposite order. */
  *backward(b: Float64Array, x: Float64Array): Steps {
    const { thread, matrix, inverses, head, body, end } = this;
    yield* thread.barrier();
    forRows("sweepDown", matrix, head, body, x, b, inverses);
    yield* thread.barrier();
    forRows("sweepDown", matrix, body, end, x, b, inverses);
    yield* thread.barrier();
  }
}

/** As many bands as fit, up to `most`, with equal shares of the entries. A matrix that is not banded has one. */
function bandsOf({ blockCount, valueStarts, pattern: { starts, items } }: SparseMatrix, most: number): number[][] {
  for (let count = most; count > 1; count = Math.floor(0.75 * count)) {
    const bands = [[0, 0, 0, blockCount]];
    for (let row = 0, reach = 0; row < blockCount && bands.length <= count; row++) {
      const band = bands[bands.length - 1];
      if (row === band[1]) band[2] = reach;
      if (valueStarts[row] >= (bands.length * valueStarts[blockCount]) / count) {
        band[3] = row;
        bands.push([row, Math.max(row + 1, reach), blockCount + 1, blockCount]);
      }
      reach = Math.max(reach, row + 1, items[starts[row + 1] - 1] + 1);
    }
    if (bands.every(([, body, beyond, end]) => body < end && beyond <= end)) return bands;
  }
  return [[0, 0, 0, blockCount]];
}

/** By Gauss–Jordan steps. An unknown with no pivot, such as one that nothing couples to, gets a zero row and column. */
function invertDiagonal(
  matrix: SparseMatrix,
  from: number,
  to: number,
  inverses: Float64Array,
  isFrozen?: Uint8Array,
): void {
  const { blockStarts, largestBlock: step, values } = matrix;
  for (let block = from; block < to; block++) {
    const size = matrix.blockSize(block);
    const first = blockStarts[block] * step;
    const end = first + size * step;
    const source = matrix.locate(block, block);
    if (source < 0) throw new RangeError(`Row ${blockStarts[block]} has no diagonal entry.`);
    for (let i = 0, stride = matrix.stride(block); i < size; i++)
      for (let j = 0; j < size; j++) inverses[first + i * step + j] = values[source + i * stride + j];

    for (let k = 0, row = first; k < size; k++, row += step) {
      const reciprocal = inverses[row + k] === 0 || isFrozen?.[blockStarts[block] + k] ? 0 : 1 / inverses[row + k];
      inverses[row + k] = 1;
      for (let j = 0; j < size; j++) inverses[row + j] *= reciprocal;
      for (let other = first; other < end; other += step) {
        if (other === row) continue;
        const factor = inverses[other + k];
        inverses[other + k] = 0;
        for (let j = 0; j < size; j++) inverses[other + j] -= factor * inverses[row + j];
      }
    }
  }
}
