import type { SolverBackend } from "@wgfem/assembly";
import type { Ranks } from "@wgfem/assembly/internal";
import { endTogether } from "./ending.js";
import { World } from "./world.js";

/** As in a problem's `solver`. */
export type MpiOptions = Pick<SolverBackend, "tolerance" | "maxIterations">;

/**
 * A problem's `solver` that spreads the subdomains of `domain-decomposition` over the ranks. Every rank must solve the
 * same problems in the same order, and each gets the whole solution.
 *
 * @throws LibraryError
 */
export async function mpi({ tolerance, maxIterations }: MpiOptions = {}): Promise<
  SolverBackend & { readonly ranks: Ranks }
> {
  return { name: "mpi", tolerance, maxIterations, ranks: await World.open() };
}

/**
 * Ends MPI. Call it on every rank, with the exit code that it has come to. If that is not 0 on some, `report` is called
 * on one of those, and no rank is left waiting. Without it, a rank that exits with an error has the others killed.
 */
export async function endRanks(code: number, report: () => void): Promise<void> {
  return endTogether(await World.open(), code, report);
}
