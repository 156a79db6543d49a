import type { Matrix } from "@wgfem/dense";
import { alone, Thread, type Steps } from "@wgfem/threads/internal";
import type { SparseMatrix } from "../matrix.js";
import type { Dissection } from "../ordering/dissection.js";
import { equilibrate } from "../scaling.js";
import { analyzeFronts } from "./fronts.js";
import { Multifrontal } from "./multifrontal.js";
import { scheduleFronts } from "./schedule.js";

/** For a symmetric [A B; Bᵀ C] with a positive definite A: the factor of A, and the dense S = C − BᵀA⁻¹B. */
export class SchurComplement {
  private constructor(
    private readonly factor: Multifrontal,
    /** The upper triangle of S. It holds until the thread's next factorization. */
    readonly matrix: Matrix,
  ) {}

  /**
   * @param thread One that works alone.
   * @param inner A dissection of A, whose blocks are the first of the matrix.
   */
  static *create(thread: Thread, matrix: SparseMatrix, inner: Dissection): Steps<SchurComplement> {
    const order = new Int32Array(matrix.blockCount).map((_, block) => inner.order[block] ?? block);
    const groupStarts = Int32Array.from([...inner.groupStarts, matrix.blockCount]);
    const childCounts = Uint8Array.from([...inner.childCounts, Math.min(1, inner.childCounts.length)]);
    const fronts = analyzeFronts(matrix, { order, groupStarts, childCounts });
    const scales = equilibrate(matrix).fill(1, matrix.blockStarts[inner.order.length]);
    const forward = [new Float64Array(matrix.size)];
    const plan = {
      fronts,
      schedule: scheduleFronts(fronts, 1),
      scales,
      forward,
      backward: forward[0],
      keepsLast: true,
    };
    const factor = new Multifrontal(new Thread(), plan, "cholesky");
    yield* factor.factor(matrix, undefined, thread);
    return new SchurComplement(factor, factor.remainder!);
  }

  /** g − BᵀA⁻¹f, for a right-hand side [f; g]. */
  condense(b: Float64Array): Float64Array {
    let condensed!: Float64Array;
    alone(this.factor.solve(b, undefined, (last) => (condensed = last.slice())));
    return condensed;
  }

  /** The whole solution, from its last part. */
  expand(b: Float64Array, last: Float64Array): Float64Array {
    const x = new Float64Array(b.length);
    alone(this.factor.solve(b, x, (unknown) => unknown.set(last)));
    return x;
  }
}
