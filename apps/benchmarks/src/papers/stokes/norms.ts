import type { Solution } from "@wgfem/assembly";
import { interior } from "@wgfem/weak-operators";
import { slopeOf, type Field } from "../../habits/data.js";
import { dot, minus, pointAt, squared } from "../../habits/geometry.js";
import { norms, type Cell, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** Those of Q_h u − u_h and ℚp − p_h; and (Σ |e| ‖Q_b λ − λ_h‖²)^½ over the inner edges. */
export function measure(solution: Inspected & Pick<Solution, "multiplier">): Values {
  const { mesh } = solution;
  return norms(solution, (cell) => {
    const { local } = cell;
    const e = cell.error("velocity");
    const ofEdge = (face: number): number => {
      if (mesh.isBoundary(face)) return 0;
      const exact = cell.projected(traction(cell, face), local.degree - 1, face);
      return mesh.faceMeasures[face] ** 2 * squared(minus(exact, solution.multiplier("velocity", face)));
    };
    return {
      "velocity-energy": cell.energy(e),
      "velocity-l2": cell.square(interior(local.unknown("velocity")), e),
      "pressure-l2": cell.square(interior(local.unknown("pressure")), cell.error("pressure")),
      // Last, since recovering a multiplier ends the inspection.
      multiplier: cell.overOwnFaces(ofEdge),
    };
  });
}

/** λ = (∇u)n − pn */
function traction(cell: Cell, face: number): Field[] {
  const normal = pointAt(cell.mesh.faceNormals, face);
  const p = cell.exact("pressure");
  return [0, 1].map((i) => (point) => dot(slopeOf(cell.exact("velocity", i), point), normal) - p(point) * normal[i]);
}
