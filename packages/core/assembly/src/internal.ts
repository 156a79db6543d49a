// For the other packages of wgfem. Any release may change it.
export type { Ranks } from "./parts/group.js";
export type { SkeletonProblem, SkeletonSolution, Subdomain } from "./parts/subdomains.js";
export type { RankSolver, RankSystem } from "./solver/rank-solver.js";
