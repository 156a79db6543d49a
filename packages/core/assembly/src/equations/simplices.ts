import type { Mesh } from "@wgfem/mesh";
import { ProblemError, type Path } from "@wgfem/problem";

/**
 * For the `check` of an element that exists on triangles and tetrahedra only.
 *
 * @param path The key to blame.
 * @param refuser What cannot take other cells, such as "the scheme interface".
 * @param taker What can, such as "The scheme elliptic".
 * @throws ProblemError that names the first other cell.
 */
export function requireSimplices(mesh: Mesh, path: Path, refuser: string, taker: string): void {
  const cell = mesh.cellMeasures.findIndex((_, candidate) => !mesh.isSimplex(candidate));
  if (cell < 0) return;
  throw new ProblemError(
    path,
    `${mesh.describeCell(cell)} has ${mesh.verticesOfCell(cell).length} vertices, but ${refuser} takes only ` +
      `triangles and tetrahedra. ${taker} solves the same problem on any cells`,
  );
}
