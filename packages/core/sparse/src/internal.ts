// For the other packages of wgfem. Any release may change it.
export { Arena } from "./arena.js";
export { factorize, type Factors } from "./direct/factorize.js";
export { refine } from "./direct/refinement.js";
export { SchurComplement } from "./direct/schur-complement.js";
export { krylov } from "./iterative/solvers.js";
export { createMultigrid } from "./multigrid/multigrid.js";
export type { CoarseSpace } from "./multigrid/prolongation.js";
export { dissectGraph, type Dissection } from "./ordering/dissection.js";
export { dissectElements, type ElementLayout } from "./ordering/elements.js";
export type { Lists } from "./pattern.js";
export { accuracyOf, isAccurate, measureResidual, systemOf, type LinearMap, type System } from "./residual.js";
export { equilibrate } from "./scaling.js";
export { Vectors } from "./vectors.js";
