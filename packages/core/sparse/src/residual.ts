import { alone, Thread, type Steps } from "@wgfem/threads/internal";
import { SolveError } from "./error.js";
import { forRows } from "./kernels.js";
import type { SparseMatrix } from "./matrix.js";
import { equilibrate } from "./scaling.js";
import { Vectors } from "./vectors.js";

/**
 * An approximate solution and its accuracy. Both measures are for the scaled system, whose entries are of size 1, so
 * that they do not depend on the units of the unknowns.
 */
export interface LinearSolution {
  /** The solution of Ax = b. */
  readonly x: Float64Array;
  /** For a direct method, the steps of refinement. */
  readonly iterations: number;
  /** ‖b − Ax‖ / ‖b‖ */
  readonly residual: number;
  /** ‖b − Ax‖ / (‖A‖‖x‖ + ‖b‖), with the lower bound 1 for ‖A‖. */
  readonly backwardError: number;
}

/** y ← Mx for shared vectors, on all threads. Each has written its own part of x before, and all see all of y after. */
export type LinearMap = (x: Float64Array, y: Float64Array) => Steps;

/** Ax = b, as one thread of a team sees it. */
export interface System {
  readonly vectors: Vectors;
  readonly multiply: LinearMap;
  readonly b: Float64Array;
  /** Those of the residual. */
  readonly scales: Float64Array;
  /** If it is what is left of a larger system, the scaled ‖b‖ of that one. */
  readonly givenNorm?: number;
}

export const DEFAULT_TOLERANCE = 1e-10;

/** A backward error below this is rounding, which no further iteration can reduce. */
const ROUNDING_LEVEL = 100 * Number.EPSILON;

/** The vectors must be from the arena of the matrix, or begin at the start of their buffers. */
export function systemOf(thread: Thread, matrix: SparseMatrix, b: Float64Array, scales: Float64Array): System {
  if (b.length !== matrix.size) throw new RangeError(`The right-hand side must have length ${matrix.size}.`);
  const [from, to] = thread.range(matrix.blockCount);
  function* multiply(x: Float64Array, y: Float64Array): Steps {
    yield* thread.barrier();
    forRows("multiply", matrix, from, to, x, x, y);
    yield* thread.barrier();
  }
  return { vectors: new Vectors(thread, matrix.arena, matrix.size), multiply, b, scales };
}

/** The same for a caller who works alone, with any vectors. It leaves nothing in the matrix's arena. */
export function ownSystem(
  matrix: SparseMatrix,
  b: Float64Array,
  scales = equilibrate(matrix),
  isIterated = false,
): System {
  const own = isIterated ? matrix.copy(true) : matrix.withoutArena();
  return systemOf(new Thread(), own, own.arena.copy(b), own.arena.copy(scales));
}

/** The true accuracy of x. It leaves b − Ax in r. */
export function* measure(
  system: System,
  x: Float64Array,
  r: Float64Array,
  iterations: number,
  isZero = false,
): Steps<LinearSolution> {
  const { vectors, b } = system;
  if (!isZero) yield* system.multiply(x, r);
  vectors.combine(r, 1, b, isZero ? 0 : -1, isZero ? b : r);
  return yield* accuracyOf(system, x, r, iterations);
}

/** The same where r = b − Ax is known. */
export function* accuracyOf(
  system: Omit<System, "multiply">,
  x: Float64Array,
  r: Float64Array,
  iterations: number,
): Steps<LinearSolution> {
  const { vectors, b, scales } = system;
  const residual = Math.sqrt(yield* vectors.squares(r, scales));
  const given = system.givenNorm ?? Math.sqrt(yield* vectors.squares(b, scales));
  const found = Math.sqrt(yield* vectors.squares(x, scales, true));
  if (!Number.isFinite(residual + given + found))
    throw new SolveError("overflow", "the system or its solution is too large for double precision; rescale the data");
  return {
    x,
    iterations,
    residual: residual && residual / given,
    backwardError: residual && residual / (found + given),
  };
}

/** The true residual of a solution found by other means. */
export function measureResidual(
  matrix: SparseMatrix,
  b: Float64Array,
  x: Float64Array,
  scales?: Float64Array,
): LinearSolution {
  if (x.length !== matrix.size) throw new RangeError(`The vectors must have length ${matrix.size}.`);
  return alone(measure(ownSystem(matrix, b, scales), x, new Float64Array(x.length), 0));
}

/** Whether a solution meets the tolerance, or is as good as rounding allows. */
export function isAccurate({ residual, backwardError }: LinearSolution, tolerance: number): boolean {
  return residual <= tolerance || backwardError <= ROUNDING_LEVEL;
}

export function stalled(method: string, { iterations, residual }: LinearSolution, tolerance: number): SolveError {
  const reached = `reached a residual of ${residual.toExponential(1)} in ${iterations} iterations`;
  return new SolveError("stalled", `${method} ${reached}, short of the tolerance ${tolerance.toExponential()}`);
}
