export { Cholesky, LDL, LU } from "./direct/factorizations.js";
export type { FactorOptions } from "./direct/factorize.js";
export { solveRefined, type Factorization } from "./direct/refinement.js";
export { MatrixMarketError, SolveError } from "./error.js";
export { conjugateGradients, gmres, minres, type IterationOptions } from "./iterative/solvers.js";
export { readMatrixMarket, writeMatrixMarket } from "./matrix-market.js";
export { SparseMatrix } from "./matrix.js";
export { AlgebraicMultigrid, type AlgebraicMultigridOptions } from "./multigrid/multigrid.js";
export type { LinearSolution } from "./residual.js";
