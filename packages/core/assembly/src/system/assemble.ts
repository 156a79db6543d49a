import { ProblemError } from "@wgfem/problem";
import { allocate } from "@wgfem/threads/internal";
import type { Options } from "../discretization.js";
import type { Job } from "../parallel/job.js";
import type { AssemblyInput } from "../parallel/tasks.js";
import type { Assembled } from "./assembled.js";
import { findFloatingPieces, type FloatingPiece } from "./null-modes.js";
import { cancelImbalance, imbalanceOf, pinModes } from "./null-space.js";

// Shares of imbalance: one that is rounding, one that is worth a warning, and one that is a fault in the data.
const ROUNDING = 1e-13;
const NOTICEABLE = 1e-6;
const WRONG = 1e-3;

/** How much finer the rules are that tell an imbalance of the data from one of their quadrature. */
const FINER_RULE = 8;

export interface Assembly<System> {
  readonly assembler: System;
  readonly floating: readonly FloatingPiece[];
}

/** The global system, made regular where the problem leaves a null space. */
export async function assemble<System extends Assembled>(
  job: Job,
  run: (input: AssemblyInput) => Promise<System>,
): Promise<Assembly<System>> {
  const { definition, problem, warnings } = job;
  definition.check?.({
    mesh: problem.mesh,
    degree: problem.degree,
    options: problem.options as Options,
    materials: problem.materials.list.map(({ coefficients }) => coefficients),
    materialOfCell: problem.materials.ofCell,
    boundary: problem.boundary as never,
    warn: (warning) => void warnings.push(warning),
  });

  let assembler = await run({});
  const floating = findFloatingPieces(assembler.discretization, assembler.anchors);
  warnings.push(...assembler.discretization.warnings);
  if (floating.length === 0) return { assembler, floating };

  // The data would have to balance against a null vector of the adjoint, which is not known.
  if (assembler.discretization.system === "unsymmetric") {
    const { definition: free, unknown, cells } = floating[0];
    throw new ProblemError(
      ["boundary"],
      `nothing fixes the ${free.modes} in ${unknown.name} round ${problem.mesh.describeCell(cells[0])}. With convection, some face needs a dirichlet or robin condition`,
    );
  }

  const coarse = floating.map((piece) => imbalanceOf(assembler, piece));
  const extraRuleDegree = coarse.some(({ share }) => share > NOTICEABLE) ? FINER_RULE : 0;
  if (extraRuleDegree > 0) assembler = await run({ extraRuleDegree });
  const imbalances = floating.map((piece) => imbalanceOf(assembler, piece));

  const extraLoad = allocate(Float64Array, assembler.discretization.slotCount);
  floating.forEach((piece, i) => {
    const { share, loads } = imbalances[i];
    const isWhole = piece.cells.length === problem.mesh.cellCount;
    const where = isWhole ? "" : ` on the piece of the mesh that holds ${problem.mesh.describeCell(piece.cells[0])}`;
    const amount = `${Number((100 * share).toPrecision(2))} % of their size${where}`;
    const uncertainty = Math.hypot(...loads.map((load, j) => load - coarse[i].loads[j]));
    if (share > WRONG && Math.hypot(...loads) > 2 * uncertainty) {
      throw new ProblemError(["boundary"], `the data are out of balance by ${amount}: ${piece.definition.unbalanced}`);
    }
    if (share > NOTICEABLE)
      warnings.push(`The data are out of balance by ${amount}. The difference was spread over the cells.`);
    if (!isWhole || piece.unknown.components > 1) {
      warnings.push(
        `No condition fixes the ${piece.definition.modes} in ${piece.unknown.name}${where}, so they were removed.`,
      );
    }
    cancelImbalance(piece, imbalances[i], extraLoad);
  });
  if (imbalances.some(({ share }) => share > ROUNDING)) assembler = await run({ extraRuleDegree, extraLoad });

  for (const piece of floating) pinModes(assembler, piece);
  return { assembler, floating };
}
