export { ProblemError, SolveError } from "@wgfem/assembly";
export { pdConvection, type PdConvectionProblem } from "./pd-convection.js";
