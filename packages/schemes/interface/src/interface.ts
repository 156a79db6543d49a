import {
  defineScheme,
  diffusionEquation,
  diffusionInterfaces,
  raviartThomasElement,
  requireSimplices,
  type ProblemOf,
} from "@wgfem/assembly";

/**
 * Diffusion across interfaces, with u₀ and u_b of degree k and the weak gradient in RT_k. It needs no stabilizer:
 *
 *     Σ_T (a∇_w u, ∇_w v) + (c u₀, v₀) = (f, v₀) + ⟨fluxJump, v_b⟩_Γ,     u_b¹ − u_b² = Q_b jump on Γ.
 *
 * The paper enforces the jump by a multiplier λ. Here it is built into the unknowns, which keeps the system definite,
 * and `solution.multiplier` recovers λ. (`interface` is a reserved word, hence the name.)
 */
export const interfaceScheme = defineScheme(
  {
    ...diffusionEquation,
    ...diffusionInterfaces,
    ...raviartThomasElement,
    name: "interface",
    citation: "L. Mu, J. Wang, G. Wei, X. Ye, S. Zhao, J. Comput. Phys. 250 (2013) 106–125",
    dimensions: [2, 3],
    degree: { least: 0, default: 1 },
    stabilizer: false,

    check: ({ mesh }) => requireSimplices(mesh, ["mesh"], "the scheme interface", "The scheme elliptic"),
  },
  import.meta.url,
);

/** What `interfaceScheme.solve` takes. */
export type InterfaceProblem = ProblemOf<typeof interfaceScheme>;
