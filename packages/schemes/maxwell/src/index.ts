export { ProblemError, SolveError } from "@wgfem/assembly";
export { maxwell, type MaxwellProblem } from "./maxwell.js";
