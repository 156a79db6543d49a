import { Mesh } from "../mesh.js";
import { curvedCells, pointOnEdge } from "./edges.js";
import { checkOutline } from "./outline.js";

/** Fejér's first rule on [0, 1], as pairs of a point and a weight. It is exact below the degree `count`. */
function fejerRule(count: number): number[][] {
  return Array.from({ length: count }, (_, i) => {
    const angle = (Math.PI * (2 * i + 1)) / (2 * count);
    let weight = 1;
    for (let j = 1; 2 * j < count; j++) weight -= (2 * Math.cos(2 * j * angle)) / (4 * j * j - 1);
    return [(1 + Math.cos(angle)) / 2, weight / count];
  });
}

/**
 * The mesh with the measures and centroids of its curved cells. The centroid and the normal of a curved face are those
 * at its middle. Weak operators, point location and output follow the curves of such a mesh, and the chords of any other.
 *
 * @throws MeshError if a curve turns a cell inside out.
 */
export function followCurves(mesh: Mesh): Mesh {
  if (mesh.followsCurves || mesh.curves.size === 0) return mesh;
  for (const cell of curvedCells(mesh)) checkOutline(mesh, cell);
  return measureCurves(mesh);
}

/** The same without the check. */
export function measureCurves(mesh: Mesh): Mesh {
  if (mesh.followsCurves || mesh.curves.size === 0) return mesh;
  const highest = [...mesh.curves.values()].reduce((most, { degree }) => Math.max(most, degree), 0);
  const rule = fejerRule(Math.max(48, 3 * highest));
  const cellMeasures = mesh.cellMeasures.slice();
  const cellCentroids = mesh.cellCentroids.slice();
  const faceMeasures = mesh.faceMeasures.slice();
  const faceCentroids = mesh.faceCentroids.slice();
  const faceNormals = mesh.faceNormals.slice();

  for (const face of mesh.curves.keys()) {
    const [x, y, dx, dy] = pointOnEdge(mesh, face, 0.5, [0, 0]);
    faceCentroids.set([x, y], 3 * face);
    faceNormals.set([dy / Math.hypot(dx, dy), -dx / Math.hypot(dx, dy)], 3 * face);
    faceMeasures[face] = rule.reduce(
      (sum, [t, weight]) => sum + weight * Math.hypot(...pointOnEdge(mesh, face, t, [0, 0]).subarray(2)),
      0,
    );
  }
  for (const cell of curvedCells(mesh)) {
    // About the old centroid, the area is ∮ F × F′ dt / 2, and the moment is ∮ F (F × F′) dt / 3.
    const origin = mesh.cellCentroids.subarray(3 * cell);
    let [area, momentX, momentY] = [0, 0, 0];
    for (const face of mesh.facesOfCell(cell)) {
      for (const [t, weight] of rule) {
        const [x, y, dx, dy] = pointOnEdge(mesh, face, t, origin);
        const swept = mesh.orientation(face, cell) * weight * (x * dy - y * dx);
        area += swept / 2;
        momentX += (x * swept) / 3;
        momentY += (y * swept) / 3;
      }
    }
    cellMeasures[cell] = area;
    cellCentroids.set([origin[0] + momentX / area, origin[1] + momentY / area], 3 * cell);
  }
  const measures = {
    cellMeasures,
    faceMeasures,
    faceNormals,
    centroids: { cells: cellCentroids, faces: faceCentroids },
  };
  return new Mesh(mesh, { ...mesh, ...measures, followsCurves: true }, mesh);
}

/** The area within the curves, or `undefined` if the mesh has none. */
export function curvedMeasure(mesh: Mesh): number | undefined {
  return mesh.curves.size > 0 ? measureCurves(mesh).measure : undefined;
}
