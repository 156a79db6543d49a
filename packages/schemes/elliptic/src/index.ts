export { ProblemError, SolveError } from "@wgfem/assembly";
export { elliptic, type EllipticProblem } from "./elliptic.js";
