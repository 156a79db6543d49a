import { defineScheme, diffusionEquation, primalDual, type ProblemOf } from "@wgfem/assembly";
import {
  gradient,
  interior,
  mismatch,
  projectedJump,
  scaled,
  weakDivergence,
  weakGradient,
} from "@wgfem/weak-operators";

const VALUE_JUMP = { power: 3 };
const FLUX_JUMP = { power: 1 };

/** From this degree on, a triangle has polynomials that vanish on its boundary with their gradient. */
const FIRST_BUBBLE = 6;

/**
 * Interface problems with rough data. All derivatives are moved to the multiplier {λ₀, λ_b, λ_n} ∈ P_k × P_k × P_{k−1},
 * where λ_n stands for a∇λ·n. So u ∈ P_{k−1} lives in the cells alone, and all data enter as loads.
 *
 *     s(λ, σ) + B(u, σ) = (f, σ₀) − ⟨g, σ_n⟩_∂Ω − ⟨jump, σ_n⟩_Γ + ⟨fluxJump, σ_b⟩_Γ,      B(v, λ) = 0
 *     s(λ, σ) = Σ_T w₃ ⟨λ₀ − λ_b, σ₀ − σ_b⟩_∂T + w₁ ⟨a∇λ₀·n − λ_n, a∇σ₀·n − σ_n⟩_∂T + τ (λ₀, σ₀)
 *     B(u, σ) = Σ_T (a∇u − βu, ∇_w σ) − ⟨u, σ_n⟩_∂T + (cu, σ₀)
 *
 * The paper has w₃ = 1/h³, w₁ = 1/h and τ = 1.
 */
export const pdInterface = defineScheme(
  {
    ...primalDual,
    name: "pd-interface",
    equation: "−∇·(a∇u) + ∇·(βu) + cu = f",
    element: "degree k − 1 in the cells alone, and a multiplier of degree k with its flux on the faces",
    citation: "W. Cao, C. Wang, J. Wang, J. Comput. Phys. (2022), arXiv:2010.14564",
    degree: { least: 1, default: 2 },

    coefficients: { ...diffusionEquation.coefficients, velocity: { description: "β", shape: "vector", default: 0 } },
    conditions: { dirichlet: { description: "u, which need only be square integrable", shape: "scalar" } },
    jumps: {
      jump: { description: "u on the first side minus u on the second", shape: "scalar" },
      fluxJump: { description: "(a∇u − βu)·n summed over both sides", shape: "scalar" },
    },
    options: {
      tau: {
        description: "τ. With 0 the outflows balance; the paper's stabilizer has 1",
        default: undefined,
        atLeast: 0,
      },
      condense: { description: "false keeps λ₀ in the global system", default: true },
    },
    fields: { ...diffusionEquation.fields, ...primalDual.fields },

    strongForm({ u, diffusion, velocity, reaction, normal }, { subtract, multiply, gradient, divergence }) {
      const inflow = subtract(multiply(diffusion, gradient(u)), multiply(u, velocity));
      return {
        source: subtract(multiply(reaction, u), divergence(inflow)),
        dirichlet: u,
        jump: u,
        fluxJump: multiply(inflow, normal),
      };
    },

    // In this system it is u that enforces a constraint.
    unknowns: (k, { condense }) => ({
      multiplier: { cell: k, face: k, condense: condense && k < FIRST_BUBBLE },
      conormal: { shape: "vector", face: k - 1, faceComponents: "normal" },
      u: { cell: k - 1, condense: false, multiplier: true },
    }),

    cell(local, { diffusion, velocity, reaction, source }) {
      const multiplier = local.unknown("multiplier");
      const conormal = local.unknown("conormal");
      const { degree: k, extent } = local;
      // The weights follow the largest term at the scale of the cell, so that no contrast lets one region drown another.
      const h = local.followsPaper ? 0 : local.element.diameter / 4;
      const a = local.sizeOf(diffusion) + h * local.sizeOf(velocity) + h * h * local.sizeOf(reaction);
      const test = interior(multiplier);
      const u = interior(local.unknown("u"));
      const tau = local.options.tau ?? (local.followsPaper ? 1 : 0);
      local.stabilize(projectedJump(multiplier), 1, VALUE_JUMP, a * extent ** 2);
      local.stabilize(mismatch(local.times(diffusion, gradient(test)), conormal), 1, FLUX_JUMP, extent ** 2 / a);
      local.add(test, (tau * a) / extent ** 2, test);

      // Projected onto degree k, a∇u needs neither the derivative of a nor its values on the faces.
      if (k > 1) local.couple(local.times(diffusion, gradient(u), k), 1, weakGradient(multiplier, k));
      local.couple(local.times(velocity, weakGradient(multiplier, k - 1)), -1, u);
      local.couple(weakDivergence(conormal, k - 1), -1, u);
      local.couple(local.times(reaction, test, k - 1), 1, u);
      local.load(source, test);
    },

    boundary(face, { dirichlet }) {
      face.block("multiplier");
      if (dirichlet) face.loadNormally("conormal", -1, dirichlet);
    },

    interface(face, { jump, fluxJump }) {
      if (jump) face.loadNormally("conormal", -1, jump);
      if (fluxJump) face.load("multiplier", fluxJump);
    },

    outputs: {
      flux: (local, { diffusion }) =>
        scaled(-1, local.times(diffusion, gradient(interior(local.unknown("u"))), local.degree - 1)),
    },
    integrals: (face) => ({ outflow: -face.reaction("multiplier")[0] }),
  },
  import.meta.url,
);

/** What `pdInterface.solve` takes. */
export type PdInterfaceProblem = ProblemOf<typeof pdInterface>;
