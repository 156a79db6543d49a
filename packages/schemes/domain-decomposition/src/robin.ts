// The paper's iteration, plain and accelerated.
import { SolveError } from "@wgfem/assembly";
import type { SkeletonProblem, SkeletonSolution } from "@wgfem/assembly/internal";
import { krylov } from "@wgfem/sparse/internal";
import type { Steps } from "@wgfem/threads/internal";
import { DenseFactor } from "./dense-factor.js";
import { Skeleton, type Side } from "./skeleton.js";

const MOST_SWEEPS = 20_000;
const MOST_GMRES_STEPS = 3000;
const RESTART = 300;

/**
 * All subdomains solve with the Robin data r of the last sweep, and send new data across:
 *
 *     (S_j + βB) u_j = g_j + B r_j,     r_i ← 2β u_j − r_j.
 *
 * On a face e, the mass matrix B is |e| times the identity. The state is s = √(|e|/β) r, in which a sweep is the
 * affine map s ↦ Ts + s¹, and T never makes a vector longer.
 */
class Sweep {
  readonly skeleton: Skeleton;
  /** Those of the last sweep. */
  readonly u: Float64Array;

  private readonly factors: DenseFactor[] = [];
  private readonly traces: Float64Array[];
  /** √(β|e|) */
  private readonly weights: Float64Array;
  private readonly loads: Float64Array;
  private readonly outgoing: Float64Array;

  private constructor(problem: SkeletonProblem, beta: number | undefined) {
    const skeleton = (this.skeleton = new Skeleton(problem));
    [this.u, this.loads, this.outgoing] = [0, 1, 2].map(() => new Float64Array(skeleton.size));
    this.traces = skeleton.split(this.u);
    this.weights = skeleton.bySide((side) =>
      Math.sqrt((beta ?? chooseBeta(problem, side)) * problem.mesh.faceMeasures[side.face]),
    );
  }

  static *create(problem: SkeletonProblem, beta: number | undefined): Steps<Sweep> {
    const sweep = new Sweep(problem, beta);
    for (const [place, subdomain] of problem.own.entries()) {
      const { matrix, rightSide } = yield* subdomain.condense();
      sweep.skeleton.part(sweep.loads, place).set(rightSide);
      sweep.skeleton.part(sweep.weights, place).forEach((weight, row) => matrix.add(row, row, weight * weight));
      sweep.factors.push(new DenseFactor(matrix));
    }
    return sweep;
  }

  /** next ← Ts + load · s¹ */
  *apply(s: Float64Array, next: Float64Array, load = 1): Steps {
    const { u, weights, loads, outgoing, factors, traces } = this;
    for (let row = 0; row < u.length; row++) u[row] = load * loads[row] + weights[row] * s[row];
    for (let place = 0; place < factors.length; place++) factors[place].solve(traces[place]);
    for (let row = 0; row < u.length; row++) outgoing[row] = 2 * weights[row] * u[row] - s[row];
    yield* this.skeleton.swap(outgoing, next);
  }
}

/**
 * β = ā max(6.5, 1.5 √(L/h)) / L, for a domain of size L and a face of size h: a fit to the best β on a square. Across
 * a jump, ā is the harmonic mean, so that the softer side damps the error whatever the contrast.
 */
function chooseBeta({ mesh, materials }: SkeletonProblem, { face, cell, other }: Side): number {
  const { dimension } = mesh;
  const resistanceOf = (at: number): number => {
    const { diffusion } = materials.list[materials.ofCell[at]].coefficients;
    const a = diffusion.atCentroid(at);
    const n = mesh.faceNormals.subarray(3 * face, 3 * face + dimension);
    return (
      1 /
      (diffusion.size === 1
        ? a[0]
        : n.reduce((sum, _, i) => n.reduce((row, __, j) => row + n[i] * a[i * dimension + j] * n[j], sum), 0))
    );
  };
  const extent = mesh.measure ** (1 / dimension);
  const size = (mesh.cellMeasures[cell] + mesh.cellMeasures[other]) ** (1 / dimension);
  return (2 / (resistanceOf(cell) + resistanceOf(other))) * (Math.max(6.5, 1.5 * Math.sqrt(extent / size)) / extent);
}

/** Until ‖sᵐ − sᵐ⁻¹‖ ≤ tolerance · ‖s¹‖, or for exactly so many sweeps. */
export function* solveBySweeps(problem: SkeletonProblem, beta?: number, sweeps?: number): Steps<SkeletonSolution> {
  const { tolerance, maxIterations = MOST_SWEEPS } = problem.settings;
  const sweep = yield* Sweep.create(problem, beta);
  const { skeleton } = sweep;
  let [s, next] = [0, 1].map(() => new Float64Array(skeleton.size));
  for (let count = 1, first; ; count++) {
    yield* sweep.apply(s, next);
    for (let row = 0; row < s.length; row++) s[row] -= next[row];
    const change = yield* skeleton.norm(s);
    const residual = change && change / (first ??= change);
    problem.record(residual);
    [s, next] = [next, s];

    const isDone = !(residual > tolerance);
    if (sweeps === undefined ? !isDone && count < maxIterations : count < sweeps) continue;
    const shortfall = `reached a residual of ${residual.toExponential(1)} in ${count} sweeps, short of the tolerance ${tolerance.toExponential()}`;
    if (!isDone && sweeps === undefined) throw new SolveError("stalled", `the Robin iteration ${shortfall}`);
    return {
      method: "robin",
      traces: skeleton.split(sweep.u),
      warning: isDone ? undefined : `The Robin iteration ${shortfall}.`,
    };
  }
}

/** (I − T)s = s¹, with one sweep for each step. */
export function* solveByGmres(problem: SkeletonProblem, beta?: number): Steps<SkeletonSolution> {
  const { tolerance, maxIterations = MOST_GMRES_STEPS } = problem.settings;
  const sweep = yield* Sweep.create(problem, beta);
  const { size } = sweep.skeleton;
  const first = new Float64Array(size);
  yield* sweep.apply(new Float64Array(size), first);
  function* multiply(s: Float64Array, y: Float64Array): Steps {
    yield* sweep.apply(s, y, 0);
    for (let row = 0; row < size; row++) y[row] = s[row] - y[row];
  }
  const { x } = yield* krylov.gmres(problem.systemOf(multiply, first, new Float64Array(size).fill(1)), undefined, {
    tolerance,
    maxIterations,
    restart: RESTART,
    onProgress: (_, residual) => problem.record(residual),
  });
  yield* sweep.apply(x, first);
  return { method: "gmres", traces: sweep.skeleton.split(sweep.u) };
}
