import type { DegreeRule } from "@wgfem/assembly";
import { interior, weakDivergence, weakStrain } from "@wgfem/weak-operators";
import type { Field } from "../../habits/data.js";
import { norms, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** ‖e₀‖ and (‖ε_w e‖² + ‖∇_w·e‖²)^½ for e = Q_h u − u_h, with Q₀ taken of the interpolant of u. */
export function measure(solution: Inspected, interpolate: (f: Field, cell: number) => Field): Values {
  return norms(solution, (cell) => {
    const { degree: k, options } = cell.local;
    const u = cell.local.unknown("displacement");
    const r = (options as { strainDegree: DegreeRule }).strainDegree({ k, faces: cell.faces.length }, k + 1);
    const e = cell.error("displacement", { inside: (exact) => interpolate(exact, cell.index) });
    return {
      "l2-projected-error": cell.square(interior(u), e),
      "weak-strain-divergence-error": cell.square(weakStrain(u, r), e) + cell.square(weakDivergence(u, r), e),
    };
  });
}
