export type { DistributedBackend } from "@wgfem/assembly";
export { LibraryError } from "./library.js";
export { petsc, type PetscOptions } from "./petsc/petsc.js";
export { mpi, type MpiOptions } from "./mpi/mpi.js";
