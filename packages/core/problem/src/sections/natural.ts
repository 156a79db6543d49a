import type { Context } from "../context.js";
import type { Symbolic } from "../data/calculus.js";
import { Datum } from "../data/datum.js";
import { ProblemError } from "../error.js";
import type { BoundaryGroup } from "./boundary.js";
import type { Materials } from "./materials.js";

/** A flux counts as zero if it is this share of the largest one inside. */
const NEGLIGIBLE = 1e-7;
const SAMPLED_CELLS = 500;

/** Warns if the exact solution does not meet the natural condition, which the faces without a condition get. */
export function checkNaturalCondition(
  { mesh, vocabulary, warnings }: Context,
  groups: BoundaryGroup[],
  materials: Materials,
): void {
  const name = Object.keys(vocabulary.conditions).find((key) => vocabulary.conditions[key].natural);
  const open = groups.filter(({ conditions }) => Object.keys(conditions).length === 0);
  if (!name || open.length === 0 || !materials.list[0].strongForm) return;

  const magnitude = (datum: Datum, cell: number, points: Float64Array, normal: ArrayLike<number>): number =>
    Math.hypot(...datum.evaluate({ count: 1, points }, { cell, normal }).subarray(0, datum.size));
  try {
    const data = materials.list.map(
      ({ strongForm }) => new Datum(mesh, strongForm![name] as Symbolic, { path: ["exact"] }),
    );
    let largest = 0;
    for (let cell = 0; cell < mesh.cellCount; cell += Math.ceil(mesh.cellCount / SAMPLED_CELLS)) {
      for (const normal of [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ]) {
        largest = Math.max(
          largest,
          magnitude(data[materials.ofCell[cell]], cell, mesh.cellCentroids.subarray(3 * cell), normal),
        );
      }
    }
    const face = open
      .flatMap(({ faces }) => faces)
      .find((face) => {
        const cell = mesh.faceCells[2 * face];
        const normal = mesh.faceNormals.subarray(3 * face, 3 * face + mesh.dimension);
        return (
          magnitude(data[materials.ofCell[cell]], cell, mesh.faceCentroids.subarray(3 * face), normal) >
          NEGLIGIBLE * largest
        );
      });
    if (face === undefined) return;
    warnings.push(
      `The exact solution has a nonzero ${name} value on ${mesh.describeFace(face)}, which has no condition and so gets zero. ` +
        "The errors will not converge. To take the missing data from it, add `default: exact` to boundary.",
    );
  } catch (error) {
    // The check needs derivatives and values that the solve itself does not.
    if (!(error instanceof ProblemError)) throw error;
  }
}
