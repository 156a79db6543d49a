import { interior, raviartThomasGradient } from "@wgfem/weak-operators";
import { slopeOf } from "../../habits/data.js";
import { minus } from "../../habits/geometry.js";
import { norms, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** u₀ is compared with u at the centroid for k = 0, and otherwise with Q₀u. The gradient is that of u minus ∇_w u_h. */
export function measure(solution: Inspected): Values {
  return norms(solution, (cell) => {
    const { centroid, local } = cell;
    const exact = cell.exact("u");
    const value = interior(local.unknown("u"));
    const slope = raviartThomasGradient(local.unknown("u"), local.degree);
    const e = local.degree === 0 ? [exact(centroid) - cell.values[0]] : cell.error("u");
    const extremes = local.degree === 0 ? e : cell.corners.flatMap((corner) => cell.valueAt(value, corner, e));
    return {
      "solution-l2": cell.square(value, e),
      "solution-max": Math.max(...extremes.map(Math.abs)),
      "gradient-max": Math.max(...minus(slopeOf(exact, centroid), cell.valueAt(slope, centroid)).map(Math.abs)),
      "gradient-l2": cell.distanceSquare(slope, [exact.partial(0), exact.partial(1)]),
    };
  });
}
