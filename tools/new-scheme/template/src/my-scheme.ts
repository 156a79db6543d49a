import { defineScheme, diffusionEquation, type ProblemOf } from "@wgfem/assembly";
import { interior, projectedJump, scaled, weakGradient } from "@wgfem/weak-operators";

/**
 * Diffusion and reaction, with u₀ ∈ P_k in each cell and u_b ∈ P_{k−1} on each face.
 *
 *     Σ_T (a∇_w u, ∇_w v) + (c u₀, v₀) + w ⟨Q_b u₀ − u_b, Q_b v₀ − v_b⟩_∂T = (f, v₀)
 */
export const myScheme = defineScheme(
  {
    // Coefficients, boundary conditions, fields and strong form. For another equation, write your own.
    ...diffusionEquation,
    name: "my-scheme",
    element: "degree k in the cells and k − 1 on the faces",
    citation: "L. Mu, J. Wang, X. Ye, J. Comput. Appl. Math. 285 (2015) 45–58",
    dimensions: [2, 3],
    degree: { least: 1, default: 2 },

    unknowns: (k) => ({ u: { cell: k, face: k - 1 } }),

    cell(local, { diffusion, reaction, source }) {
      const u = local.unknown("u");
      const value = interior(u);
      const gradient = weakGradient(u, local.degree - 1);
      local.add(gradient, diffusion, gradient);
      local.add(value, reaction, value);
      local.stabilize(projectedJump(u), diffusion);
      local.load(source, value);
    },

    outputs: {
      flux: (local, { diffusion }) =>
        scaled(-1, local.times(diffusion, weakGradient(local.unknown("u"), local.degree - 1))),
    },
  },
  // Worker threads load the scheme from here.
  import.meta.url,
);

/** What `myScheme.solve` takes. */
export type MySchemeProblem = ProblemOf<typeof myScheme>;
