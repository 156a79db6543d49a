import type { MeshLimits } from "@wgfem/mesh-io";
import type { ProblemLimits } from "@wgfem/problem-file";
import { InputError } from "../failure.js";

const OWNERS: Record<keyof MeshLimits, "mesh"> & Record<keyof ProblemLimits, "problem"> = {
  fileBytes: "mesh",
  unpackedBytes: "mesh",
  cells: "mesh",
  problemBytes: "problem",
  aliasValues: "problem",
};

/** From the flags `--limit name=N`. */
export function limitsOf({ limit = [] }: { readonly limit?: readonly string[] }): {
  mesh: Partial<MeshLimits>;
  problem: Partial<ProblemLimits>;
} {
  const limits: Record<"mesh" | "problem", Record<string, number>> = { mesh: {}, problem: {} };
  for (const text of limit) {
    const [, name = "", value] = /^(\w+)=(.+)$/.exec(text) ?? [];
    if (!Object.hasOwn(OWNERS, name))
      throw new InputError(`--limit ${text}: expected name=N, with one of ${Object.keys(OWNERS).join(", ")}`);
    if (!Number.isSafeInteger(Number(value)) || Number(value) < 1)
      throw new InputError(`--limit ${text}: expected a whole number from 1 up, as 3e9`);
    limits[OWNERS[name as keyof typeof OWNERS]][name] = Number(value);
  }
  return limits;
}
