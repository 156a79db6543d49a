export { ProblemError, SolveError } from "@wgfem/assembly";
export { curved, type CurvedProblem } from "./curved.js";
