import type { DistributedBackend } from "@wgfem/assembly";
import { endTogether } from "./ending.js";
import { World } from "./world.js";

/** The settings of `mpi`. They mean what they do in a problem's `solver`. */
export interface MpiOptions {
  /** The residual to reach; by default 1e-10. */
  readonly tolerance?: number;
  /** After so many iterations the solve fails. The default depends on the method. */
  readonly maxIterations?: number;
}

/**
 * A problem's `solver` that spreads the subdomains of `domain-decomposition` over the ranks. Every rank must solve the
 * same problems in the same order, and each gets the whole solution.
 *
 * @throws LibraryError if Open MPI is missing or does not match.
 */
export async function mpi({ tolerance, maxIterations }: MpiOptions = {}): Promise<DistributedBackend> {
  const ranks = await World.open();
  return { name: "mpi", rank: ranks.rank, size: ranks.size, tolerance, maxIterations, ranks };
}

/**
 * Ends MPI. Call it on every rank, with the exit code that it has come to. If that is not 0 on some, `report` is called
 * on one of those, and no rank is left waiting. Without it, a rank that exits with an error has the others killed.
 */
export async function endRanks(code: number, report: () => void): Promise<void> {
  return endTogether(await World.open(), code, report);
}
