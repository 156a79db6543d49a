import { defineScheme, diffusionEquation, diffusionInterfaces, ProblemError, type ProblemOf } from "@wgfem/assembly";
import { interior, raviartThomasGradient, scaled } from "@wgfem/weak-operators";

/**
 * Diffusion across interfaces, with u₀ and u_b of degree k and the weak gradient in RT_k. It needs no stabilizer:
 *
 *     Σ_T (a∇_w u, ∇_w v) + (c u₀, v₀) = (f, v₀) + ⟨fluxJump, v_b⟩_Γ,     u_b¹ − u_b² = Q_b jump on Γ.
 *
 * The paper enforces the jump by a multiplier λ. Here it is built into the unknowns, which keeps the system definite,
 * and `solution.multiplier` recovers λ. (`interface` is a reserved word, hence the name.)
 */
export const interfaceScheme = defineScheme(
  {
    ...diffusionEquation,
    ...diffusionInterfaces,
    name: "interface",
    element: "degree k in the cells and on the faces, with a Raviart–Thomas gradient, on simplices",
    citation: "L. Mu, J. Wang, G. Wei, X. Ye, S. Zhao, J. Comput. Phys. 250 (2013) 106–125",
    dimensions: [2, 3],
    degree: { least: 0, default: 1 },
    stabilizer: false,

    check({ mesh }) {
      const cell = mesh.cellMeasures.findIndex((_, candidate) => !mesh.isSimplex(candidate));
      if (cell < 0) return;
      throw new ProblemError(
        ["mesh"],
        `${mesh.describeCell(cell)} has ${mesh.verticesOfCell(cell).length} vertices, but the scheme interface takes only ` +
          "triangles and tetrahedra. The scheme elliptic solves the same problem on any cells",
      );
    },

    unknowns: (k) => ({ u: { cell: k, face: k } }),

    cell(local, { diffusion, reaction, source }) {
      const u = local.unknown("u");
      const value = interior(u);
      const gradient = raviartThomasGradient(u, local.degree);
      local.add(gradient, diffusion, gradient);
      local.add(value, reaction, value);
      local.load(source, value);
    },

    outputs: {
      u: (local) => interior(local.unknown("u")),
      flux: (local, { diffusion }) =>
        scaled(-1, local.times(diffusion, raviartThomasGradient(local.unknown("u"), local.degree))),
    },
  },
  import.meta.url,
);

export type InterfaceProblem = ProblemOf<typeof interfaceScheme>;
