import type { Matrix } from "@wgfem/dense";
import type { Workspace } from "@wgfem/dense/internal";
import type { CoarseElement } from "./coarse.js";
import type { Constraint } from "./constraints.js";
import { DenseFactor } from "./dense-factor.js";

/**
 * A subdomain's problem with the values y of its constraints given: S w + Cᵀμ = q, C w = y.
 *
 * S may be singular, but K = S + CᵀρC is not, and gives the same w. With G = CK⁻¹Cᵀ, that is K⁻¹(q + CᵀG⁻¹(y − CK⁻¹q)),
 * and the least energy for given y is yᵀ(G⁻¹ − ρ)y. Only the factor of K is kept; S is recovered from it.
 */
export class ConstrainedSubdomain implements CoarseElement {
  readonly keys: readonly number[];
  readonly energy: Float64Array;

  private readonly size: number;
  private readonly penalties: readonly number[];
  /** Of [K Cᵀ; C 0], and of G. */
  private readonly bordered: DenseFactor;
  private readonly gram: DenseFactor;
  /** Between `restrict` and `extend`, the forward substitution of [q; 0]. Its tail is −CK⁻¹q. */
  private readonly state: Float64Array;
  private readonly tail: Float64Array;

  /** @param schur The upper triangle of S. */
  constructor(
    workspace: Workspace,
    schur: Matrix,
    private readonly constraints: readonly Constraint[],
  ) {
    const size = (this.size = schur.rows);
    const count = constraints.length;
    this.keys = constraints.map(({ key }) => key);
    this.state = new Float64Array(size + count);
    this.tail = this.state.subarray(size);
    // Each ρ is as stiff as its faces in series, so that taking it away again cancels few digits.
    this.penalties = constraints.map(
      ({ rows, weights }) => 1 / rows.reduce((sum, row, i) => sum + weights[i] ** 2 / schur.get(row, row), 0),
    );

    const mark = workspace.mark();
    const matrix = workspace.zeros(size + count, size + count);
    for (let i = 0, from = schur.offset; i < size; i++, from += schur.stride)
      workspace.values.set(
        schur.workspace.values.subarray(from + i, from + size),
        matrix.offset + i * matrix.stride + i,
      );
    constraints.forEach(({ rows, weights }, c) =>
      rows.forEach((row, i) => {
        matrix.set(row, size + c, weights[i]);
        for (let j = i; j < rows.length; j++) matrix.add(row, rows[j], this.penalties[c] * weights[i] * weights[j]);
      }),
    );
    this.bordered = new DenseFactor(matrix, size);
    const gram = matrix.block(size, size, count, count);
    for (let i = 0; i < count; i++) for (let j = i; j < count; j++) gram.set(i, j, -gram.get(i, j));
    this.gram = new DenseFactor(gram);
    workspace.release(mark);

    this.energy = new Float64Array(count * count);
    for (let c = 0; c < count; c++) {
      const row = this.energy.subarray(c * count, (c + 1) * count);
      row[c] = 1;
      this.gram.solve(row);
      row[c] -= this.penalties[c];
    }
  }

  /** y ← Sx */
  multiply(x: Float64Array, y: Float64Array): void {
    this.bordered.multiply(x, y);
    for (let c = 0; c < this.constraints.length; c++) {
      const { rows, weights } = this.constraints[c];
      let value = 0;
      for (let i = 0; i < rows.length; i++) value += weights[i] * x[rows[i]];
      for (let i = 0; i < rows.length; i++) y[rows[i]] -= this.penalties[c] * weights[i] * value;
    }
  }

  /** Starts a solve with the load q, and gives its load on the coarse problem, G⁻¹CK⁻¹q. */
  restrict(q: Float64Array, load: Float64Array): void {
    this.state.set(q);
    this.tail.fill(0);
    this.bordered.forward(this.state);
    for (let c = 0; c < load.length; c++) load[c] = -this.tail[c];
    this.gram.solve(load);
  }

  /** Ends it. */
  extend(y: Float64Array, w: Float64Array): void {
    const { state, tail } = this;
    for (let c = 0; c < y.length; c++) tail[c] = -tail[c] - y[c];
    this.gram.solve(tail);
    this.bordered.backward(state);
    for (let row = 0; row < this.size; row++) w[row] = state[row];
  }
}
