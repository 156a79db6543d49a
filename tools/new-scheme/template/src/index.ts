export { ProblemError, SolveError } from "@wgfem/assembly";
export { myScheme, type MySchemeProblem } from "./my-scheme.js";
