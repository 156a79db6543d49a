import { ProblemError } from "@wgfem/assembly";
import type { RankSystem } from "@wgfem/assembly/internal";

/** Names without their dash. A switch has no value. */
export type Options = Readonly<Record<string, string | undefined>>;

export const OPTIONS_PATH = ["solver", "options"];

/** A problem is data, so its options may steer the solver, but can neither load code nor name a file. */
export function parseOptions(text: unknown): Options {
  const refuse = (reason: string): never => {
    throw new ProblemError(OPTIONS_PATH, reason);
  };
  if (typeof text !== "string") return refuse('expected text, such as "-ksp_type gmres -pc_type gamg"');
  const options: Record<string, string | undefined> = {};
  for (const item of text
    .trim()
    .split(/\s+(?=-[a-z])/i)
    .filter(Boolean)) {
    const [, name, value] =
      /^-([a-z]\w*)(?:\s+(\S+))?$/i.exec(item) ?? refuse(`expected "-name" or "-name value", but found "${item}"`);
    const steersSolver =
      /(^|_)(ksp|pc|mat)_/.test(name) && !/python|shell|hpddm/i.test(item) && /^[\w.,+-]*$/.test(value ?? "");
    const hasViewer = /view|monitor|converged_r|print|dump|plot|draw|ooc/i.test(name) && value !== undefined;
    if (!steersSolver || hasViewer)
      refuse(`"${item}" is not taken from a problem. Give it in the environment variable PETSC_OPTIONS`);
    options[name.toLowerCase()] = value;
  }
  return options;
}

/** What completes the given options: CG with hypre for a definite system, and MUMPS for any other. */
export function defaultsFor({ isDefinite, isSymmetric }: RankSystem, given: Options, isDirect: boolean): Options {
  const { pc_type = isDirect || !isDefinite ? (isSymmetric ? "cholesky" : "lu") : "hypre" } = given;
  if (pc_type === "lu" || pc_type === "cholesky")
    return { ksp_type: "preonly", pc_type, pc_factor_mat_solver_type: "mumps" };
  const { ksp_type = isDefinite ? "cg" : "gmres" } = given;
  return {
    ksp_type,
    pc_type,
    ...(ksp_type === "cg" || ksp_type === "gmres" ? { ksp_norm_type: "unpreconditioned" } : {}),
  };
}
