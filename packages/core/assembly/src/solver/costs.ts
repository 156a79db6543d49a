// What a solve will cost, from the size of its mesh alone. The constants are fitted to the benchmark's cases. They
// need only be good enough to choose between methods, and do not depend on the machine, so neither does the choice.
import type { ProblemSize, SolverSettings } from "@wgfem/problem/internal";
import { SolveError } from "@wgfem/sparse";
import { polynomialCount } from "@wgfem/weak-operators/internal";
import type { SchemeDefinition } from "../definition.js";
import type { Options } from "../discretization.js";

/** On one thread. */
export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

export interface Costs {
  readonly unknowns: number;
  /** Of the matrix. */
  readonly entries: number;
  /** Of the mesh and the assembled system. */
  readonly system: Cost;
  readonly direct: Cost;
  /** Absent unless the scheme is elliptic, which it shows by naming its null space. */
  readonly multigrid?: Cost & { readonly secondsPerIteration: number };
  /** Of the whole solve, by the faster method. */
  readonly seconds: number;
}

/** For a cell with so many unknowns. */
export function secondsPerCell(unknowns: number, isSimplex: boolean): number {
  return (isSimplex ? 1 : 2.5) * (1.5e-6 + 1e-8 * unknowns ** 2 + 2e-10 * unknowns ** 3);
}

export function estimateCosts(definition: SchemeDefinition, size: ProblemSize): Costs {
  const { dimension, cells, facesPerCell, degree } = size;
  const options = size.options as Options;
  let [condensed, kept, perFace] = [0, 0, 0];
  for (const { shape, cell = -1, face = -1, faceComponents, condense = true, continuous } of Object.values(
    definition.unknowns(degree, options),
  )) {
    const components = shape === "vector" ? dimension : 1;
    const inCell = components * polynomialCount(dimension, cell);
    const own = condense === true && !continuous ? 0 : condense === "all but the mean" ? components : inCell;
    kept += own;
    condensed += inCell - own;
    perFace +=
      { cartesian: components, tangential: dimension - 1, normal: 1 }[faceComponents ?? "cartesian"] *
      polynomialCount(dimension - 1, face);
  }
  const faces = (cells * facesPerCell) / 2;
  const retained = kept + facesPerCell * perFace;
  const unknowns = faces * perFace + cells * kept;
  const entries = cells * retained ** 2 - faces * perFace ** 2;
  const system = {
    seconds: cells * secondsPerCell(condensed + retained, facesPerCell === dimension + 1),
    bytes: (80 + 40 * dimension) * faces + 8 * entries + 8 * cells * condensed * (retained + 2.5) + 50 * unknowns,
  };

  // The unknowns on a plane across the mesh, and what nested dissection makes of them.
  const separator = perFace * (faces / 3) ** (1 - 1 / dimension);
  const operations = (dimension === 2 ? 30 : 4) * separator ** 3;
  const factor = dimension === 2 ? 4 * separator ** 2 * Math.log2(faces) : 11 * separator ** 2;
  const direct = {
    seconds: operations / 17e9 + 1.6e-6 * faces + 1.5e-7 * entries,
    bytes: 8 * factor + 8 * entries + 60 * unknowns,
  };

  const nullSpaces = Object.values(definition.nullSpace?.(options) ?? {});
  const iterations = nullSpaces.length > 1 ? 200 : nullSpaces[0]?.modes === "rigid motions" ? 40 : 22;
  const secondsPerIteration = 3e-9 * entries + 2e-8 * unknowns;
  const multigrid =
    nullSpaces.length > 0
      ? {
          seconds: 0.15 + (iterations + 10) * secondsPerIteration,
          bytes: (150 + 8 * perFace) * unknowns + 4 * entries,
          secondsPerIteration,
        }
      : undefined;
  return {
    unknowns,
    entries,
    system,
    direct,
    multigrid,
    seconds: system.seconds + Math.min(direct.seconds, multigrid?.seconds ?? Infinity),
  };
}

export function gigabytes(bytes: number): string {
  return `${Number((bytes / 1e9).toPrecision(2))} GB`;
}

/** @throws SolveError if the problem cannot fit by any method that it allows. */
export function checkMemory(
  { unknowns, system, direct, multigrid }: Costs,
  method: SolverSettings["method"],
  limit: number,
): void {
  const iterative = system.bytes + (multigrid?.bytes ?? 80 * unknowns);
  const bytes = method === "direct" ? system.bytes + direct.bytes : iterative;
  if (bytes <= limit) return;
  throw new SolveError(
    "memory",
    `about ${Number(unknowns.toPrecision(2))} unknowns need about ${gigabytes(bytes)} of memory, and ${gigabytes(limit)} is available. ` +
      `Use a coarser mesh or a lower degree${iterative <= limit ? `, or an iteration such as solver: multigrid, which needs ${gigabytes(iterative)}` : ""}`,
  );
}
