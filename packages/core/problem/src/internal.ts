// For the other packages of wgfem. Any release may change it.
export { resolveProblem, type ProblemSize, type ResolvedProblem } from "./resolve.js";
export type { Materials } from "./sections/materials.js";
export type { LocatedProbe } from "./sections/probes.js";
export type { SolverSettings, Stabilizer } from "./sections/settings.js";
export { membersOf } from "./tags.js";
export type { Equation } from "./vocabulary.js";
