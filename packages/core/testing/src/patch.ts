import type { AnyScheme, ProblemOf, Solution } from "@wgfem/assembly";
import { CheckError, Findings } from "./error.js";

/** What rounding may leave of the errors of a solution of size 1 on a domain of size 1. */
export interface PatchBounds {
  /** By default 1e-10. */
  readonly l2?: number;
  /** By default 100 times `l2`. */
  readonly h1?: number;
}

/**
 * The patch test: solves a problem whose `exact` lies in the scheme's space, and holds each of its fields to rounding.
 *
 * @throws CheckError if an error is larger.
 */
export async function checkPatch<S extends AnyScheme>(
  scheme: S,
  problem: ProblemOf<S>,
  { l2 = 1e-10, h1 = 100 * l2 }: PatchBounds = {},
): Promise<Solution> {
  const solution = await scheme.solve(problem);
  if (!solution.errors) throw new CheckError("The problem of a patch test must have an exact solution.");
  const findings = new Findings();
  for (const [field, errors] of Object.entries(solution.errors)) {
    findings.below(`the L² error of ${field}`, errors.l2, l2);
    if (errors.h1 !== undefined) findings.below(`the H¹ error of ${field}`, errors.h1, h1);
  }
  findings.conclude(`The patch test of ${scheme.name} at degree ${solution.degree}`);
  return solution;
}
