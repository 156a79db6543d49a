export { ProblemError, SolveError } from "@wgfem/assembly";
export { pdCauchy, type PdCauchyProblem } from "./pd-cauchy.js";
