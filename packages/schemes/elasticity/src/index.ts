export { ProblemError, SolveError } from "@wgfem/assembly";
export { elasticity, type ElasticityProblem } from "./elasticity.js";
