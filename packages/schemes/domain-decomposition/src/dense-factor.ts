import { SolveError } from "@wgfem/assembly";
import type { Matrix } from "@wgfem/dense";
import { eliminate, packedLength } from "@wgfem/dense/internal";

/** Rows are taken so many at a time, which makes a pass more than twice as fast. */
const BAND = 4;

/** Of a symmetric [A B; Bᵀ C] with a positive definite A = UᵀU: the rows [U W], where W = U⁻ᵀB. */
export class DenseFactor {
  private readonly order: number;
  /** Each from its diagonal entry on. */
  private readonly rows: Float64Array;
  private readonly band = new Float64Array(BAND);

  /** It reads the upper triangle, and leaves C − BᵀA⁻¹B in place of C. */
  constructor(
    matrix: Matrix,
    private readonly pivots = matrix.rows,
  ) {
    if (pivots > 0 && eliminate(matrix, pivots) >= 0) {
      throw new SolveError(
        "singular",
        "a subdomain's system is singular to working precision. Some part of it is held only very weakly; use solver: direct",
      );
    }
    const { workspace, offset, stride, rows: order } = matrix;
    this.order = order;
    this.rows = new Float64Array(packedLength(pivots, order));
    for (let i = 0, at = 0; i < pivots; at += order - i++)
      this.rows.set(workspace.values.subarray(offset + i * stride + i, offset + i * stride + order), at);
  }

  /** [x; y] ← [v; y − Wᵀv], where v = U⁻ᵀx. */
  forward(x: Float64Array): void {
    const { rows, pivots, band } = this;
    for (let first = 0; first < pivots; first += BAND) {
      const end = Math.min(first + BAND, pivots);
      for (let i = first; i < end; i++) {
        const row = this.rowAt(i);
        band[i - first] = -(x[i] /= rows[row + i]);
        for (let j = i + 1; j < end; j++) x[j] -= rows[row + j] * x[i];
      }
      this.addRows(first, end, this.order, x);
    }
  }

  /** [x; y] ← [U⁻¹(x − Wy); y] */
  backward(x: Float64Array): void {
    const { rows, band } = this;
    for (let end = this.pivots; end > 0; end -= BAND) {
      const first = Math.max(end - BAND, 0);
      this.multiplyRows(first, end, this.order, x);
      for (let i = end - 1; i >= first; i--) {
        const row = this.rowAt(i);
        for (let j = i + 1; j < end; j++) band[i - first] += rows[row + j] * x[j];
        x[i] = (x[i] - band[i - first]) / rows[row + i];
      }
    }
  }

  /** x ← A⁻¹x, if there is no B. */
  solve(x: Float64Array): void {
    this.forward(x);
    this.backward(x);
  }

  /** y ← Ax, in one pass through U. */
  multiply(x: Float64Array, y: Float64Array): void {
    const { rows, pivots, band } = this;
    y.fill(0);
    for (let first = 0; first < pivots; first += BAND) {
      const end = Math.min(first + BAND, pivots);
      this.multiplyRows(first, end, pivots, x);
      for (let i = first; i < end; i++) {
        const row = this.rowAt(i);
        for (let j = i; j < end; j++) band[i - first] += rows[row + j] * x[j];
        for (let j = i; j < end; j++) y[j] += rows[row + j] * band[i - first];
      }
      this.addRows(first, end, pivots, y);
    }
  }

  /** Entry (i, j) is `rows[rowAt(i) + j]`. */
  private rowAt(i: number): number {
    return (i * this.order - (i * (i + 1)) / 2) | 0;
  }

  /** Sets `band` to the products of the rows from `first` up to `end` with x, over the columns from `end` up to `stop`. */
  private multiplyRows(first: number, end: number, stop: number, x: Float64Array): void {
    const { rows, band } = this;
    // A short band repeats its last row.
    const a = this.rowAt(first),
      b = this.rowAt(Math.min(first + 1, end - 1)),
      c = this.rowAt(Math.min(first + 2, end - 1)),
      d = this.rowAt(end - 1);
    let p = 0,
      q = 0,
      r = 0,
      s = 0;
    for (let j = end; j < stop; j++) {
      const value = x[j];
      p += rows[a + j] * value;
      q += rows[b + j] * value;
      r += rows[c + j] * value;
      s += rows[d + j] * value;
    }
    band[0] = p;
    band[1] = q;
    band[2] = r;
    band[3] = s;
  }

  /** Adds those rows to x over the same columns, each times its entry of `band`. */
  private addRows(first: number, end: number, stop: number, x: Float64Array): void {
    const { rows, band } = this;
    for (let i = end - first; i < BAND; i++) band[i] = 0;
    const a = this.rowAt(first),
      b = this.rowAt(Math.min(first + 1, end - 1)),
      c = this.rowAt(Math.min(first + 2, end - 1)),
      d = this.rowAt(end - 1);
    const p = band[0],
      q = band[1],
      r = band[2],
      s = band[3];
    for (let j = end; j < stop; j++) x[j] += p * rows[a + j] + q * rows[b + j] + (r * rows[c + j] + s * rows[d + j]);
  }
}
