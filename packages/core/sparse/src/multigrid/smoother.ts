import type { Steps, Thread } from "@wgfem/threads/internal";
import { forRows, type Rounded } from "../kernels.js";
import type { SparseMatrix } from "../matrix.js";
import type { Lists } from "../pattern.js";

export interface SmootherOptions {
  /** Rows that are left at zero, as if they and their columns were struck out. */
  readonly isFrozen?: Uint8Array;
  /** Each way; by default 1. */
  readonly sweeps?: number;
}

/**
 * A sweep over large blocks waits for memory, so it reads the entries in single precision. Their rounding acts like a weak spring on
 * each unknown, which would matter beside a weak link. So the diagonal must span less than this.
 */
const WIDEST_ROUNDED_RANGE = 1e5;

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
    private readonly rounded: Rounded | undefined,
    private readonly sweeps: number,
  ) {
    const bands = bandsOf(matrix, thread.count);
    [this.head, this.body, this.beyond, this.end] = bands[thread.index] ?? [0, 0, 0, 0];
  }

  static *create(thread: Thread, matrix: SparseMatrix, { isFrozen, sweeps = 1 }: SmootherOptions): Steps<Smoother> {
    const inverses = yield* thread.broadcast(() =>
      matrix.arena.allocate(Float64Array, matrix.size * matrix.largestBlock),
    );
    const [least, most] = invertDiagonal(matrix, ...thread.range(matrix.blockCount), inverses, isFrozen);
    const factor = yield* thread.max(most);
    const range = factor / -(yield* thread.max(-least));
    let rounded;
    if (matrix.largestBlock > 4 && matrix.arena.memory && range < WIDEST_ROUNDED_RANGE) {
      rounded = {
        values: yield* thread.broadcast(() => matrix.arena.allocate(Float32Array, matrix.values.length)),
        factor,
      };
      round(matrix.values, rounded, ...thread.range(matrix.values.length));
    }
    return new Smoother(thread, matrix, inverses, rounded, sweeps);
  }

  /** Sweeps forward, from zero or from the present x. It leaves b − Ax in r. */
  *forward(b: Float64Array, x: Float64Array, r: Float64Array, fromZero: boolean): Steps {
    const { thread, matrix, inverses, rounded, sweeps, head, body, beyond, end } = this;
    if (fromZero) x.fill(0, matrix.blockStarts[head], matrix.blockStarts[body]);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      yield* thread.barrier();
      forRows(fromZero && sweep === 0 ? "sweepFromZero" : "sweepUp", matrix, body, end, x, b, inverses, rounded);
      yield* thread.barrier();
      forRows("sweepUp", matrix, head, body, x, b, inverses, rounded);
    }
    yield* thread.barrier();
    forRows("residual", matrix, head, beyond, x, b, r, rounded);
    forRows(fromZero && sweeps === 1 ? "residualAfterSweep" : "residual", matrix, beyond, end, x, b, r, rounded);
    yield* thread.barrier();
  }

  /** Sweeps in the opposite order. */
  *backward(b: Float64Array, x: Float64Array): Steps {
    const { thread, matrix, inverses, rounded, head, body, end } = this;
    for (let sweep = 0; sweep < this.sweeps; sweep++) {
      yield* thread.barrier();
      forRows("sweepDown", matrix, head, body, x, b, inverses, rounded);
      yield* thread.barrier();
      forRows("sweepDown", matrix, body, end, x, b, inverses, rounded);
    }
    yield* thread.barrier();
  }
}

function round(source: Float64Array, { values, factor }: Rounded, from: number, to: number): void {
  for (let i = from, scale = 1 / factor; i < to; i++) values[i] = scale * source[i];
}

/** The end of the columns that some rows reach, or `least` if that is more. */
function reachOf({ starts, items }: Lists, from: number, to: number, least: number): number {
  let reach = Math.max(least, to);
  for (let row = from; row < to; row++) if (items[starts[row + 1] - 1] >= reach) reach = items[starts[row + 1] - 1] + 1;
  return reach;
}

/** As many bands as fit, up to `most`. A matrix that is not banded has one. */
function bandsOf({ blockCount, pattern }: SparseMatrix, most: number): number[][] {
  for (let count = most; count > 1; count = Math.floor(0.75 * count)) {
    const bands = [[0, 0, 0, blockCount]];
    for (let band = 1, scanned = 0, reach = 0; band < count; band++) {
      const head = Math.floor((band * blockCount) / count);
      const body = (reach = reachOf(pattern, scanned, head, reach));
      bands[band - 1][3] = head;
      bands.push([head, body, (reach = reachOf(pattern, head, (scanned = body), reach)), blockCount]);
    }
    if (bands.every(([, body, beyond, end]) => body < end && beyond <= end)) return bands;
  }
  return [[0, 0, 0, blockCount]];
}

/** By Gauss–Jordan steps. An unknown with no pivot, such as one that nothing couples to, gets a zero row and column.
 * Returns the least and the largest pivot. */
function invertDiagonal(
  matrix: SparseMatrix,
  from: number,
  to: number,
  inverses: Float64Array,
  isFrozen?: Uint8Array,
): Float64Array {
  const range = Float64Array.of(Infinity, 0);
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
      if (reciprocal !== 0) {
        range[0] = Math.min(range[0], Math.abs(inverses[row + k]));
        range[1] = Math.max(range[1], Math.abs(inverses[row + k]));
      }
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
  return range;
}
