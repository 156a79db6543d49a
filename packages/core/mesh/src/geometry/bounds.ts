import type { Mesh } from "../mesh.js";

/** The box round the boundary faces. A curved one is taken as its chord, widened by its reach. */
export function boundsOf(mesh: Mesh): Mesh["bounds"] {
  const { vertices, faceCells, faceCount, dimension } = mesh;
  const { starts, items } = mesh.faceVertices;
  const low = new Array<number>(dimension).fill(Infinity);
  const high = new Array<number>(dimension).fill(-Infinity);
  for (let face = 0; face < faceCount; face++) {
    if (faceCells[2 * face + 1] >= 0) continue;
    const reach = mesh.followsCurves ? (mesh.curves.get(face)?.reach ?? 0) : 0;
    for (let at = starts[face]; at < starts[face + 1]; at++) {
      for (let axis = 0; axis < dimension; axis++) {
        low[axis] = Math.min(low[axis], vertices[3 * items[at] + axis] - reach);
        high[axis] = Math.max(high[axis], vertices[3 * items[at] + axis] + reach);
      }
    }
  }
  return [low, high];
}
