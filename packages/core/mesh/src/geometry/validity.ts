import { MeshError } from "../error.js";
import type { Mesh } from "../mesh.js";
import { roundingAt } from "./measures.js";
import { Polygon } from "./polygon.js";
import { Simplices } from "./simplices.js";

/**
 * Returns the mesh if every cell is simple and has a size.
 *
 * @throws MeshError for the first that does not.
 */
export function checkCells(mesh: Mesh): Mesh {
  const { cellFaces, cellVertices, cellMeasures, faceMeasures, dimension } = mesh;
  const polygon = new Polygon();
  const simplices = new Simplices(mesh);
  const fault = (cell: number, reason: string): MeshError =>
    new MeshError(`${mesh.describeCell(cell)} ${reason}`, cell);

  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const isSimplex = mesh.isSimplex(cell);
    let surface = 0;
    let smallestFace = Infinity;
    let crossed = !isSimplex && dimension === 2 && polygon.setCell(mesh, cell).crossesItself();
    for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1]; at++) {
      const face = cellFaces.items[at];
      surface += faceMeasures[face];
      smallestFace = Math.min(smallestFace, faceMeasures[face]);
      crossed ||= !isSimplex && dimension === 3 && polygon.setFace(mesh, face).crossesItself();
    }
    if (crossed) throw fault(cell, "is tangled: two of its edges cross");
    if (!Number.isFinite(surface + cellMeasures[cell])) throw fault(cell, "is too large for double precision");

    // Measure over surface is about the thickness, which must exceed what rounding does to the coordinates.
    const size = dimension === 2 ? surface : Math.sqrt(surface);
    const rounding = roundingAt(mesh.vertices, cellVertices.items[cellVertices.starts[cell]]) + Number.EPSILON * size;
    if (Math.abs(cellMeasures[cell]) <= rounding * surface)
      throw fault(cell, `is empty: it has no ${dimension === 2 ? "area" : "volume"}`);
    if (cellMeasures[cell] < 0) throw fault(cell, "is turned inside out, so the mesh is tangled");
    if (smallestFace === 0) throw fault(cell, "has an empty face: its vertices coincide, or lie in one line");
    if (!isSimplex) simplices.setCell(cell);
  }
  return mesh;
}
