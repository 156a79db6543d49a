import { Curve } from "../curves/curve.js";
import { pointOnEdge, withCurves, type CurvedEdge } from "../curves/edges.js";
import { formatPoint, MeshError } from "../error.js";
import { measureMesh } from "../geometry/measures.js";
import { checkCells } from "../geometry/validity.js";
import { Mesh, type Lists, type Topology } from "../mesh.js";

/** Where a point goes. It gets z = 0 in 2D, and returns one coordinate for each dimension. */
export type PointMap = (x: number, y: number, z: number) => ArrayLike<number>;

/**
 * The mesh with each vertex and each curved edge moved. Cells and faces keep their indices and tags.
 *
 * @throws MeshError if that tangles the mesh. A reflection does not.
 */
export function mapMesh(mesh: Mesh, map: PointMap): Mesh {
  const { dimension } = mesh;
  const vertices = new Float64Array(mesh.vertices.length);
  for (let at = 0; at < vertices.length; at += 3) {
    const point = map(mesh.vertices[at], mesh.vertices[at + 1], mesh.vertices[at + 2]);
    for (let axis = 0; axis < dimension; axis++) {
      if (!Number.isFinite(point[axis])) {
        throw new MeshError(
          `${"xyz"[axis]} becomes ${point[axis]} at the vertex ${formatPoint(mesh.vertices, dimension, at)}`,
        );
      }
      vertices[at + axis] = point[axis];
    }
  }
  const place = (topology: Topology): Mesh =>
    new Mesh(topology, measureMesh(topology, vertices), { ...mesh, curves: undefined });
  const moved = place(mesh);
  const edges = Array.from(mesh.curves.keys(), (face): CurvedEdge => {
    const [from, to] = mesh.verticesOfFace(face);
    const curve = Curve.through((t) => {
      const [x, y] = pointOnEdge(mesh, face, t, [0, 0]);
      const point = map(x, y, 0);
      if (Number.isFinite(point[0] + point[1])) return point;
      throw new MeshError(`the point ${formatPoint([x, y], 2)} of a curved edge does not stay finite`);
    });
    return [from, to, curve];
  });
  return withCurves(checkCells(moved.measure < 0 ? place(mirror(mesh)) : moved), edges);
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
