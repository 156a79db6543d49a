import type { DistributedBackend } from "@wgfem/assembly";
import { mpi, type MpiOptions } from "../mpi/mpi.js";
import { parseOptions } from "./options.js";
import { Petsc } from "./runtime.js";
import { PetscSolver } from "./solver.js";

/** The settings of `petsc`. */
export interface PetscOptions extends MpiOptions {
  /** PETSc's own, such as `-ksp_type gmres -pc_type gamg`. */
  readonly options?: string;
}

/**
 * A problem's `solver` for any scheme, on one rank or many. Each rank assembles and recovers only its own cells.
 * Every rank must solve the same problems in the same order, and each gets the whole solution.
 *
 * @throws LibraryError if PETSc or Open MPI is missing or does not match.
 * @throws ProblemError if an option is malformed, or would load code or name a file.
 */
export async function petsc({ options = "", ...settings }: PetscOptions = {}): Promise<DistributedBackend> {
  const parsed = parseOptions(options);
  const runtime = await Petsc.open();
  return {
    ...(await mpi(settings)),
    name: "petsc",
    prepare: (system) => new PetscSolver(runtime, system, parsed),
  };
}
