// The two ways to solve a system that is in parts: by the scheme's own decomposition, or by a back end on all ranks.
import { SolveError, type LinearSolution } from "@wgfem/sparse";
import { isAccurate } from "@wgfem/sparse/internal";
import type { Steps } from "@wgfem/threads/internal";
import type { Options } from "../discretization.js";
import type { SolverBackend } from "../solver/backend.js";
import { isHopeless, weakLinkOf, type SolverReport } from "../solver/linear-solve.js";
import type { Parts } from "./parts.js";
import { privateSystems, Subdomains } from "./subdomains.js";

export interface PartsSolution {
  readonly solver: SolverReport;
  /** All slots. */
  readonly values: Float64Array;
  readonly warning?: string;
}

/** Steps of refinement with a back end, which measures its residual in its own way. */
const MOST_CORRECTIONS = 5;

function norm(vector: Float64Array, scales: Float64Array, power: 1 | -1): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += (power > 0 ? vector[i] * scales[i] : vector[i] / scales[i]) ** 2;
  return Math.sqrt(sum);
}

function accuracyOf(parts: Parts, x: Float64Array, r: Float64Array, iterations: number): LinearSolution {
  const scales = parts.scales();
  const [residual, given] = [norm(r, scales, 1), norm(parts.rightSide, scales, 1)];
  const backwardError = residual && residual / (norm(x, scales, -1) + given);
  return { x, iterations, residual: residual && residual / given, backwardError };
}

/** @returns A failure as a value, since all workers meet it at once and only the caller should throw. */
export function* solveSubdomains(
  parts: Parts,
  settings: { tolerance: number; maxIterations?: number },
): Steps<PartsSolution | SolveError> {
  const { group, discretization } = parts;
  const { definition, problem, mesh } = discretization;
  const subdomains = new Subdomains(parts);
  const { own } = subdomains;
  const history: number[] = [];
  const record = (residual: number): void => {
    history.push(residual);
    group.thread.report(0.8 + 0.2 * Math.max(0, Math.min(1, Math.log(residual) / Math.log(settings.tolerance) || 0)));
  };
  const interfaceProblem = {
    ...{ group, mesh, settings, own, record, degree: problem.degree, materials: problem.materials },
    ...{ subdomainOfCell: parts.pieces.ofCell, workers: parts.workers, stiffness: parts.stiffness },
    rightSideNorm: norm(parts.rightSide, parts.scales(), 1),
    systemOf: privateSystems(group),
  };
  let result;
  try {
    result = yield* definition.decomposition!.solve(interfaceProblem, problem.options as Options);
  } catch (error) {
    if (!(error instanceof SolveError) || error.reason !== "stalled") throw error;
    return SolveError.withHistory(error.message, history);
  }
  const values = yield* parts.complete(subdomains.expand(result.traces));

  // Each subdomain keeps its own value on a shared face.
  const { faceSize } = discretization.space;
  const { equations } = parts.numbering;
  const gaps: number[] = [];
  own.forEach(({ index, faces, starts }, i) =>
    faces.forEach((face, at) => {
      if (parts.pieces.ofCell[mesh.faceCells[2 * face]] === index) return;
      const gap = [];
      for (let slot = face * faceSize, row = starts[at]; slot < (face + 1) * faceSize; slot++)
        gap.push(equations[slot] < 0 ? 0 : result.traces[i][row++] - values[slot]);
      if (gap.some((value) => value !== 0)) gaps.push(face, ...gap);
    }),
  );
  const allGaps = yield* group.gather(Float64Array.from(gaps));
  for (let at = 0; at < allGaps.length; at += faceSize + 1)
    discretization.separate(allGaps[at], allGaps.subarray(at + 1, at + 1 + faceSize));

  const x = yield* group.thread.broadcast(() => parts.numbering.equationsFrom(values));
  const { residual, backwardError } = accuracyOf(parts, x, yield* parts.residualOf(x), 0);
  const solver = {
    method: result.method,
    iterations: history.length,
    residual,
    backwardError,
    subdomains: parts.pieces.count,
    history,
  };
  return { solver, values, warning: result.warning };
}

/** Each rank has one run of parts, and owns the rows that those are the first to meet. */
export function* solveOnRanks(
  parts: Parts,
  backend: SolverBackend,
  tolerance: number,
  maxIterations?: number,
): Steps<PartsSolution> {
  const { group, numbering, discretization, own, size } = parts;
  const rowAt = (part: number): number =>
    part < parts.pieces.count ? numbering.blockStarts[numbering.tables.blocksBefore[parts.starts[part]]] : size;
  const [start, end] = [rowAt(own[0].index), rowAt(own[own.length - 1].index + 1)];
  // Multigrid needs the constants to stay constants, and pivoting needs entries of one size.
  const isDefinite = discretization.system === "definite" || discretization.system === "usually definite";
  const scales = isDefinite ? undefined : parts.scales();

  const count = own.reduce((sum, { matrix }) => sum + matrix.values.length, 0);
  const [rows, columns, entries] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  let at = 0;
  for (const { matrix, equations } of own) {
    matrix.forEach((row, column, value) => {
      entries[at] = scales ? scales[equations[row]] * value * scales[equations[column]] : value;
      rows[at] = equations[row];
      columns[at++] = equations[column];
    });
  }
  const { faceSize } = discretization.space;
  const blockSize = numbering.blockStarts.every((row, block) => row === block * faceSize) ? faceSize : 1;
  const isSymmetric = discretization.system !== "unsymmetric";
  const solver = backend.prepare!({
    size,
    rowCount: end - start,
    blockSize,
    rows,
    columns,
    entries,
    isSymmetric,
    isDefinite,
    maxIterations,
  });
  const history: number[] = [];
  try {
    const x = new Float64Array(size);
    for (let step = 0, iterations = 0, r = parts.rightSide; ; step++) {
      const { residual, backwardError } = accuracyOf(parts, x, r, iterations);
      if (isAccurate({ x, iterations, residual, backwardError }, tolerance)) {
        if (isHopeless(residual, tolerance))
          throw new SolveError(
            "singular",
            `the system is singular to working precision. ${weakLinkOf(discretization.definition)}`,
          );
        const values = yield* parts.complete(
          own.map(({ equations }) => new Float64Array(equations.length).map((_, row) => x[equations[row]])),
        );
        return {
          solver: {
            method: backend.name,
            reason: solver.description || undefined,
            iterations,
            residual,
            backwardError,
            history,
          },
          values,
        };
      }
      if (step > MOST_CORRECTIONS || !Number.isFinite(residual))
        throw SolveError.withHistory(`${backend.name} left a residual of ${residual.toExponential(1)}`, history);
      const correction = solver.solve(
        r.slice(start, end).map((value, i) => value * (scales?.[start + i] ?? 1)),
        (0.3 * tolerance) / residual,
      );
      (yield* group.gather(correction.x)).forEach((value, i) => (x[i] += value * (scales?.[i] ?? 1)));
      iterations += correction.iterations ?? 0;
      for (const share of correction.history ?? []) history.push(share * residual);
      r = yield* parts.residualOf(x);
      yield* group.thread.pause();
    }
  } finally {
    solver.dispose();
  }
}
