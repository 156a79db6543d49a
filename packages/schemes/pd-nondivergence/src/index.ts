export { ProblemError, SolveError } from "@wgfem/assembly";
export { pdNondivergence, type PdNondivergenceProblem } from "./pd-nondivergence.js";
