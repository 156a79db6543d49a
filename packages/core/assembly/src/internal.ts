// For the other packages of wgfem. Any release may change it.
export type { Ranks } from "./parts/group.js";
export type { InterfaceProblem, InterfaceSolution, Subdomain } from "./parts/subdomains.js";
export type { RankSolver, RankSystem } from "./solver/backend.js";
