import { defineScheme, ProblemError, type CellForm, type Datum, type ProblemOf } from "@wgfem/assembly";
import { interior, plusIsotropic, weakDivergence, weakStrain, type Operator } from "@wgfem/weak-operators";
import { chooseStrain, divergenceDegree } from "./degrees.js";
import { checkMaterial, stiffness, vonMises } from "./material.js";

const INCOMPRESSIBLE = "for a material that is nearly incompressible use 0.4999, or else the scheme stokes";

/**
 * Linear elasticity with no stabilizer: {u₀, u_b} ∈ P_k × P_k, and a weak strain whose degree is high enough to see
 * every jump between them.
 *
 *     Σ_T (2μ ε_w u, ε_w v) + (λ ∇_w·u, ∇_w·v) = (f, v₀)
 *
 * The paper gives the faces the degree k − 1 and the rigid motions, which loses an order; its tables need degree k.
 */
export const elasticity = defineScheme(
  {
    name: "elasticity",
    equation: "−∇·σ(u) = f",
    element: "degree k in the cells and on the faces, with a strain of higher degree and no stabilizer",
    citation: "C. Wang, S. Zhang, arXiv:2501.13822 (2025)",
    dimensions: [2, 3],
    degree: { least: 1, default: 2 },
    stabilizer: false,
    system: "definite",

    coefficients: {
      young: { description: "Young's modulus", shape: "scalar", above: 0 },
      poisson: { description: "Poisson's ratio", shape: "scalar", above: -1, below: 0.5, advice: INCOMPRESSIBLE },
      lambda: { description: "Lamé's first constant", shape: "scalar" },
      mu: { description: "the shear modulus", shape: "scalar", above: 0 },
      source: { description: "f, the force per volume", shape: "vector", default: 0 },
    },
    alternatives: [
      ["young", "poisson"],
      ["lambda", "mu"],
    ],
    conditions: {
      displacement: { description: "u", shape: "vector", essential: true, byComponent: true },
      traction: { description: "σn", shape: "vector", natural: true, byComponent: true },
      pressure: { description: "p, for the traction −pn", shape: "scalar" },
      slip: { description: "no displacement across the face, and no traction along it", parts: {}, essential: true },
    },
    jumps: {
      jump: { description: "u on the first side minus u on the second", shape: "vector" },
      fluxJump: { description: "σn summed over both sides", shape: "vector" },
    },
    options: {
      plane: { description: "what vanishes across the plane, in 2D", default: "strain", choices: ["strain", "stress"] },
      strainDegree: { description: "of ε_w", default: "auto", choices: ["auto", "paper"], variables: ["k", "faces"] },
      divergenceDegree: {
        description: "of ∇_w·",
        default: "auto",
        choices: ["auto", "paper"],
        variables: ["k", "faces"],
      },
    },
    fields: {
      displacement: { description: "u", shape: "vector" },
      stress: { description: "σ", shape: "matrix" },
      vonMises: { description: "the equivalent stress", shape: "scalar" },
    },

    derive: stiffness,
    check({ mesh, options, materials }) {
      if (mesh.dimension === 3 && options.plane === "stress")
        throw new ProblemError(["options", "plane"], "applies to a 2D mesh only");
      materials.forEach(checkMaterial);
    },

    strongForm(
      { displacement: u, shear, dilation, normal },
      { add, multiply, gradient, divergence, transpose, isotropic },
    ) {
      const strain = multiply(0.5, add(gradient(u), transpose(gradient(u))));
      const stress = add(multiply(shear, strain), isotropic(multiply(dilation, divergence(u))));
      const traction = multiply(stress, normal);
      const pressure = multiply(-1, multiply(traction, normal));
      return {
        source: multiply(-1, divergence(stress)),
        displacement: u,
        traction,
        pressure,
        jump: u,
        fluxJump: traction,
      };
    },

    unknowns: (k) => ({ displacement: { shape: "vector", cell: k, face: k } }),
    nullSpace: () => ({
      displacement: {
        modes: "rigid motions",
        unbalanced:
          "the body is free to move, and the loads have a net force or moment. Balance them, or hold it by a displacement or slip condition",
      },
    }),

    cell(local, { shear, dilation, source }) {
      const u = local.unknown("displacement");
      const { strain, unseenJump } = chooseStrain(u, local.options.strainDegree);
      const divergence = weakDivergence(u, divergenceDegree(strain, local.options.divergenceDegree));
      local.add(strain, shear, strain);
      local.add(divergence, dilation, divergence);
      if (unseenJump) local.stabilize(unseenJump, shear);
      local.load(source, interior(u));
    },

    boundary(face, { displacement, traction, pressure, slip }) {
      if (displacement) face.prescribe("displacement", displacement);
      if (traction) face.load("displacement", traction);
      if (pressure) face.loadNormally("displacement", -1, pressure);
      if (slip) face.blockNormal("displacement");
    },

    interface(face, { jump, fluxJump }) {
      if (jump) face.offset("displacement", jump);
      if (fluxJump) face.load("displacement", fluxJump);
    },

    outputs: {
      stress,
      // Adding a multiple of the 3 × 3 identity changes nothing. Both of these are zero in the third row and column.
      vonMises: {
        from: (local, data) => (local.options.plane === "stress" ? stress : shearStress)(local, data),
        value: vonMises,
      },
    },
    integrals: (face) => ({ force: face.reaction("displacement") }),
  },
  import.meta.url,
);

/** What `elasticity.solve` takes. */
export type ElasticityProblem = ProblemOf<typeof elasticity>;

/** 2μ ε_w u, projected onto degree k. Its higher parts act as the stabilizer, and at a point they are noise. */
function shearStress(local: CellForm, { shear }: { shear: Datum }): Operator {
  return local.times(shear, weakStrain(local.unknown("displacement"), local.degree));
}

function stress(local: CellForm, data: { shear: Datum; dilation: Datum }): Operator {
  const divergence = weakDivergence(local.unknown("displacement"), local.degree);
  return plusIsotropic(shearStress(local, data), local.times(data.dilation, divergence));
}
