import { interior, weakGradient } from "@wgfem/weak-operators";
import { interpolant, projection, type Field } from "../../habits/data.js";
import { endsOf } from "../../habits/geometry.js";
import { norms, type Inspected } from "../../habits/norms.js";
import { gauss } from "../../habits/rules.js";
import type { Values } from "../../reproduce/paper.js";
import type { Mesh } from "@wgfem/mesh";

/** What the tables take for Q_b u: the interpolant at the k Gauss points of an edge. */
export function atGaussPoints(u: Field, mesh: Mesh, face: number, k: number): Field {
  return projection(u, endsOf(mesh, face), k - 1, gauss(k));
}

/** Those of e = Q_h u − u_h. */
export function measure(solution: Inspected): Values {
  const { mesh } = solution;
  return norms(solution, (cell) => {
    const k = cell.local.degree;
    const u = cell.local.unknown("u");
    const e = cell.error(
      "u",
      mesh.dimension === 2 ? { onFace: (exact, face) => atGaussPoints(exact, mesh, face, k) } : {},
    );
    const isLinearTriangle = k === 1 && cell.faces.length === 3;
    const nodal = isLinearTriangle ? cell.error("u", { inside: (exact) => interpolant(exact, cell.corners, 1) }) : e;
    return {
      energy: cell.energy(e),
      "weak-gradient": cell.square(weakGradient(u, k - 1), e),
      l2: cell.square(interior(u), e),
      "l2-vertex-interpolant": cell.square(interior(u), nodal),
      "edge-l2": cell.overOwnFaces((face, side) => mesh.faceMeasures[face] * cell.faceSquare("u", side, e)),
    };
  });
}
