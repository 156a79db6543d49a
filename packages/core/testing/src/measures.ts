import type { FieldErrors, Solution } from "@wgfem/assembly";
import { projectWeakly } from "@wgfem/weak-operators";
import { CheckError } from "./error.js";

/** The order at which an error falls between two solutions, with h from the number of cells. */
export function observedOrder<S extends Pick<Solution, "mesh">>(
  coarse: S,
  fine: S,
  errorOf: (solution: S) => number,
): number {
  return (
    (coarse.mesh.dimension * Math.log(errorOf(coarse) / errorOf(fine))) /
    Math.log(fine.mesh.cellCount / coarse.mesh.cellCount)
  );
}

/**
 * A field's L² error over the least that its cell polynomials allow. A good scheme stays below 2 or so, on any mesh
 * and at any degree. The field must be the cell part of the unknown of its name, and `exact` must give it.
 */
export function errorOverBest(solution: Solution, field: string): number {
  const { l2 } = errorsOf(solution, field);
  let projected = 0;
  for (let cell = 0; cell < solution.mesh.cellCount; cell++) {
    const { local, values, material } = solution.inspect(cell);
    const unknown = local.unknown(field);
    const best = projectWeakly(unknown, 2 * solution.degree + 8, (samples) =>
      material.exact[field].evaluate(samples, { cell }),
    );
    const first = unknown.cellColumn(0);
    for (let row = first; row < first + unknown.components * unknown.cellModes; row++)
      projected += local.element.measure * (best.get(row, 0) - values.get(row, 0)) ** 2;
  }
  // By Pythagoras, ‖u − Q₀u‖² = ‖u − u₀‖² − ‖Q₀u − u₀‖².
  return 1 / Math.sqrt(1 - projected / l2 ** 2);
}

export function errorsOf({ errors }: Solution, field: string): FieldErrors {
  if (!errors?.[field]) throw new CheckError(`The problem's exact solution must give the field ${field}.`);
  return errors[field];
}
