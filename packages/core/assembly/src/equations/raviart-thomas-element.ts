import type { Datum } from "@wgfem/problem";
import { interior, raviartThomasGradient, scaled } from "@wgfem/weak-operators";
import type { CellForm } from "../forms/cell-form.js";

/**
 * Diffusion on simplices, with u₀ and u_b of degree k and the weak gradient in RT_k. It needs no stabilizer:
 *
 *     Σ_T (a∇_w u, ∇_w v) + (c u₀, v₀) = (f, v₀)
 */
export const raviartThomasElement = {
  element: "degree k in the cells and on the faces, with a Raviart–Thomas gradient, on simplices",
  unknowns: (k: number) => ({ u: { cell: k, face: k } }),

  cell(local: CellForm, { diffusion, reaction, source }: Record<"diffusion" | "reaction" | "source", Datum>): void {
    const u = local.unknown("u");
    const value = interior(u);
    const gradient = raviartThomasGradient(u, local.degree);
    local.add(gradient, diffusion, gradient);
    local.add(value, reaction, value);
    local.load(source, value);
  },

  outputs: {
    flux: (local: CellForm, { diffusion }: { diffusion: Datum }) =>
      scaled(-1, local.times(diffusion, raviartThomasGradient(local.unknown("u"), local.degree))),
  },
} as const;
