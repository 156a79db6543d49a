import { SolveError } from "@wgfem/sparse";
import { accuracyOf } from "@wgfem/sparse/internal";
import type { Steps } from "@wgfem/threads/internal";
import type { Options } from "../discretization.js";
import type { Parts, PartsSolution } from "./parts.js";
import { privateSystems, Subdomains } from "./subdomains.js";

/**
 * Solves a system in parts by the scheme's own decomposition.
 *
 * @returns A stall as a value, since all workers meet it at once and only the caller should throw.
 */
export function* solveSubdomains(
  parts: Parts,
  settings: { tolerance: number; maxIterations?: number },
): Steps<PartsSolution | SolveError> {
  const { group, discretization } = parts;
  const { definition, problem, mesh } = discretization;
  const subdomains = new Subdomains(parts);
  const { own } = subdomains;
  const whole = parts.wholeSystem();
  const history: number[] = [];
  const record = (residual: number): void => {
    history.push(residual);
    group.thread.report(0.8 + 0.2 * Math.max(0, Math.min(1, Math.log(residual) / Math.log(settings.tolerance) || 0)));
  };
  const interfaceProblem = {
    ...{ group, mesh, settings, own, record, materials: problem.materials },
    ...{ subdomainOfCell: parts.pieces.ofCell, workers: parts.workers, stiffness: parts.stiffness },
    rightSideNorm: Math.sqrt(yield* whole.vectors.squares(whole.b, whole.scales)),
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
  const { residual, backwardError } = yield* accuracyOf(whole, x, yield* parts.residualOf(x), 0);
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
