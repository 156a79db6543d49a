import { gradient, interior } from "@wgfem/weak-operators";
import { slopeOf } from "../../habits/data.js";
import { minus, pointAt, squared, sumOf, type Point } from "../../habits/geometry.js";
import { norms, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** None of the columns is the norm that heads it. The third is mostly ‖f‖/n, and says nothing of convergence. */
export function measure(solution: Inspected, n: number): Values {
  const { mesh } = solution;
  return norms(solution, (cell) => {
    const u = cell.local.unknown("u");
    const exact = cell.exact("u");
    const slope = cell.valueAt(gradient(interior(u)), cell.centroid);
    const slopeError = (point: Point): number[] => minus(slope, slopeOf(exact, point));
    const valueSquare = (face: number, side: number): number =>
      (cell.values[u.faceColumn(side, 0)] - exact(pointAt(mesh.faceCentroids, face))) ** 2;
    const fluxSquare = (face: number): number =>
      sumOf(
        slopeError(pointAt(mesh.faceCentroids, face)),
        (d, axis) => (mesh.faceMeasures[face] * d * mesh.faceNormals[3 * face + axis]) ** 2,
      );
    const [f] = cell.material.coefficients.source.atCentroid(cell.index);
    return {
      "grad-u0-centroid": cell.measure * squared(slopeError(cell.centroid)),
      "ub-midpoint": cell.measure * cell.overFaces(valueSquare),
      residual: (cell.measure * f ** 2 + cell.overFaces(fluxSquare)) / n ** 2,
    };
  });
}
