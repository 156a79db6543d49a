import type { SolutionSummary } from "@wgfem/assembly";
import { MeshError } from "@wgfem/mesh";
import { Mesh, MOST_CELLS } from "@wgfem/mesh/internal";

/** One solve of a convergence study. */
export interface StudyLevel extends SolutionSummary {
  /** The side of a square or cube with the mean measure of the cells. On a random mesh it is steadier than a diameter. */
  readonly h: number;
  /** The orders of each field's errors, against the level before. There is none on the first level, or where an error is zero. */
  readonly orders: Readonly<Record<string, { readonly l2?: number; readonly h1?: number }>>;
}

export const NORMS = ["l2", "h1"] as const;

/**
 * Solves a problem on finer and finer meshes: it doubles `n`, or refines a given mesh. Each level is yielded as it is done.
 *
 * @param count The number of levels.
 * @param solve Gets the problem of each level, and its index from 0. It calls a scheme's `solve`.
 * @throws MeshError after the first level, if the last would have too many cells.
 */
export async function* studyConvergence<Problem extends { readonly mesh?: unknown }>(
  problem: Problem,
  count: number,
  solve: (problem: Problem, level: number) => Promise<{ toJSON(): SolutionSummary }>,
): AsyncGenerator<StudyLevel> {
  let coarser: StudyLevel | undefined;
  for (let level = 0; level < count; level++) {
    const summary = (
      await solve(level === 0 ? problem : { ...problem, mesh: finer(problem.mesh, level) }, level)
    ).toJSON();
    const { measure, cells, dimension } = summary.mesh;
    if (cells * 2 ** (dimension * (count - 1 - level)) > MOST_CELLS)
      throw new MeshError(`with ${count} levels the last mesh would have more than the limit of ${MOST_CELLS} cells`);
    const h = (measure / cells) ** (1 / dimension);
    yield (coarser = { ...summary, h, orders: ordersOf(summary, h, coarser) });
  }
}

/** The first level has shown the description to be valid. Its counts may be formulas, so the new ones are too. */
function finer(given: unknown, level: number): object {
  const mesh = (Mesh.adopt(given) ? { file: given } : given) as Readonly<Record<string, unknown>>;
  if (mesh.generate === undefined) return { ...mesh, refine: `(${(mesh.refine as number | string) ?? 0}) + ${level}` };
  const doubled = (n: unknown): unknown =>
    Array.isArray(n) ? n.map(doubled) : `(${n as number | string}) * ${2 ** level}`;
  return { ...mesh, n: doubled(mesh.n) };
}

function ordersOf({ errors }: SolutionSummary, h: number, coarser: StudyLevel | undefined): StudyLevel["orders"] {
  if (!errors || !coarser?.errors) return {};
  const orders = Object.keys(errors).map((field) => {
    const order = (norm: (typeof NORMS)[number]): number =>
      Math.log(coarser.errors![field][norm]! / errors[field][norm]!) / Math.log(coarser.h / h);
    return [
      field,
      Object.fromEntries(
        NORMS.map((norm) => [norm, order(norm)] as const).filter(([, value]) => Number.isFinite(value)),
      ),
    ] as const;
  });
  return Object.fromEntries(orders);
}
