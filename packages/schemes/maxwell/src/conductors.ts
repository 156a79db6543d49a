import { ProblemError, type CheckedProblem } from "@wgfem/assembly";
import { connectedPieces } from "@wgfem/mesh";

/**
 * With two separate walls, the gradient of a harmonic function that is constant on each has no curl, no divergence
 * and no tangential part. The problem then leaves it free, and the discrete system only seems to be regular.
 */
export function checkBoundaryIsConnected({ mesh, boundary }: CheckedProblem<unknown, unknown>): void {
  const conditionedFaces = boundary.flatMap(({ faces }) => faces);
  const facesAt = new Map<number, number[]>();
  for (const face of conditionedFaces) {
    for (const vertex of mesh.verticesOfFace(face)) facesAt.set(vertex, [...(facesAt.get(vertex) ?? []), face]);
  }
  const { ofCell } = connectedPieces(mesh);
  const pieceOf = (face: number): number => ofCell[mesh.faceCells[2 * face]];
  const firstFaces = new Map(conditionedFaces.toReversed().map((face) => [pieceOf(face), face]));

  const reached = new Set(firstFaces.values());
  for (const face of reached) {
    for (const vertex of mesh.verticesOfFace(face))
      for (const other of facesAt.get(vertex)!) if (pieceOf(other) === pieceOf(face)) reached.add(other);
  }
  const apart = conditionedFaces.find((face) => !reached.has(face));
  if (apart === undefined) return;
  throw new ProblemError(
    ["mesh"],
    `${mesh.describeFace(apart)} and ${mesh.describeFace(firstFaces.get(pieceOf(apart))!)} lie on separate walls, ` +
      "so u is not unique: a voltage between them changes no datum. Mesh the cavity too, or connect the walls",
  );
}
