import type { AnyScheme, ProblemOf, Solution } from "@wgfem/assembly";
import { CheckError, Findings } from "./error.js";
import { errorOverBest, errorsOf, observedOrder } from "./measures.js";

/** What a field's errors must do between a coarse and a fine mesh. */
export interface OrderBounds {
  /** The least order in L². */
  readonly l2?: number;
  /** The least order in the broken H¹ seminorm. */
  readonly h1?: number;
  /** The most that the L² error may be on the fine mesh. */
  readonly ceiling?: number;
  /** The same as a multiple of the best possible: see `errorOverBest`. */
  readonly overBest?: number;
}

type MeshOf<Problem> = Problem extends { readonly mesh: infer Mesh } ? Mesh : object;

/**
 * Solves a problem with a smooth `exact` on a coarse and a fine mesh, and holds its fields to their bounds. One of them
 * needs a `ceiling` or an `overBest`, since an error that is far too large can still fall at the right order.
 *
 * @returns The two solutions.
 * @throws CheckError if a bound is missed.
 */
export async function checkOrders<S extends AnyScheme>(
  scheme: S,
  problem: Omit<ProblemOf<S>, "mesh">,
  meshes: readonly MeshOf<ProblemOf<S>>[],
  bounds: Readonly<Record<string, OrderBounds>>,
): Promise<[coarse: Solution, fine: Solution]> {
  if (meshes.length !== 2) throw new CheckError(`Give a coarse and a fine mesh, not ${meshes.length} meshes.`);
  if (!Object.values(bounds).some(({ ceiling, overBest }) => (ceiling ?? overBest) !== undefined))
    throw new CheckError("Give some field a ceiling or an overBest: an order alone does not bound the error.");
  const [coarse, fine] = await Promise.all(meshes.map((mesh) => scheme.solve({ ...problem, mesh })));

  const findings = new Findings();
  for (const [field, { l2, h1, ceiling, overBest, ...unknown }] of Object.entries(bounds)) {
    for (const key of Object.keys(unknown))
      throw new CheckError(`${field}.${key} is no bound; those are l2, h1, ceiling and overBest.`);
    const orderIn = (norm: "l2" | "h1"): number =>
      observedOrder(coarse, fine, (solution) => errorsOf(solution, field)[norm] ?? NaN);
    if (l2 !== undefined) findings.above(`the L² order of ${field}`, orderIn("l2"), l2);
    if (h1 !== undefined) findings.above(`the H¹ order of ${field}`, orderIn("h1"), h1);
    if (ceiling !== undefined) findings.below(`the L² error of ${field}`, errorsOf(fine, field).l2, ceiling);
    if (overBest !== undefined)
      findings.below(`the L² error of ${field} over the best possible`, errorOverBest(fine, field), overBest);
  }
  findings.conclude(`The convergence of ${scheme.name} at degree ${fine.degree}`);
  return [coarse, fine];
}
