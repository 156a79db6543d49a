import { MeshError } from "../error.js";
import { Polygon } from "../geometry/polygon.js";
import { mean, vectorAt } from "../geometry/vector.js";
import type { Mesh } from "../mesh.js";
import { connectorFrom, replaceFaces } from "./derive.js";

/**
 * The mesh with its warped faces split into triangles; the same mesh if it has none. Cells keep their indices.
 * A boundary face becomes the fan about the mean of its vertices, which keeps the volume of the domain. An inner
 * face is cut along diagonals, which takes fewer triangles, and so fewer unknowns.
 */
export function splitWarpedFaces(mesh: Mesh): Mesh {
  if (mesh.warpedFaces.size === 0) return mesh;
  const connector = connectorFrom(mesh);
  const polygon = new Polygon();
  const pieces = new Map<number, number[][]>();
  for (const face of mesh.warpedFaces) {
    const corners = mesh.verticesOfFace(face);
    polygon.setFace(mesh, face);
    if (mesh.isBoundary(face) && polygon.isConvex()) {
      const center = connector.addVertex(...mean(corners.map((vertex) => vectorAt(mesh.vertices, vertex))));
      pieces.set(
        face,
        corners.map((vertex, i) => [center, vertex, corners[(i + 1) % corners.length]]),
      );
    } else if (polygon.triangulate()) pieces.set(face, polygon.listTriangles());
    else throw new MeshError(`${mesh.describeFace(face)} is tangled`, mesh.faceCells[2 * face]);
  }
  return replaceFaces(mesh, (face) => pieces.get(face) ?? [mesh.verticesOfFace(face)], connector);
}
