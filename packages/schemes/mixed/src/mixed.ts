import { defineScheme, diffusionEquation, type ProblemOf, type Solution } from "@wgfem/assembly";
import { interior, projectedJump, scaled, weakGradient } from "@wgfem/weak-operators";

/** The paper's ρ weighs the jump of the flux, so in the hybrid form it divides. */
const ON_THE_FLUX = { factorPower: -1 };

/**
 * The mixed method, with a flux {q₀, q_b} of degree k and u of degree k + 1, solved in hybrid form. A multiplier
 * λ ∈ P_k ties the two sides of each q_b together, and {u, λ} is then an ordinary weak function:
 *
 *     (a⁻¹q₀, v) = −(∇_w{u, λ}, v),     q_b·n = q₀·n + w (Q_b u − λ),
 *     Σ_T −(q₀, ∇_w{v, μ}) + (c u, v) + w ⟨Q_b u − λ, Q_b v − μ⟩_∂T = (f, v).
 *
 * The paper has w = 1/(ρh).
 */
export const mixed = defineScheme(
  {
    ...diffusionEquation,
    name: "mixed",
    element: "a flux of degree k in the cells and on the faces, and u of degree k + 1",
    citation: "J. Wang, X. Ye, Math. Comp. 83 (2014) 2101–2126",
    dimensions: [2, 3],
    degree: { least: 0, default: 1 },

    unknowns: (k) => ({ u: { cell: k + 1, face: k } }),

    cell(local, { diffusion, reaction, source }) {
      const u = local.unknown("u");
      const value = interior(u);
      const gradient = weakGradient(u, local.degree);
      local.add(gradient, 1, local.timesHarmonically(diffusion, gradient));
      local.add(value, reaction, value);
      local.stabilize(projectedJump(u), diffusion, ON_THE_FLUX);
      local.load(source, value);
    },

    outputs: {
      flux: (local, { diffusion }) =>
        scaled(-1, local.timesHarmonically(diffusion, weakGradient(local.unknown("u"), local.degree))),
    },
  },
  import.meta.url,
);

/** What `mixed.solve` takes. */
export type MixedProblem = ProblemOf<typeof mixed>;

/** The paper's unknown q_b·n on a face, along the face's own normal, as coefficients. The first is its mean. */
export function faceFlux(solution: Pick<Solution, "multiplier">, face: number): Float64Array {
  return solution.multiplier("u", face).map((inflow) => -inflow);
}
