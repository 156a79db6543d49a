import { defineScheme, diffusionEquation, ProblemError, type ProblemOf } from "@wgfem/assembly";
import { elliptic } from "@wgfem/elliptic";
import { penaltyPoints } from "./points.js";

const { element, dimensions, degree, options, unknowns, cell, outputs } = elliptic.definition;

/** With 1 in its place, the penalty's own error at k = 1 is four times that of the element. */
const GAIN = 10;

/**
 * The scheme `elliptic` with unknowns on the Dirichlet faces too, which a penalty draws to the data g:
 *
 *     Σ_e w_e ⟨u_b − Q_b g, v_b⟩_e,     or     Σ_e w_e h_e^(d−1) Σ_i (u_b − Q_b g)(A_i) v_b(A_i).
 *
 * The paper has w_e = h_e^−α. By default w_e = 10 ā/t · (L/h_e)^(α−1), with the cell's mean diffusion ā, its thickness
 * t = |T|/|e| and the mesh's diagonal L. That has the same power of h, in any units and in a thin domain too.
 */
export const weakDirichlet = defineScheme(
  {
    ...diffusionEquation,
    name: "weak-dirichlet",
    element: `${element}, with a penalty for Dirichlet data`,
    citation:
      "D. Li, Y. Li, Z. Yuan, A new weak Galerkin method with weakly enforced Dirichlet boundary condition (2023)",
    dimensions,
    degree,
    options: {
      ...options!,
      alpha: { description: "α, the power of 1/h in the penalty; by default 2k", default: undefined, atLeast: 0 },
      penalty: {
        description: "whether it is an integral or a sum over points",
        choices: ["integral", "points"],
        default: "integral",
      },
    },
    unknowns,
    cell,
    outputs,

    boundary(face, { dirichlet, ...others }, { diffusion }, local) {
      diffusionEquation.boundary(face, others);
      if (!dirichlet) return;
      const { mesh, measure } = local.element;
      const { alpha = 2 * local.degree, penalty } = local.options;
      const h = mesh.faceDiameter(face.index);
      const thickness = measure / mesh.faceMeasures[face.index];
      const weight = local.followsPaper
        ? h ** -alpha
        : ((GAIN * local.sizeOf(diffusion)) / thickness) * (mesh.diagonal / h) ** (alpha - 1);
      if (!(weight > 0 && weight < 1e250))
        throw new ProblemError(
          ["options", "alpha"],
          `${alpha} puts the penalty on ${face.describe()} beyond double precision`,
        );
      if (penalty === "integral") face.attract("u", weight, dirichlet);
      else
        face.attract(
          "u",
          weight * h ** (mesh.dimension - 1),
          dirichlet,
          penaltyPoints(mesh, face.index, local.degree - 1),
        );
    },
  },
  import.meta.url,
);

/** What `weakDirichlet.solve` takes. */
export type WeakDirichletProblem = ProblemOf<typeof weakDirichlet>;
