import {
  defineScheme,
  primalDual,
  ProblemError,
  requireSimplices,
  type DegreeRule,
  type ProblemOf,
} from "@wgfem/assembly";
import { diagonalSum, gradient, interior, mismatch, projectedJump, scaled, weakHessian } from "@wgfem/weak-operators";

const VALUE_JUMP = { power: 3 };
const SLOPE_JUMP = { power: 1 };

/** From this degree on, a triangle has polynomials that vanish on its boundary with their gradient. */
const FIRST_BUBBLE = 6;

/**
 * Equations in non-divergence form. Of the weak functions {u₀, u_b, u_g} ∈ P_k × P_k × P_{k−1} that meet the equation
 * against all multipliers σ, it finds the one of least jumps. Here u_g stands for the gradient on the faces.
 *
 *     Σ_T w³ ⟨u₀ − u_b, v₀ − v_b⟩_∂T + w ⟨∇u₀ − u_g, ∇v₀ − v_g⟩_∂T − (a : D²_w v, λ) = 0
 *     Σ_T −(a : D²_w u, σ) = (f, σ)
 *
 * The paper has w = 1/h. In its C⁰ element u₀ is continuous, and there is no u_b.
 */
export const pdNondivergence = defineScheme(
  {
    ...primalDual,
    name: "pd-nondivergence",
    equation: "−a : D²u = f",
    element: "degree k with its gradient on the faces, and a multiplier of degree k − 1",
    citation: "C. Wang, J. Wang, Math. Comp. 87 (2018) 515–545",
    degree: { least: 2, default: 2 },

    coefficients: {
      diffusion: {
        description: "a, a scalar or a symmetric matrix. It may jump",
        shape: "tensor",
        default: 1,
        above: 0,
      },
      source: { description: "f", shape: "scalar", default: 0 },
    },
    conditions: { dirichlet: { description: "u", shape: "scalar" } },
    options: {
      element: {
        description: "continuous is the C⁰ element, for simplices",
        default: "general",
        choices: ["general", "continuous"],
      },
      multiplierDegree: {
        description: "k - 1, which is auto, or k - 2",
        default: "auto",
        choices: ["auto"],
        variables: ["k"],
      },
    },

    check({ mesh, degree, options }) {
      if (multiplierDegree(degree, options.multiplierDegree) >= degree)
        throw new ProblemError(["options", "multiplierDegree"], "must be k - 1 or k - 2");
      if (options.element === "continuous")
        requireSimplices(mesh, ["options", "element"], "the continuous element", "The general one");
    },

    strongForm: ({ u, diffusion }, { multiply, doubleDot, gradient }) => ({
      source: multiply(-1, doubleDot(diffusion, gradient(gradient(u)))),
      dirichlet: u,
      jump: u,
      fluxJump: gradient(u),
    }),

    unknowns: (k, options) => ({
      u:
        options.element === "continuous"
          ? { cell: k, continuous: true }
          : { cell: k, face: k, condense: k < FIRST_BUBBLE },
      slope: { shape: "vector", face: k - 1 },
      multiplier: { cell: multiplierDegree(k, options.multiplierDegree), condense: false, multiplier: true },
    }),

    cell(local, { diffusion, source }) {
      const u = local.unknown("u");
      const slope = local.unknown("slope");
      // Divided by the size of a, the equation leaves u as it is, and gives the multiplier the units of u.
      const multiplier = scaled(1 / local.sizeOf(diffusion), interior(local.unknown("multiplier")));
      if (local.options.element === "general") local.stabilize(projectedJump(u), 1, VALUE_JUMP, local.extent ** 2);
      local.stabilize(mismatch(gradient(interior(u)), slope), 1, SLOPE_JUMP, local.extent ** 2);
      local.couple(diagonalSum(local.times(diffusion, weakHessian(u, slope, multiplier.degree))), -1, multiplier);
      local.load(source, multiplier);
    },

    boundary(face, { dirichlet }) {
      if (dirichlet) face.prescribe("u", dirichlet);
    },
  },
  import.meta.url,
);

/** What `pdNondivergence.solve` takes. */
export type PdNondivergenceProblem = ProblemOf<typeof pdNondivergence>;

function multiplierDegree(k: number, option: "auto" | DegreeRule): number {
  return option === "auto" ? k - 1 : option({ k }, k - 2);
}
