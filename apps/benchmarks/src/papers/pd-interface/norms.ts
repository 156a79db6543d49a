import { LDL, type SparseMatrix } from "@wgfem/sparse";
import { gradient, interior } from "@wgfem/weak-operators";
import { squared } from "../../habits/geometry.js";
import { norms, type Inspected } from "../../habits/norms.js";
import { noise } from "../../habits/random.js";
import type { Values } from "../../reproduce/paper.js";

const POWER_STEPS = 30;

/** Three norms of the multiplier, whose exact value is zero, and ‖u − u_h‖. */
export function measure(solution: Inspected & { errors?: { u: { l2: number } } }): Values {
  const dual = norms(solution, (cell) => {
    const value = interior(cell.local.unknown("multiplier"));
    const { cellOffset, cellModes } = cell.local.unknown("u");
    return {
      "dual-energy": cell.energy([...cell.values].fill(0, cellOffset, cellOffset + cellModes)),
      "dual-h1-broken": cell.square(gradient(value)),
      "dual-l2": cell.square(value),
    };
  });
  return { ...dual, "primal-l2": solution.errors!.u.l2 };
}

/** An estimate of ‖A‖₂ ‖A⁻¹‖₂ for a symmetric A. */
export function conditionNumber(matrix: SparseMatrix): number {
  const factors = new LDL(matrix);
  return normOf((x) => matrix.multiply(x), matrix.size) * normOf((x) => factors.solve(x), matrix.size);
}

/** By the power method. */
function normOf(map: (x: Float64Array) => Float64Array, size: number): number {
  let x: Float64Array = Float64Array.from({ length: size }, (_, i) => noise(i));
  for (let step = 0; step < POWER_STEPS; step++) {
    const length = Math.sqrt(squared(x));
    x = map(x.map((value) => value / length));
  }
  return Math.sqrt(squared(x));
}
