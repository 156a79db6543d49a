import { defineScheme, type ProblemOf } from "@wgfem/assembly";
import { interior, projectedJump, scaled, weakGradient } from "@wgfem/weak-operators";

/**
 * Diffusion and reaction by the reduced element: u₀ ∈ P_k in each cell, and u_b ∈ P_{k−1} on each face.
 *
 *     Σ_T (a∇_w u, ∇_w v) + (c u₀, v₀) + w ⟨Q_b u₀ − u_b, Q_b v₀ − v_b⟩_∂T = (f, v₀)
 *
 * The projection Q_b in the stabilizer is what lets the faces do with one degree less.
 */
export const elliptic = defineScheme({
  name: "elliptic",
  equation: "−∇·(a∇u) + cu = f",
  element: "degree k in the cells and k − 1 on the faces",
  citation: "L. Mu, J. Wang, X. Ye, J. Comput. Appl. Math. 285 (2015) 45–58",
  dimensions: [2, 3],
  degree: { least: 1, default: 2 },

  coefficients: {
    diffusion: { description: "a, a scalar or a symmetric matrix", shape: "tensor", default: 1, above: 0 },
    reaction: { description: "c", shape: "scalar", default: 0 },
    source: { description: "f", shape: "scalar", default: 0 },
  },
  conditions: {
    dirichlet: { description: "u", shape: "scalar", essential: true },
    neumann: { description: "a∇u·n, which is the flux into the domain", shape: "scalar", natural: true },
    robin: {
      description: "−a∇u·n = coefficient·(u − ambient)",
      parts: {
        coefficient: { description: "the transfer coefficient", shape: "scalar", atLeast: 0 },
        ambient: { description: "the value outside", shape: "scalar", default: 0 },
      },
    },
  },
  jumps: {
    jump: { description: "u on the first side minus u on the second", shape: "scalar" },
    fluxJump: { description: "a∇u·n summed over both sides", shape: "scalar" },
  },
  options: {
    condense: { description: "false keeps the unknowns of the cells in the global system", default: true },
  },
  fields: {
    u: { description: "the solution", shape: "scalar" },
    flux: { description: "−a∇u", shape: "vector" },
  },

  strongForm({ u, diffusion, reaction, normal }, { add, subtract, multiply, divide, gradient, divergence }) {
    const inflow = multiply(diffusion, gradient(u));
    const neumann = multiply(inflow, normal);
    return {
      source: subtract(multiply(reaction, u), divergence(inflow)),
      dirichlet: u,
      neumann,
      robin: ({ coefficient }) => ({ ambient: add(u, divide(neumann, coefficient)) }),
      jump: u,
      fluxJump: neumann,
    };
  },

  unknowns: (k, { condense }) => ({ u: { cell: k, face: k - 1, condense } }),
  nullSpace: {
    u: {
      modes: "constants",
      unbalanced:
        "with only neumann conditions, the source and the flux into the domain must add up to zero. " +
        "Correct them, or give some face a dirichlet or robin condition",
    },
  },

  cell(local, { diffusion, reaction, source }) {
    const u = local.unknown("u");
    const value = interior(u);
    const gradient = weakGradient(u, local.degree - 1);
    local.add(gradient, diffusion, gradient);
    local.add(value, reaction, value);
    local.stabilize(projectedJump(u), diffusion);
    local.load(source, value);
  },

  boundary(face, { dirichlet, neumann, robin }) {
    if (dirichlet) face.prescribe("u", dirichlet);
    if (neumann) face.load("u", neumann);
    if (robin) face.penalize("u", robin.coefficient, robin.ambient);
  },

  interface(face, { jump, fluxJump }) {
    if (jump) face.offset("u", jump);
    if (fluxJump) face.load("u", fluxJump);
  },

  outputs: {
    u: (local) => interior(local.unknown("u")),
    flux: (local, { diffusion }) =>
      scaled(-1, local.times(diffusion, weakGradient(local.unknown("u"), local.degree - 1))),
  },
  integrals: (face) => ({ outflow: -face.reaction("u")[0] }),
});

export type EllipticProblem = ProblemOf<typeof elliptic>;
