import { weakGradient } from "@wgfem/weak-operators";
import { slopeOf } from "../../habits/data.js";
import { minus, pointAt, squared } from "../../habits/geometry.js";
import { norms, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** Plain sums over the midpoints of the edges and over the centroids, with the weight 2/cells. */
export function measure(solution: Inspected): Values {
  const { mesh } = solution;
  const weight = 2 / mesh.cellCount;
  return norms(solution, (cell) => {
    const u = cell.local.unknown("u");
    const exact = cell.exact("u");
    const atMidpoint = (face: number, side: number): number =>
      (cell.values[u.faceColumn(side, 0)] - exact(pointAt(mesh.faceCentroids, face))) ** 2;
    const slope = cell.valueAt(weakGradient(u, 0), cell.centroid);
    return {
      "discrete-l2": weight * cell.overOwnFaces(atMidpoint),
      "discrete-h1": weight * squared(minus(slope, slopeOf(exact, cell.centroid))),
    };
  });
}
