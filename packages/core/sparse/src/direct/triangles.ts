import type { Matrix } from "@wgfem/dense";
import { packedLength, packUpper } from "@wgfem/dense/internal";

/** A front up to this order is stored compactly, and stays in the cache. */
export const SMALL_FRONT = 400;

/**
 * The rows of an upper triangular factor, front after front, each from its diagonal to the end of its front. They are
 * kept outside WebAssembly's memory, and so are not bound by its 4 GiB.
 */
export class Triangle {
  entries = 0;

  /** One is enough unless pivots are put off. No front's rows are split between two. */
  private readonly chunks: Float64Array[];
  private used = 0;
  private readonly chunkOf: Int32Array;
  private readonly starts: Float64Array;

  constructor(fronts: number, entries: number) {
    this.chunks = [new Float64Array(entries)];
    this.chunkOf = new Int32Array(fronts);
    this.starts = new Float64Array(fronts);
  }

  /** Takes the upper trapezoid of a front's pivot rows, which it may overwrite. */
  store(front: number, panel: Matrix): void {
    const { workspace, offset, stride, rows, columns } = panel;
    const length = packedLength(rows, columns);
    if (this.used + length > this.chunks[this.chunks.length - 1].length) {
      this.chunks.push(new Float64Array(length + Math.ceil(this.entries / 8)));
      this.used = 0;
    }
    const chunk = this.chunks[(this.chunkOf[front] = this.chunks.length - 1)];
    if (columns <= SMALL_FRONT) {
      packUpper(panel, offset);
      chunk.set(workspace.values.subarray(offset, offset + length), this.used);
    } else {
      for (let i = 0; i < rows; i++) {
        chunk.set(
          workspace.values.subarray(offset + i * (stride + 1), offset + i * stride + columns),
          this.used + packedLength(i, columns),
        );
      }
    }
    this.starts[front] = this.used;
    this.used += length;
    this.entries += length;
  }

  /** One front of a solve with the transpose. `local` has the front's unknowns; the first `pivots` become final. */
  forward(front: number, pivots: number, order: number, local: Float64Array): void {
    const rows = this.chunks[this.chunkOf[front]];
    for (let i = 0, index = this.starts[front]; i < pivots; i++) {
      const value = (local[i] /= rows[index++]);
      for (let j = i + 1; j < order; j++) local[j] -= value * rows[index++];
    }
  }

  /** One front of a solve, for the first `pivots` of `local` when the others are known. */
  backward(front: number, pivots: number, order: number, local: Float64Array): void {
    const rows = this.chunks[this.chunkOf[front]];
    for (let i = pivots - 1, index = this.starts[front] + packedLength(pivots, order); i >= 0; i--) {
      let sum = local[i];
      for (let j = order - 1; j > i; j--) sum -= local[j] * rows[--index];
      local[i] = sum / rows[--index];
    }
  }
}
