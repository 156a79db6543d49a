// For the other packages of wgfem. Any release may change it.
export { PROBLEM_LIMITS } from "./limits.js";
export { problemText } from "./text.js";
