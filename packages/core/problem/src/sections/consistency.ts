// Whether the exact solution meets what the problem implies where it gives no data.
import type { Context } from "../context.js";
import type { Symbolic } from "../data/calculus.js";
import { Datum } from "../data/datum.js";
import { ProblemError } from "../error.js";
import type { BoundaryGroup } from "./boundary.js";
import type { Materials } from "./materials.js";

/** A value counts as zero if it is this share of the largest one inside. */
const NEGLIGIBLE = 1e-7;
const SAMPLED_CELLS = 500;

/** Warns if the exact solution does not meet the natural condition, which the faces without a condition get. */
export function checkNaturalCondition(context: Context, groups: BoundaryGroup[], materials: Materials): void {
  const { mesh, vocabulary, warnings } = context;
  const name = Object.keys(vocabulary.conditions).find((key) => vocabulary.conditions[key].natural);
  const open = groups.flatMap(({ conditions, faces }) => (Object.keys(conditions).length === 0 ? faces : []));
  const face = name === undefined ? undefined : findNonzero(context, materials, name, open);
  if (face === undefined) return;
  warnings.push(
    `The exact solution has a nonzero ${name} value on ${mesh.describeFace(face)}, which has no condition and so gets zero. ` +
      "The errors will not converge. To take the missing data from it, add `default: exact` to boundary.",
  );
}

/** Throws if the exact solution jumps between two materials, and the scheme takes no jumps. */
export function checkContinuity(context: Context, materials: Materials): void {
  const { mesh, vocabulary } = context;
  if (vocabulary.jumps || materials.list.length === 1) return;
  const between = [];
  for (let face = 0; face < mesh.faceCount; face++) {
    if (
      !mesh.isBoundary(face) &&
      materials.ofCell[mesh.faceCells[2 * face]] !== materials.ofCell[mesh.faceCells[2 * face + 1]]
    )
      between.push(face);
  }
  for (const [name, what] of [
    ["jump", "value"],
    ["fluxJump", "flux"],
  ]) {
    const face = findNonzero(context, materials, name, between);
    if (face === undefined) continue;
    throw new ProblemError(
      ["exact"],
      `its ${what} jumps across ${mesh.describeFace(face)}, but the scheme ${vocabulary.name} takes no interfaces`,
    );
  }
}

/** The first face at whose centroid a term of the strong form is not zero. On an inner face that is its jump. */
function findNonzero(
  { mesh }: Context,
  { list, ofCell }: Materials,
  name: string,
  faces: readonly number[],
): number | undefined {
  if (faces.length === 0 || !list[0].strongForm?.[name]) return undefined;
  try {
    const data = list.map(({ strongForm }) => new Datum(mesh, strongForm![name] as Symbolic, { path: ["exact"] }));
    const valueAt = (cell: number, points: Float64Array, normal: ArrayLike<number>): Float64Array =>
      data[ofCell[cell]].evaluate({ count: 1, points }, { cell, normal }).slice(0, data[0].size);
    let largest = 0;
    for (let cell = 0; cell < mesh.cellCount; cell += Math.ceil(mesh.cellCount / SAMPLED_CELLS)) {
      for (const normal of [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ])
        largest = Math.max(largest, Math.hypot(...valueAt(cell, mesh.cellCentroids.subarray(3 * cell), normal)));
    }
    return faces.find((face) => {
      const normal = mesh.faceNormals.subarray(3 * face, 3 * face + mesh.dimension);
      const cells = [...mesh.faceCells.subarray(2 * face, 2 * face + 2)].filter((cell) => cell >= 0);
      const [first, second] = cells.map((cell) => valueAt(cell, mesh.faceCentroids.subarray(3 * face), normal));
      return Math.hypot(...first.map((value, i) => value - (second?.[i] ?? 0))) > NEGLIGIBLE * largest;
    });
  } catch (error) {
    // The check needs derivatives and values that the solve itself does not.
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
