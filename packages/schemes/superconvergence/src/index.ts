export { ProblemError, SolveError } from "@wgfem/assembly";
export { superconvergence, type SuperconvergenceProblem } from "./superconvergence.js";
