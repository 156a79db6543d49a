import type { SolverBackend } from "@wgfem/assembly";
import type { Ranks } from "@wgfem/assembly/internal";
import type { MpiOptions } from "../mpi/mpi.js";
import { parseOptions } from "./options.js";
import { Petsc } from "./runtime.js";
import { PetscSolver } from "./solver.js";

export interface PetscOptions extends MpiOptions {
  /** PETSc's own, such as `-ksp_type gmres -pc_type gamg`. */
  readonly options?: string;
}

/**
 * A problem's `solver` for any scheme, on one rank or many. Each rank assembles and recovers only its own cells.
 * Every rank must solve the same problems in the same order, and each gets the whole solution.
 *
 * @throws LibraryError
 */
export async function petsc({ options = "", tolerance, maxIterations }: PetscOptions = {}): Promise<
  SolverBackend & { readonly ranks: Ranks }
> {
  const parsed = parseOptions(options);
  const runtime = await Petsc.open();
  return {
    name: "petsc",
    tolerance,
    maxIterations,
    ranks: runtime.world,
    prepare: (system) => new PetscSolver(runtime, system, parsed),
  };
}
