export { ProblemFileError, type Place } from "./error.js";
export { PROBLEM_LIMITS, type ProblemLimits } from "./limits.js";
export { problemText, readProblemFile, type ProblemFile, type ProblemFileOptions } from "./read.js";
