export { ProblemError, SolveError } from "@wgfem/assembly";
export { faceFlux, mixed, type MixedProblem } from "./mixed.js";
