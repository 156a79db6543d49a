import { defineScheme, type ProblemOf } from "@wgfem/assembly";
import { interior, projectedJump, weakCurl, weakGradient } from "@wgfem/weak-operators";
import { checkBoundaryIsConnected } from "./conductors.js";

/** w₂ = 1/w₁, in the equation whose sign is turned to make the system symmetric. */
const MULTIPLIER_JUMP = { sign: -1, power: -1 };

/**
 * The static Maxwell equations, with u ∈ P_k in the cells and its tangential part on the faces, and a multiplier
 * {p₀, p_b} ∈ P_{k−1} × P_k for the divergence.
 *
 *     Σ_T (ν∇_w×u, ∇_w×v) + w₁ ⟨(u₀ − u_b)×n, (v₀ − v_b)×n⟩_∂T − (v₀, ∇_w p) = (f, v₀)
 *     Σ_T −(u₀, ∇_w q) − w₂ ⟨p₀ − p_b, q₀ − q_b⟩_∂T = (g, q₀)
 *
 * The paper has w₁ = 1/h and w₂ = h. Its weak curl has the boundary term v_b × n, whose sign is wrong from k = 2 on.
 */
export const maxwell = defineScheme(
  {
    name: "maxwell",
    equation: "∇×(ν∇×u) − ∇p = f, ∇·u = g",
    element: "u of degree k, tangential on the faces; p of degree k − 1 in the cells and k on the faces",
    citation: "L. Mu, J. Wang, X. Ye, S. Zhang, J. Sci. Comput. 65 (2015)",
    dimensions: [3],
    degree: { least: 1, default: 1 },
    system: "indefinite",

    coefficients: {
      reluctivity: { description: "ν, a scalar or a symmetric matrix", shape: "tensor", default: 1, above: 0 },
      source: { description: "f, the current density", shape: "vector", default: 0 },
      divergence: { description: "g", shape: "scalar", default: 0 },
    },
    conditions: {
      tangential: { description: "a vector whose tangential part u takes", shape: "vector", essential: true },
      p: { description: "p", shape: "scalar", default: 0, essential: true, accompanies: "tangential" },
    },
    options: {
      reduced: { description: "true gives p the degree k − 1 on the faces too", default: false },
    },
    fields: {
      u: { description: "the field, or the vector potential", shape: "vector" },
      p: { description: "the multiplier of the divergence", shape: "scalar", default: 0 },
      curl: { description: "∇×u", shape: "vector" },
    },

    check: checkBoundaryIsConnected,

    strongForm({ u, p, reluctivity, normal }, { subtract, multiply, gradient, divergence, curl, cross }) {
      const intensity = multiply(reluctivity, curl(u));
      return {
        source: subtract(curl(intensity), gradient(p)),
        divergence: divergence(u),
        tangential: u,
        p,
        jump: u,
        fluxJump: subtract(cross(normal, intensity), multiply(p, normal)),
      };
    },

    unknowns: (k, { reduced }) => ({
      u: { shape: "vector", cell: k, face: k, faceComponents: "tangential" },
      p: { cell: k - 1, face: reduced ? k - 1 : k, multiplier: true },
    }),

    cell(local, { reluctivity, source, divergence }) {
      const u = local.unknown("u");
      const p = local.unknown("p");
      const curl = weakCurl(u, local.degree - 1);
      local.add(curl, reluctivity, curl);
      local.stabilize(projectedJump(u), reluctivity);
      local.couple(interior(u), -1, weakGradient(p, local.degree));
      local.stabilize(projectedJump(p), reluctivity, MULTIPLIER_JUMP);
      local.load(source, interior(u));
      local.load(divergence, interior(p));
    },

    boundary(face, { tangential, p }) {
      if (tangential) face.prescribe("u", tangential);
      if (p) face.prescribe("p", p);
    },

    outputs: {
      curl: (local) => weakCurl(local.unknown("u"), local.degree - 1),
    },
  },
  import.meta.url,
);

/** What `maxwell.solve` takes. */
export type MaxwellProblem = ProblemOf<typeof maxwell>;
