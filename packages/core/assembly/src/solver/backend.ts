import type { SparseMatrix } from "@wgfem/sparse";
import type { Ranks } from "../parts/group.js";
import type { SolveOptions } from "../progress.js";
import type { RankSolver, RankSystem } from "./rank-solver.js";

/** The global system Ax = b, with the Dirichlet values moved to the right and the unknowns of the cells condensed. */
export interface LinearSystem {
  /** A */
  readonly matrix: SparseMatrix;
  /** b */
  readonly rightSide: Float64Array;
  /** Both triangles are stored either way. */
  readonly isSymmetric: boolean;
}

/** What a `SolverBackend` returns. */
export interface BackendResult {
  /** The solution of the system. */
  readonly x: Float64Array;
  /** For the solution's report; by default 0. */
  readonly iterations?: number;
}

/** A linear solver of your own, to be given as a problem's `solver`. Its result is checked against the system. */
export interface SolverBackend {
  /** It is reported as the solver's `method`. */
  readonly name: string;
  /** The residual that its result must meet; by default 1e-10. */
  readonly tolerance?: number;
  /** `options` are those that the scheme's `solve` was given, such as a `signal`. */
  solve(system: LinearSystem, options: SolveOptions): BackendResult | Promise<BackendResult>;
}

/** A problem's `solver` that spreads the work over MPI ranks. Only `mpi()` and `petsc()` of `@wgfem/distributed` make one. */
export interface DistributedBackend {
  /** `mpi` or `petsc`. */
  readonly name: string;
  /** The number of this process, from 0. A program prints and writes where it is 0. */
  readonly rank: number;
  /** How many processes there are. */
  readonly size: number;
  /** @internal */
  readonly tolerance?: number;
  /** @internal */
  readonly maxIterations?: number;
  /** @internal */
  readonly ranks: Ranks;
  /** @internal Without it, the ranks share a scheme's subdomains. */
  prepare?(system: RankSystem): RankSolver;
}

/** The back end among a problem's solver settings, unless it is a user's own. That may have any other members. */
export function distributedBackendOf({ backend }: { readonly backend?: object }): DistributedBackend | undefined {
  return backend && !("solve" in backend) ? (backend as DistributedBackend) : undefined;
}
