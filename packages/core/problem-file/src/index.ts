export { ProblemFileError, type ProblemFilePlace } from "./error.js";
export type { ProblemLimits } from "./limits.js";
export { readProblemFile, type ProblemFile, type ProblemFileOptions } from "./read.js";
