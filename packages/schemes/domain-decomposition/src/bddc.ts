// Balancing domain decomposition by constraints: conjugate gradients on Σ S_j, with a preconditioner that lets the two
// sides of a face differ except in a few constraints, and then averages them.
import type { SkeletonProblem, SkeletonSolution } from "@wgfem/assembly/internal";
import { Workspace } from "@wgfem/dense/internal";
import { krylov, type LinearMap } from "@wgfem/sparse/internal";
import type { Steps } from "@wgfem/threads/internal";
import { CoarseProblem } from "./coarse.js";
import { ConstrainedSubdomain } from "./constrained.js";
import { findConstraints } from "./constraints.js";
import { Skeleton } from "./skeleton.js";

const MOST_ITERATIONS = 1000;

export function* solveByBddc(problem: SkeletonProblem): Steps<SkeletonSolution> {
  const skeleton = new Skeleton(problem);
  const { b, multiply, precondition } = yield* createBddc(problem, skeleton);
  // The inner equations hold exactly, so this residual is that of the whole system, with each row twice.
  const scales = skeleton.join((subdomain) => subdomain.scales);
  const system = { ...problem.systemOf(multiply, b, scales), givenNorm: Math.SQRT2 * problem.rightSideNorm };
  const { tolerance, maxIterations = MOST_ITERATIONS } = problem.settings;
  const { x } = yield* krylov.cg(system, precondition, {
    tolerance,
    maxIterations,
    onProgress: (_, residual) => problem.record(residual),
  });
  return { method: "bddc", traces: skeleton.split(x) };
}

/** Σ S_j, Σ g_j and the preconditioner. Both sides of a face hold the same values in all their vectors. */
export function* createBddc(
  problem: SkeletonProblem,
  skeleton: Skeleton,
): Steps<{ b: Float64Array; multiply: LinearMap; precondition: LinearMap }> {
  const { size } = skeleton;
  const [across, work, b] = [0, 1, 2].map(() => new Float64Array(size));
  function* addSides(y: Float64Array): Steps {
    yield* skeleton.swap(y, across);
    for (let row = 0; row < size; row++) y[row] += across[row];
  }

  const constraints = yield* findConstraints(problem, skeleton);
  const locals: ConstrainedSubdomain[] = [];
  const workspace = new Workspace();
  for (const [place, subdomain] of problem.own.entries()) {
    const { matrix, rightSide } = yield* subdomain.condense();
    skeleton.part(b, place).set(rightSide);
    locals.push(new ConstrainedSubdomain(workspace, matrix, constraints[place]));
  }
  yield* addSides(b);
  const coarse = yield* CoarseProblem.create(problem.group, locals);
  const coarseVector = new Float64Array(constraints.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  const coarseParts = constraints.map(({ length }) => coarseVector.subarray(end, (end += length)));

  // Each side counts with its share of the diagonal, which follows the diffusion.
  const diagonal = skeleton.join((subdomain) => subdomain.diagonal);
  const shares = (yield* skeleton.swap(diagonal)).map((other, row) => diagonal[row] / (diagonal[row] + other));

  function* multiply(x: Float64Array, y: Float64Array): Steps {
    locals.forEach((local, place) => local.multiply(skeleton.part(x, place), skeleton.part(y, place)));
    yield* addSides(y);
  }
  function* precondition(r: Float64Array, z: Float64Array): Steps {
    for (let row = 0; row < size; row++) work[row] = shares[row] * r[row];
    locals.forEach((local, place) => local.restrict(skeleton.part(work, place), coarseParts[place]));
    yield* coarse.solve(coarseVector);
    locals.forEach((local, place) => local.extend(coarseParts[place], skeleton.part(z, place)));
    for (let row = 0; row < size; row++) z[row] *= shares[row];
    yield* addSides(z);
  }
  return { b, multiply, precondition };
}
