import { SolveError } from "@wgfem/sparse";
import { accuracyOf, isAccurate } from "@wgfem/sparse/internal";
import type { Steps } from "@wgfem/threads/internal";
import type { DistributedBackend } from "../solver/backend.js";
import { isHopeless, weakLinkOf } from "../solver/linear-solve.js";
import type { Parts, PartsSolution } from "./parts.js";

/** Steps of refinement with a back end, which measures its residual in its own way. */
const MOST_CORRECTIONS = 5;

/**
 * Solves a system in parts by a back end on all ranks. Each rank has one run of parts, and owns the rows that those are
 * the first to meet.
 */
export function* solveOnRanks(
  parts: Parts,
  backend: DistributedBackend,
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
  const whole = parts.wholeSystem();
  const history: number[] = [];
  try {
    const x = new Float64Array(size);
    for (let step = 0, iterations = 0, r = parts.rightSide; ; step++) {
      const solution = yield* accuracyOf(whole, x, r, iterations);
      const { residual, backwardError } = solution;
      if (isAccurate(solution, tolerance)) {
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
      if (step > MOST_CORRECTIONS)
        throw SolveError.withHistory(`${backend.name} left a residual of ${residual.toExponential(1)}`, history);
      const correction = solver.solve(
        r.slice(start, end).map((value, i) => value * (scales?.[start + i] ?? 1)),
        (0.3 * tolerance) / residual,
      );
      (yield* group.gather(correction.x)).forEach((value, i) => (x[i] += value * (scales?.[i] ?? 1)));
      iterations += correction.iterations;
      for (const share of correction.history) history.push(share * residual);
      r = yield* parts.residualOf(x);
      yield* group.thread.pause();
    }
  } finally {
    solver.dispose();
  }
}
