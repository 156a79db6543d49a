import { Simplices, type Mesh } from "@wgfem/mesh";

/**
 * Points, as x, y, z triples, that determine a polynomial of this degree on a face: the centroid for degree 0, and
 * otherwise the Lagrange nodes of the edge, or of the largest triangle of the face.
 */
export function penaltyPoints(mesh: Mesh, face: number, degree: number): Float64Array {
  if (degree === 0) return mesh.faceCentroids.slice(3 * face, 3 * face + 3);
  const { count, dimension, corners, measures, origin } = new Simplices(mesh).setFace(face);
  const first = (dimension + 1) * measures.indexOf(Math.max(...measures.subarray(0, count)));
  const points = [];
  for (let i = 0; i <= degree; i++) {
    for (let j = 0; j <= (dimension === 2 ? degree - i : 0); j++) {
      const shares = [degree - i - j, i, j].slice(0, dimension + 1);
      for (let axis = 0; axis < 3; axis++)
        points.push(
          shares.reduce(
            (sum, share, corner) => sum + (share / degree) * corners[3 * (first + corner) + axis],
            origin[axis],
          ),
        );
    }
  }
  return Float64Array.from(points);
}
