import { interior, raviartThomasGradient, weakGradient } from "@wgfem/weak-operators";
import { interpolant } from "../../habits/data.js";
import { endsOf } from "../../habits/geometry.js";
import { norms, type Comparison, type Inspected } from "../../habits/norms.js";

export type Element = "reduced" | "raviart-thomas";

/** ‖e₀‖ and (a∇_w e, ∇_w e)^½ for e = Q_h u − u_h, where u may first be interpolated at degree k + 1. */
export function measure(
  solution: Inspected,
  element: Element,
  isInterpolated: boolean,
): Record<"l2" | "weak-gradient", number> {
  return norms(solution, (cell) => {
    const k = cell.local.degree;
    const u = cell.local.unknown("u");
    const interpolated: Comparison = {
      inside: (exact) => interpolant(exact, cell.corners, k + 1),
      onFace: (exact, face) => interpolant(exact, endsOf(solution.mesh, face), k + 1),
    };
    const e = cell.error("u", isInterpolated ? interpolated : {});
    const slope = element === "reduced" ? weakGradient(u, k - 1) : raviartThomasGradient(u, k);
    return { l2: cell.square(interior(u), e), "weak-gradient": cell.weightedSquare(slope, e) };
  });
}
