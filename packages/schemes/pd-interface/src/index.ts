export { ProblemError, SolveError } from "@wgfem/assembly";
export { pdInterface, type PdInterfaceProblem } from "./pd-interface.js";
