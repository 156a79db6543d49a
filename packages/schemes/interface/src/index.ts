export { ProblemError, SolveError } from "@wgfem/assembly";
export { interfaceScheme, type InterfaceProblem } from "./interface.js";
