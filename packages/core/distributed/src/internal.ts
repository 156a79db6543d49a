// For the other packages of wgfem. Any release may change it.
export { endRanks } from "./mpi/mpi.js";
