export { ProblemError, SolveError } from "@wgfem/assembly";
export { weakDirichlet, type WeakDirichletProblem } from "./weak-dirichlet.js";
