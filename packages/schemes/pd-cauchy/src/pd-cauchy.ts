import { defineScheme, diffusionEquation, primalDual, type ProblemOf } from "@wgfem/assembly";
import { interior, projectedJump, scaled, weakGradient } from "@wgfem/weak-operators";
import { checkData } from "./data.js";

const MULTIPLIER_JUMP = { sign: -1 };

/**
 * Where the data are more than enough, harmonic polynomials are null vectors of the multiplier alone. This share of
 * (λ₀, μ₀) picks the least multiplier. The true one is zero, so the term is consistent.
 */
const LEAST_MULTIPLIER = 1e-8;

/**
 * Other harmonic functions are nearly such null vectors, and with the paper's weights they cost up to an order of
 * convergence. This share of (a∇_w λ, ∇_w μ) holds them down, and keeps each cell's balance.
 */
const SMOOTH_MULTIPLIER = 1e-3;

/**
 * The Cauchy problem, in which a boundary face has both conditions, one or none. The solution and its multiplier are
 * both weak functions in P_k × P_k, and λ_b = 0 wherever the flux is not given.
 *
 *     Σ_T w ⟨u₀ − u_b, v₀ − v_b⟩_∂T − (a∇_w v, ∇_w λ) = 0
 *     Σ_T w ⟨λ₀ − λ_b, μ₀ − μ_b⟩_∂T + (a∇_w u, ∇_w μ) = (f, μ₀) + ⟨g, μ_b⟩
 */
export const pdCauchy = defineScheme(
  {
    ...primalDual,
    name: "pd-cauchy",
    equation: "−∇·(a∇u) = f",
    element: "degree k in the cells and on the faces, for the solution and for the multiplier",
    citation: "C. Wang, J. Comput. Appl. Math. (2019) 112629",
    degree: { least: 1, default: 2 },
    singular:
      "The data determine u too weakly on this mesh. Give data on more of the boundary, or use a lower degree or a coarser mesh",

    coefficients: {
      diffusion: diffusionEquation.coefficients.diffusion,
      source: diffusionEquation.coefficients.source,
    },
    conditions: {
      dirichlet: { description: "u", shape: "scalar", independent: true },
      neumann: { description: "a∇u·n", shape: "scalar", independent: true },
    },
    allowsNone: true,
    fields: { ...diffusionEquation.fields, ...primalDual.fields },

    check: checkData,
    strongForm: (symbols, calculus) => diffusionEquation.strongForm(symbols, calculus),

    unknowns: (k) => ({ u: { cell: k, face: k }, multiplier: { cell: k, face: k, multiplier: true } }),

    // The second equation is negated, which makes the system symmetric.
    cell(local, { diffusion, source }) {
      const u = local.unknown("u");
      const multiplier = local.unknown("multiplier");
      const k = local.degree;
      const test = interior(multiplier);
      const slope = weakGradient(multiplier, k - 1);
      local.stabilize(projectedJump(u), diffusion);
      local.stabilize(projectedJump(multiplier), diffusion, MULTIPLIER_JUMP);
      local.couple(local.times(diffusion, weakGradient(u, k - 1)), -1, slope);
      if (!local.followsPaper) local.add(scaled(-SMOOTH_MULTIPLIER, slope), diffusion, slope);
      local.add(test, (-LEAST_MULTIPLIER * local.sizeOf(diffusion)) / local.extent ** 2, test);
      local.load(source, scaled(-1, test));
    },

    boundary(face, { dirichlet, neumann }) {
      if (dirichlet) face.prescribe("u", dirichlet);
      if (neumann) face.load("multiplier", neumann, -1);
      else face.block("multiplier");
    },

    outputs: {
      flux: (local, { diffusion }) =>
        scaled(-1, local.times(diffusion, weakGradient(local.unknown("u"), local.degree - 1))),
    },
    integrals: (face) => ({ outflow: face.reaction("multiplier")[0] }),
  },
  import.meta.url,
);

/** What `pdCauchy.solve` takes. */
export type PdCauchyProblem = ProblemOf<typeof pdCauchy>;
