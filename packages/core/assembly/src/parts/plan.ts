import type { Pieces } from "@wgfem/mesh";
import { ProblemError } from "@wgfem/problem";
import type { ResolvedProblem, SolverSettings } from "@wgfem/problem/internal";
import type { SchemeDefinition } from "../definition.js";
import { distributedBackendOf } from "../solver/backend.js";
import { partitionMesh, piecesOfLabels } from "./partition.js";

export interface Division {
  /** Those of a scheme with a decomposition. */
  readonly subdomains?: Pieces;
  /** Those in which the system is assembled, unless it is whole. */
  readonly parts?: Pieces;
}

/** Without a count, a subdomain has at most about this many cells. In 3D, its dense interface grows faster than they do. */
const DEFAULT_CELLS = { 2: 8000, 3: 1000 };

/** Whether a system is assembled whole, in a part for each subdomain, or in one for each rank. It needs no mesh. */
export function divisionKind(
  { decomposition }: SchemeDefinition,
  solver: SolverSettings,
): "whole" | "subdomains" | "ranks" {
  const distributed = distributedBackendOf(solver);
  if (distributed) return distributed.prepare ? "ranks" : "subdomains";
  return decomposition && !solver.backend && solver.method === "auto" ? "subdomains" : "whole";
}

/** @throws ProblemError if the problem cannot be divided as it asks, or cannot use its ranks. */
export function planDivision(definition: SchemeDefinition, { mesh, options, solver }: ResolvedProblem): Division {
  const { name, decomposition } = definition;
  const ranks = distributedBackendOf(solver)?.size ?? 1;
  if (solver.method === "petsc")
    throw new ProblemError(["solver"], 'in a program, give `solver: await petsc()`, from "@wgfem/distributed"');
  let subdomains;
  const path = ["options", decomposition?.option ?? ""];
  if (decomposition) {
    const usual = Math.max(4, ranks, 2 ** Math.ceil(Math.log2(mesh.cellCount / DEFAULT_CELLS[mesh.dimension])));
    const given = (options[decomposition.option] as number | Int32Array | undefined) ?? Math.min(mesh.cellCount, usual);
    if (typeof given === "number" && given > mesh.cellCount)
      throw new ProblemError(path, `asks for ${given} subdomains, but the mesh has only ${mesh.cellCount} cells`);
    subdomains = typeof given === "number" ? partitionMesh(mesh, given) : piecesOfLabels(mesh, given);
  }
  const kind = divisionKind(definition, solver);
  if (kind === "whole") return { subdomains };
  if (kind === "ranks") {
    if (ranks > mesh.cellCount)
      throw new ProblemError(["mesh"], `has only ${mesh.cellCount} cells for ${ranks} ranks; start fewer`);
    return { subdomains, parts: partitionMesh(mesh, ranks) };
  }
  if (!subdomains) {
    throw new ProblemError(
      ["solver"],
      `the scheme ${name} cannot use ${ranks} ranks by itself. Set solver to petsc, or for diffusion use the scheme domain-decomposition`,
    );
  }
  if (subdomains.count < ranks)
    throw new ProblemError(path, `gives ${subdomains.count} subdomains, too few for ${ranks} ranks`);
  return { subdomains, parts: subdomains };
}
