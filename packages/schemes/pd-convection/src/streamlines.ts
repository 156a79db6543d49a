import type { CheckedProblem, Datum } from "@wgfem/assembly";
import { formatPoint, Locator } from "@wgfem/mesh";

type Problem = CheckedProblem<Readonly<Record<"velocity" | "reaction", Datum>>, unknown>;

const STARTS = 24;

/** A streamline that stays inside for this many diameters of the domain counts as trapped. */
const LONGEST_PATH = 10;

/**
 * Follows some streamlines backwards. Where one never reaches the boundary and meets no reaction, the data do not
 * determine u, although the discrete system may be regular.
 */
export function checkStreamlines(problem: Problem): void {
  const { mesh, materials, warn } = problem;
  const isPlain = materials.length === 1 && materials[0].velocity.constant;
  if (isPlain || !materials.some(({ reaction }) => reaction.isZero)) return;

  const locator = new Locator(mesh);
  for (let start = 0; start < STARTS; start++) {
    // Multiples of the golden ratio spread the starts over the cells, however those are numbered.
    const cell = Math.floor(((start * 0.618034 + 0.5) % 1) * mesh.cellCount);
    const point = mesh.cellCentroids.slice(3 * cell, 3 * cell + 3);
    if (!isTrapped(problem, locator, point)) continue;
    warn(
      `The streamline through ${formatPoint(point, mesh.dimension)} seems to come from no inflow face, and meets no reaction. ` +
        "On such streamlines the data do not determine u, and the answer cannot be trusted.",
    );
    return;
  }
}

/** By the midpoint rule, in steps of half a cell. */
function isTrapped({ mesh, materials, materialOfCell }: Problem, locator: Locator, start: Float64Array): boolean {
  let remaining = LONGEST_PATH * mesh.diagonal;
  let point = start;
  let cell = locator.cellsAt(start).at(0);

  /** Moves from `point` against the flow at `sample`, which lies in `cell`. The lips of a slit share no vertex. */
  const move = (sample: Float64Array, length: number): Float64Array => {
    const velocity = materials[materialOfCell[cell!]].velocity
      .evaluate({ count: 1, points: sample }, { cell: cell! })
      .subarray(0, mesh.dimension);
    const speed = Math.hypot(...velocity) || 1;
    const moved = point.map((value, axis) => value - (length * (velocity[axis] ?? 0)) / speed);
    const near = mesh.verticesOfCell(cell!);
    cell = locator.cellsAt(moved).find((other) => mesh.verticesOfCell(other).some((vertex) => near.includes(vertex)));
    return moved;
  };

  while (cell !== undefined && materials[materialOfCell[cell]].reaction.isZero) {
    if (remaining < 0) return true;
    const step = mesh.cellDiameter(cell) / 2;
    const middle = move(point, step / 2);
    if (cell !== undefined) point = move(middle, step);
    remaining -= step;
  }
  return false;
}
