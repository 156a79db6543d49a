export { ProblemError, SolveError } from "@wgfem/assembly";
export { stokes, type StokesProblem } from "./stokes.js";
