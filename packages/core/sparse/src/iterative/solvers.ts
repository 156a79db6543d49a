// The iterations as plain calls. Each throws a SolveError if it stalls, or shows that the matrix is not of its kind.
import { alone } from "@wgfem/threads/internal";
import { mapOf, type Factorization } from "../direct/refinement.js";
import type { SparseMatrix } from "../matrix.js";
import { ownSystem, type LinearSolution } from "../residual.js";
import { conjugateGradients as cg } from "./conjugate-gradients.js";
import { gmres as generalized } from "./gmres.js";
import type { Controls, Krylov } from "./iteration.js";
import { minres as minimal } from "./minres.js";

export interface IterationOptions extends Controls {
  /** Those of the residual; by default `equilibrate(matrix)`. */
  readonly scales?: Float64Array;
  /** By default the squares of the scales. Except for GMRES, it must be symmetric and positive definite. */
  readonly preconditioner?: Factorization;
}

type Solver = (matrix: SparseMatrix, b: Float64Array, options?: IterationOptions) => LinearSolution;

/** The same methods for the threads of a team. */
export const krylov = { cg, minres: minimal, gmres: generalized };

function solverOf(method: Krylov): Solver {
  return (matrix, b, { scales, preconditioner, ...controls } = {}) => {
    const solution = alone(
      method(ownSystem(matrix, b, scales, true), preconditioner && mapOf(preconditioner), controls),
    );
    return { ...solution, x: solution.x.slice() };
  };
}

/** Preconditioned conjugate gradients, for a symmetric positive definite system. */
export const conjugateGradients = solverOf(cg);

/** The minimal residual method of Paige and Saunders, for any regular symmetric system. */
export const minres = solverOf(minimal);

/** Restarted GMRES, for any regular system. */
export const gmres = solverOf(generalized);
