import { defineScheme, type ProblemOf } from "@wgfem/assembly";
import { interior, projectedJump, scaled, weakGradient } from "@wgfem/weak-operators";

export const fullElement = defineScheme(
  {
    name: "full-element",
    equation: "−∇·(a∇u) = f",
    element: "degree k in the cells and on the faces",
    citation: "L. Mu, J. Wang, X. Ye, Int. J. Numer. Anal. Model. 12 (2015) 31–53",
    dimensions: [2, 3],
    degree: { least: 1, default: 2 },

    // What a problem may say. The core checks it, and types `solve` by it.
    coefficients: {
      diffusion: { description: "a", shape: "tensor", default: 1, above: 0 },
      source: { description: "f", shape: "scalar", default: 0 },
    },
    conditions: {
      dirichlet: { description: "u", shape: "scalar", essential: true },
      neumann: { description: "a∇u·n", shape: "scalar", natural: true },
    },
    fields: {
      u: { description: "the solution", shape: "scalar" },
      flux: { description: "−a∇u", shape: "vector" },
    },

    // The degrees of u₀ and u_b.
    unknowns: (k) => ({ u: { cell: k, face: k } }),
    system: "definite",
    nullSpace: () => ({ u: { modes: "constants", unbalanced: "the source and the inflow must add up to zero" } }),

    // One line for each term of the discrete form.
    cell(local, { diffusion, source }) {
      const u = local.unknown("u");
      const gradient = weakGradient(u, local.degree - 1);
      local.add(gradient, diffusion, gradient);
      local.stabilize(projectedJump(u), diffusion);
      local.load(source, interior(u));
    },

    boundary(face, { dirichlet, neumann }) {
      if (dirichlet) face.prescribe("u", dirichlet);
      if (neumann) face.load("u", neumann);
    },

    // The data that belong to an `exact` solution.
    strongForm({ u, diffusion, normal }, { multiply, gradient, divergence }) {
      const inflow = multiply(diffusion, gradient(u));
      return { source: multiply(-1, divergence(inflow)), dirichlet: u, neumann: multiply(inflow, normal) };
    },

    // A field that is no unknown, and what is reported for each face tag.
    outputs: {
      flux: (local, { diffusion }) =>
        scaled(-1, local.times(diffusion, weakGradient(local.unknown("u"), local.degree - 1))),
    },
    integrals: (face) => ({ outflow: -face.reaction("u")[0] }),
  },
  import.meta.url,
);

export type FullElementProblem = ProblemOf<typeof fullElement>;
