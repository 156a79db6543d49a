import type { Datum } from "@wgfem/problem";
import { linearExtension, projectedJump, scaled, weakGradient, type Operator } from "@wgfem/weak-operators";
import type { CellForm } from "../forms/cell-form.js";
import type { Stabilization } from "../forms/stabilizer.js";

/**
 * The lowest-order element that is one constant u_b on each face. Inside a cell it is s(u_b), the linear function that
 * fits those best:
 *
 *     Σ_T (a∇_w u, ∇_w v) + (c s(u), s(v)) + w ⟨Q_b s(u) − u_b, Q_b s(v) − v_b⟩_∂T = (f, s(v))
 *
 * The cell part u₀ only stores s(u_b): no term but the stabilizer sees it, so condensing it is the least-squares fit.
 */
export const faceElement = {
  element: "one constant on each face, extended into the cells by a linear fit",
  degree: { least: 1, most: 1, default: 1 },
  unknowns: () => ({ u: { cell: 1, face: 0 } }),

  /** Adds the terms above, and returns s and ∇_w. */
  cell(
    local: CellForm,
    { diffusion, reaction, source }: Record<"diffusion" | "reaction" | "source", Datum>,
    how?: Stabilization,
  ): Record<"value" | "gradient", Operator> {
    const u = local.unknown("u");
    const value = linearExtension(u);
    const gradient = weakGradient(u, 0);
    local.add(gradient, diffusion, gradient);
    local.add(value, reaction, value);
    local.stabilize(projectedJump(u), diffusion, how);
    local.load(source, value);
    return { value, gradient };
  },

  outputs: {
    u: (local: CellForm) => linearExtension(local.unknown("u")),
    flux: (local: CellForm, { diffusion }: { diffusion: Datum }) =>
      scaled(-1, local.times(diffusion, weakGradient(local.unknown("u"), 0))),
  },
} as const;
