export { ProblemError, SolveError } from "@wgfem/assembly";
export { simplified, type SimplifiedProblem } from "./simplified.js";
