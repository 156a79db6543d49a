import { gradient, interior, linearExtension, weakGradient } from "@wgfem/weak-operators";
import { slopeOf } from "../../habits/data.js";
import { minus, squared } from "../../habits/geometry.js";
import { apply, norms, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** The function inside a cell is S(u_b), the linear fit to its edges. On a rectangle its gradient is ∇_w u_b. */
export function measure(solution: Inspected & { errors?: { u: { l2: number } } }): Values {
  const values = norms(solution, (cell) => {
    const u = cell.local.unknown("u");
    const exact = cell.exact("u");
    const e = cell.error("u");
    const weak = weakGradient(u, 0);
    const slope = apply(weak.matrix, cell.values);
    const projected = e.map((error, i) => error + cell.values[i]);
    return {
      "max-centre": Math.abs(exact(cell.centroid) - apply(linearExtension(u).matrix, cell.values)[0]),
      "weak-gradient-projected": cell.square(weak, e),
      "weak-gradient-centre": cell.measure * squared(minus(slope, slopeOf(exact, cell.centroid))),
      "gradient-p1-projection": cell.measure * squared(minus(slope, apply(gradient(interior(u)).matrix, projected))),
    };
  });
  return { ...values, "l2-extension": solution.errors!.u.l2 };
}
