import { slopeOf } from "../../habits/data.js";
import { endsOf, nodesOf, sumOf } from "../../habits/geometry.js";
import { norms, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** Plain sums over the Lagrange nodes of each triangle, times its area. */
export function measure(solution: Inspected): Values {
  return norms(solution, (cell) => {
    const exact = cell.exact("u");
    const ofEdge = (face: number, side: number): number =>
      sumOf(endsOf(solution.mesh, face), (end) =>
        sumOf(
          slopeOf(exact, end),
          (slope, axis) => (cell.faceValueAt("slope", side, end, cell.values, axis) - slope) ** 2,
        ),
      );
    const multiplierNodes = nodesOf(cell.corners, cell.local.unknown("multiplier").cellDegree);
    return {
      "u0-nodal-l2": cell.measure * cell.sumAt("u", nodesOf(cell.corners, 2), exact),
      "ug-nodal-l2": cell.measure * cell.overFaces(ofEdge),
      "lambda-nodal-l2": cell.measure * cell.sumAt("multiplier", multiplierNodes, () => 0),
    };
  });
}
