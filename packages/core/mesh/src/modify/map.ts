import { formatPoint, MeshError } from "../error.js";
import { measureMesh } from "../geometry/measures.js";
import { checkCells } from "../geometry/validity.js";
import { Mesh, type Lists, type Topology } from "../mesh.js";

/**
 * The mesh with each vertex moved. `move` gets z = 0 in 2D, and returns one coordinate for each dimension.
 *
 * @throws MeshError if that tangles the mesh. A reflection does not.
 */
export function mapMesh(mesh: Mesh, move: (x: number, y: number, z: number) => ArrayLike<number>): Mesh {
  const { dimension } = mesh;
  const vertices = new Float64Array(mesh.vertices.length);
  for (let at = 0; at < vertices.length; at += 3) {
    const point = move(mesh.vertices[at], mesh.vertices[at + 1], mesh.vertices[at + 2]);
    for (let axis = 0; axis < dimension; axis++) {
      if (!Number.isFinite(point[axis])) {
        throw new MeshError(
          `${"xyz"[axis]} becomes ${point[axis]} at the vertex ${formatPoint(mesh.vertices, dimension, at)}`,
        );
      }
      vertices[at + axis] = point[axis];
    }
  }
  const moved = new Mesh(mesh, measureMesh(mesh, vertices), mesh);
  if (!(moved.measure < 0)) return checkCells(moved);
  const mirrored = mirror(mesh);
  return checkCells(new Mesh(mirrored, measureMesh(mirrored, vertices), mesh));
}

function mirror(topology: Topology): Topology {
  // A polygon keeps its first vertex, so that face i still joins vertices i and i + 1.
  return {
    ...topology,
    faceVertices: reverseEach(topology.faceVertices, 0),
    cellFaces: reverseEach(topology.cellFaces, 0),
    cellVertices: reverseEach(topology.cellVertices, 1),
  };
}

function reverseEach({ starts, items }: Lists, skip: number): Lists {
  const reversed = items.slice();
  for (let list = 0; list + 1 < starts.length; list++)
    reversed.subarray(starts[list] + skip, starts[list + 1]).reverse();
  return { starts, items: reversed };
}
