export { ProblemError, SolveError } from "@wgfem/assembly";
export { domainDecomposition, type DomainDecompositionProblem } from "./domain-decomposition.js";
