import { gradient, interior } from "@wgfem/weak-operators";
import { projection, taylor } from "../../habits/data.js";
import { endsOf, meanOf, sumOf } from "../../habits/geometry.js";
import { norms, type Comparison, type Inspected } from "../../habits/norms.js";
import { SIMPSON } from "../../habits/rules.js";
import type { Values } from "../../reproduce/paper.js";

/**
 * Those of e = Q_h u − u_h, with edge-l2 over the inner edges. From k = 2 on, the column headed as the energy is made
 * from two others. `isCoarse` takes a Taylor polynomial for Q₀u, Simpson's rule for Q_b u, and the trapezoid rule on edges.
 */
export function measure(solution: Inspected & { degree: number }, h: number, isCoarse = false): Values {
  const { mesh } = solution;
  const values = norms(solution, (cell) => {
    const value = interior(cell.local.unknown("u"));
    const coarse: Comparison = {
      inside: (u) => taylor(u, meanOf(cell.corners), 2),
      onFace: (u, face) => projection(u, endsOf(mesh, face), 1, SIMPSON),
    };
    const e = cell.error("u", isCoarse ? coarse : {});
    const ofEdge = (face: number, side: number): number =>
      isCoarse
        ? (mesh.faceMeasures[face] / 2) * sumOf(endsOf(mesh, face), (end) => cell.faceValueAt("u", side, end, e) ** 2)
        : cell.faceSquare("u", side, e);
    return {
      energy: cell.energy(e),
      l2: cell.square(value, e),
      "edge-l2": h * cell.overFaces((face, side) => (mesh.isBoundary(face) ? 0 : ofEdge(face, side))),
      "cell-gradient": cell.square(gradient(value), e),
    };
  });
  if (solution.degree > 1) values.energy = Math.hypot(values["cell-gradient"], values["edge-l2"] / h);
  return values;
}
