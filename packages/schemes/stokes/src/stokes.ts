import { defineScheme, ProblemError, type ProblemOf } from "@wgfem/assembly";
import { interior, projectedJump, scaled, weakDivergence, weakGradient, weakStrain } from "@wgfem/weak-operators";

/**
 * Stokes flow, with a velocity {u₀, u_b} ∈ P_k × P_{k−1} and a pressure p ∈ P_{k−1}.
 *
 *     Σ_T (ν∇_w u, ∇_w v) + w ⟨Q_b u₀ − u_b, Q_b v₀ − v_b⟩_∂T − (∇_w·v, p) − (∇_w·u, q) = (f, v₀)
 *
 * The stress form has 2ν ε_w in place of ν∇_w. The paper's hybridized system has the same u and p, so it is never
 * assembled: its multiplier, the traction on the faces, is recovered cell by cell.
 */
export const stokes = defineScheme(
  {
    name: "stokes",
    equation: "−∇·σ = f, ∇·u = 0",
    element: "a velocity of degree k in the cells and k − 1 on the faces, and a pressure of degree k − 1",
    citation: "Q. Zhai, R. Zhang, X. Wang, Sci. China Math. 58 (2015) 2455–2472",
    dimensions: [2, 3],
    degree: { least: 1, default: 2 },
    system: "indefinite",

    coefficients: {
      viscosity: { description: "ν", shape: "scalar", default: 1, above: 0 },
      source: { description: "f, the force per volume", shape: "vector", default: 0 },
    },
    conditions: {
      velocity: { description: "u", shape: "vector", essential: true, byComponent: true },
      traction: { description: "σn", shape: "vector", natural: true, byComponent: true },
      slip: { description: "no flow through the face, and no traction along it", parts: {}, essential: true },
    },
    options: {
      form: { description: "σ = ν∇u − pI, or σ = 2νε(u) − pI", default: "gradient", choices: ["gradient", "stress"] },
    },
    fields: {
      velocity: { description: "u", shape: "vector" },
      pressure: { description: "p", shape: "scalar" },
    },

    check({ degree, options, materials }) {
      if (options.form === "stress" && degree < 2) {
        throw new ProblemError(
          ["degree"],
          "the stress form needs degree 2 or more, since constants on the faces cannot hold rotations",
        );
      }
      const values = materials.map(({ viscosity }) => viscosity.constant?.[0]);
      if (options.form === "gradient" && values.some((value) => value === undefined || value !== values[0])) {
        const { path } = (materials.find(({ viscosity }) => viscosity.path[0] === "regions") ?? materials[0]).viscosity;
        throw new ProblemError(
          path,
          "must be one constant in the gradient form. For a viscosity that varies, set options.form to stress",
        );
      }
    },

    strongForm({ velocity, pressure, viscosity, normal }, calculus, { form }) {
      const { add, subtract, multiply, gradient, divergence, transpose, isotropic } = calculus;
      const rate = form === "stress" ? add(gradient(velocity), transpose(gradient(velocity))) : gradient(velocity);
      const stress = subtract(multiply(viscosity, rate), isotropic(pressure));
      const traction = multiply(stress, normal);
      return { source: multiply(-1, divergence(stress)), velocity, traction, jump: velocity, fluxJump: traction };
    },

    // The mean pressure of a cell meets only the flow through its faces, so the cell alone cannot determine it.
    unknowns: (k) => ({
      velocity: { shape: "vector", cell: k, face: k - 1 },
      pressure: { cell: k - 1, condense: "all but the mean", multiplier: true },
    }),
    nullSpace: ({ form }) => ({
      velocity: {
        modes: form === "stress" ? "rigid motions" : "constants",
        unbalanced: "no wall holds the fluid against the forces on it. Give some face a velocity condition",
      },
      pressure: {
        modes: "constants",
        enclosedBy: "velocity",
        unbalanced:
          "the inflow has no way out. Make the outflow equal to it, or leave an outlet open, with no condition or a traction",
      },
    }),

    cell(local, { viscosity, source }) {
      const u = local.unknown("velocity");
      const k = local.degree;
      const isStress = local.options.form === "stress";
      const rate = isStress ? weakStrain(u, k - 1) : weakGradient(u, k - 1);
      local.add(isStress ? scaled(2, rate) : rate, viscosity, rate);
      local.stabilize(projectedJump(u), viscosity);
      local.couple(weakDivergence(u, k - 1), -1, interior(local.unknown("pressure")));
      local.load(source, interior(u));
    },

    boundary(face, { velocity, traction, slip }) {
      if (velocity) face.prescribe("velocity", velocity);
      if (traction) face.load("velocity", traction);
      if (slip) face.blockNormal("velocity");
    },

    integrals: (face) => ({
      outflow: face.mean("velocity").reduce((sum, mean, axis) => sum + face.measure * mean * face.normal[axis], 0),
      force: face.reaction("velocity"),
    }),
  },
  import.meta.url,
);

/** What `stokes.solve` takes. */
export type StokesProblem = ProblemOf<typeof stokes>;
