import { ProblemError, type CheckedProblem } from "@wgfem/assembly";
import { connectedPieces } from "@wgfem/mesh";

/**
 * By unique continuation, both conditions on one face determine u on its piece of the mesh. Without such a face, it
 * takes a condition on every face and a value on one.
 */
export function checkData({
  mesh,
  boundary,
  warn,
}: CheckedProblem<unknown, unknown, { dirichlet?: unknown; neumann?: unknown }>): void {
  const { count, ofCell } = connectedPieces(mesh);
  const pieces = Array.from({ length: count }, () => ({ hasBoth: false, hasValue: false, hiddenFace: -1 }));
  for (const { faces, conditions } of boundary) {
    for (const face of faces) {
      const piece = pieces[ofCell[mesh.faceCells[2 * face]]];
      if (conditions.dirichlet) piece.hasValue = true;
      if (conditions.dirichlet && conditions.neumann) piece.hasBoth = true;
      if (!conditions.dirichlet && !conditions.neumann) piece.hiddenFace = face;
    }
  }
  pieces.forEach(({ hasBoth, hasValue, hiddenFace }, piece) => {
    if (hasBoth || (hasValue && hiddenFace < 0)) return;
    const where = count > 1 ? ` on the piece of the mesh that holds ${mesh.describeCell(ofCell.indexOf(piece))}` : "";
    const cause = hasValue
      ? `${mesh.describeFace(hiddenFace)} has no condition, and no face has both to make up for it`
      : "no face has a dirichlet condition";
    throw new ProblemError(
      ["boundary"],
      `the data do not determine u${where}: ${cause}. Give some faces both dirichlet and neumann`,
    );
  });
  if (pieces.some(({ hiddenFace }) => hiddenFace >= 0)) {
    warn(
      "Part of the boundary has no data, so the problem is ill-posed. Far from the faces with both conditions, small errors " +
        "in the data are greatly amplified, the more so on finer meshes. Trust only what stays the same on a coarser one.",
    );
  }
}
