import type { Calculus, Datum, Jump, StrongForm, Symbolic } from "@wgfem/problem";
import type { FaceForm } from "../forms/face-form.js";
import type { FaceState } from "../solution/integrals.js";

/**
 * The parts of a definition that every scheme for −∇·(a∇u) + cu = f shares, so that changing the scheme alone solves
 * the same problem. They expect an unknown named u.
 */
export const diffusionEquation = {
  equation: "−∇·(a∇u) + cu = f",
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
  fields: {
    u: { description: "the solution", shape: "scalar" },
    flux: { description: "−a∇u", shape: "vector" },
  },
  // A negative reaction can make the system indefinite.
  system: "usually definite",
  nullSpace: () => ({
    u: {
      modes: "constants" as const,
      unbalanced:
        "with only neumann conditions, the source and the flux into the domain must add up to zero. " +
        "Correct them, or give some face a dirichlet or robin condition",
    },
  }),

  strongForm(
    { u, diffusion, reaction, normal }: Record<"u" | "diffusion" | "normal", Symbolic> & { reaction?: Symbolic },
    { add, subtract, multiply, divide, gradient, divergence }: Calculus,
  ): StrongForm & { source: Symbolic } {
    const inflow = multiply(diffusion, gradient(u));
    const neumann = multiply(inflow, normal);
    return {
      source: subtract(multiply(reaction ?? 0, u), divergence(inflow)),
      dirichlet: u,
      neumann,
      robin: ({ coefficient }) => ({ ambient: add(u, divide(neumann, coefficient)) }),
      jump: u,
      fluxJump: neumann,
    };
  },

  boundary(
    face: FaceForm,
    {
      dirichlet,
      neumann,
      robin,
    }: { dirichlet?: Datum; neumann?: Datum; robin?: Record<"coefficient" | "ambient", Datum> },
  ): void {
    if (dirichlet) face.prescribe("u", dirichlet);
    if (neumann) face.load("u", neumann);
    if (robin) face.penalize("u", robin.coefficient, robin.ambient);
  },

  integrals: (face: FaceState) => ({ outflow: -face.reaction("u")[0] }),
} as const;

/** What such a scheme adds if it takes `interfaces`. */
export const diffusionInterfaces = {
  jumps: {
    jump: { description: "u on the first side minus u on the second", shape: "scalar" },
    fluxJump: { description: "a∇u·n summed over both sides", shape: "scalar" },
  },

  interface(face: FaceForm, { jump, fluxJump }: { jump?: Jump; fluxJump?: Jump }): void {
    if (jump) face.offset("u", jump);
    if (fluxJump) face.load("u", fluxJump);
  },
} as const;
