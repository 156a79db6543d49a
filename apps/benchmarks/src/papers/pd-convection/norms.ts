// The paper calls the solution λ.
import { interior } from "@wgfem/weak-operators";
import { endsOf, nodesOf, sumOf } from "../../habits/geometry.js";
import { norms, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** What the tables on triangles hold: plain sums over the Lagrange nodes, times |T| or |e|². */
export function measureAtNodes(solution: Inspected): Values {
  const { mesh } = solution;
  return norms(solution, (cell) => {
    const k = cell.local.degree;
    const exact = cell.exact("u");
    const ofEdge = (face: number, side: number): number =>
      mesh.faceMeasures[face] ** 2 *
      sumOf(nodesOf(endsOf(mesh, face), k), (node) => (cell.faceValueAt("u", side, node) - exact(node)) ** 2);
    return {
      "lambda0-error": cell.measure * cell.sumAt("u", nodesOf(cell.corners, k), exact),
      "lambdab-error": cell.overOwnFaces(ofEdge),
      multiplier: cell.measure * cell.sumAt("multiplier", nodesOf(cell.corners, k - 1), () => 0),
    };
  });
}

/** What the text defines: ‖e₀‖ and (Σ h_T ‖e_b‖²)^½ for e = Q_h λ − λ_h, and the L² norm of the multiplier. */
export function measureAsStated(solution: Inspected): Values {
  return norms(solution, (cell) => {
    const { local } = cell;
    const e = cell.error("u");
    return {
      "lambda0-error": cell.square(interior(local.unknown("u")), e),
      "lambdab-error": local.length * cell.overFaces((_, side) => cell.faceSquare("u", side, e)),
      multiplier: cell.square(interior(local.unknown("multiplier"))),
    };
  });
}
