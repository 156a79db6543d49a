// The iterations as plain calls.
import { alone } from "@wgfem/threads/internal";
import { mapOf, type Factorization } from "../direct/refinement.js";
import type { SparseMatrix } from "../matrix.js";
import { ownSystem, type LinearSolution } from "../residual.js";
import { conjugateGradients as cg } from "./conjugate-gradients.js";
import { gmres as generalized } from "./gmres.js";
import type { Controls, Krylov } from "./iteration.js";
import { minres as minimal } from "./minres.js";

/** The settings of `conjugateGradients`, `minres` and `gmres`. Each starts from zero. */
export interface IterationOptions extends Controls {
  /** @internal Those of the residual; by default `equilibrate(matrix)`. */
  readonly scales?: Float64Array;
  /** By default a diagonal scaling. Except for GMRES, it must be symmetric and positive definite. */
  readonly preconditioner?: Factorization;
}

/** The same methods for the threads of a team. */
export const krylov = { cg, minres: minimal, gmres: generalized };

function solveBy(
  method: Krylov,
  matrix: SparseMatrix,
  b: Float64Array,
  { scales, preconditioner, ...controls }: IterationOptions = {},
): LinearSolution {
  const solution = alone(method(ownSystem(matrix, b, scales, true), preconditioner && mapOf(preconditioner), controls));
  return { ...solution, x: solution.x.slice() };
}

/**
 * Preconditioned conjugate gradients, for a symmetric positive definite system.
 *
 * @throws SolveError if it stalls, or finds that the matrix is not definite.
 */
export function conjugateGradients(matrix: SparseMatrix, b: Float64Array, options?: IterationOptions): LinearSolution {
  return solveBy(cg, matrix, b, options);
}

/**
 * The minimal residual method of Paige and Saunders, for any regular symmetric system.
 *
 * @throws SolveError if it stalls.
 */
export function minres(matrix: SparseMatrix, b: Float64Array, options?: IterationOptions): LinearSolution {
  return solveBy(minimal, matrix, b, options);
}

/**
 * Restarted GMRES, for any regular system.
 *
 * @throws SolveError if it stalls.
 */
export function gmres(matrix: SparseMatrix, b: Float64Array, options?: IterationOptions): LinearSolution {
  return solveBy(generalized, matrix, b, options);
}
