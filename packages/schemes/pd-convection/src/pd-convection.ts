import { defineScheme, primalDual, ProblemError, type ProblemOf } from "@wgfem/assembly";
import { gradient, interior, projectedJump, scaled, sum, weakGradient } from "@wgfem/weak-operators";
import { checkStreamlines } from "./streamlines.js";

/** A flow whose cosine with the normal is smaller than this runs along the face. */
const GRAZING = 1e-8;

/** From this degree on, a triangle has polynomials that vanish on its boundary. */
const FIRST_BUBBLE = 3;

/**
 * Pure convection, with no upwinding: {u₀, u_b} ∈ P_k × P_k and a multiplier λ ∈ P_{k−1}. With Lu = β·∇u + cu,
 *
 *     Σ_T w ⟨u₀ − u_b, v₀ − v_b⟩_∂T + τ₁ (Lu₀, Lv₀) + (β·∇_w v + cv₀, λ) = Σ_T τ₁ (f, Lv₀)
 *     Σ_T (β·∇_w u + cu₀, σ) − τ₂ h² (λ, σ) = (f, σ)
 *
 * The paper calls the solution λ and the multiplier u, and has the opposite sign of c.
 */
export const pdConvection = defineScheme(
  {
    ...primalDual,
    name: "pd-convection",
    equation: "β·∇u + cu = f",
    element: "degree k in the cells and on the faces, and a multiplier of degree k − 1",
    citation:
      "D. Li, C. Wang, J. Wang, Primal-dual weak Galerkin finite element methods for linear convection equations in non-divergence form",
    degree: { least: 1, default: 2 },
    system: ({ tau2 }) => (tau2 > 0 ? "definite" : "indefinite"),
    singular:
      "Some part of the domain is reached by no inflow and has no reaction, as on closed streamlines or where β = 0",

    coefficients: {
      velocity: { description: "β", shape: "vector", default: 0 },
      reaction: { description: "c", shape: "scalar", default: 0 },
      source: { description: "f", shape: "scalar", default: 0 },
    },
    conditions: { dirichlet: { description: "u, which is used where β·n < 0", shape: "scalar" } },
    allowsNone: true,
    options: {
      tau1: { description: "τ₁, the weight of the residual of u₀", default: 1, atLeast: 0 },
      tau2: {
        description: "τ₂. If it is positive, the multiplier is condensed and the system is definite",
        default: 1,
        atLeast: 0,
      },
    },

    check: checkStreamlines,
    strongForm: ({ u, velocity, reaction }, { add, multiply, gradient }) => ({
      source: add(multiply(velocity, gradient(u)), multiply(reaction, u)),
      dirichlet: u,
      jump: u,
    }),

    unknowns: (k, { tau1, tau2 }) => ({
      u: { cell: k, face: k, condense: tau1 > 0 || tau2 > 0 || k < FIRST_BUBBLE },
      multiplier: { cell: k - 1, condense: tau2 > 0, multiplier: true },
    }),

    cell(local, { velocity, reaction, source }) {
      const u = local.unknown("u");
      const { degree: k, extent, options, element } = local;
      // The equation is divided by this speed, and lengths by the extent, so that the τ keep their meaning in any units.
      const speed = local.followsPaper ? 1 : local.sizeOf(velocity) + local.sizeOf(reaction) * extent;
      if (speed === 0)
        throw new ProblemError(
          velocity.path,
          `is zero in ${element.mesh.describeCell(element.cell)}, and so is the reaction: nothing determines u there`,
        );
      const value = interior(u);
      const multiplier = interior(local.unknown("multiplier"));
      const test = scaled(1 / (speed * extent), multiplier);

      local.stabilize(projectedJump(u), 1);
      if (options.tau1 > 0) {
        const residual = sum(local.times(velocity, gradient(value), k + 1), local.times(reaction, value, k + 1));
        const weighted = scaled(options.tau1 / speed ** 2, residual);
        local.add(weighted, 1, residual);
        local.load(source, weighted);
      }
      local.couple(local.times(velocity, weakGradient(u, k - 1)), 1, test);
      local.couple(value, reaction, test);
      local.add(multiplier, -options.tau2 * (local.length / extent ** 2) ** 2, multiplier);
      local.load(source, test);
    },

    boundary(face, { dirichlet }, { velocity }) {
      if (face.cosineOf(velocity) < -GRAZING) {
        if (!dirichlet)
          throw new ProblemError(
            ["boundary"],
            `the flow enters through ${face.describe()}, which has no dirichlet condition`,
          );
        face.prescribe("u", dirichlet);
      } else if (dirichlet && !(dirichlet.isDerived && dirichlet.path[1] === "default")) {
        face.warn(
          dirichlet,
          () => `is not used on outflow faces, or where the flow runs along the boundary, as on ${face.describe()}.`,
        );
      }
    },
  },
  import.meta.url,
);

/** What `pdConvection.solve` takes. */
export type PdConvectionProblem = ProblemOf<typeof pdConvection>;
