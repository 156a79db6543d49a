import { SolveError } from "@wgfem/assembly";
import { eliminate, packedLength, type Matrix } from "@wgfem/dense";

/** Of a symmetric [A B; Bᵀ C] with a positive definite A = UᵀU: the rows [U W], where W = U⁻ᵀB. */
export class DenseFactor {
  private readonly order: number;
  /** Each from its diagonal entry on. */
  private readonly rows: Float64Array;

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
    const { rows, order, pivots } = this;
    for (let i = 0, at = 0; i < pivots; i++) {
      const value = (x[i] /= rows[at++]);
      for (let j = i + 1; j < order; j++) x[j] -= rows[at++] * value;
    }
  }

  /** [x; y] ← [U⁻¹(x − Wy); y] */
  backward(x: Float64Array): void {
    const { rows, order, pivots } = this;
    for (let i = pivots - 1, start = rows.length; i >= 0; i--) {
      start -= order - i;
      let sum = x[i];
      for (let j = i + 1, at = start + 1; j < order; j++) sum -= rows[at++] * x[j];
      x[i] = sum / rows[start];
    }
  }

  /** x ← A⁻¹x, if there is no B. */
  solve(x: Float64Array): void {
    this.forward(x);
    this.backward(x);
  }

  /** y ← Ax, in one pass through U. */
  multiply(x: Float64Array, y: Float64Array): void {
    const { rows, order, pivots } = this;
    y.fill(0);
    for (let i = 0, start = 0; i < pivots; start += order - i++) {
      let sum = 0;
      for (let j = i, at = start; j < pivots; j++) sum += rows[at++] * x[j];
      for (let j = i, at = start; j < pivots; j++) y[j] += rows[at++] * sum;
    }
  }
}
