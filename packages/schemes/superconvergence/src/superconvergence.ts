import { defineScheme, diffusionEquation, faceElement, ProblemError, type ProblemOf } from "@wgfem/assembly";
import { weakGradient } from "@wgfem/weak-operators";

/** The errors of neighboring cells cancel only if all have the same h in the stabilizer. */
const ONE_LENGTH = { uniform: true };

/** How far a face's normal may be from an axis. */
const TILT = 1e-6;

const LOWER_ORDER = "The gradient may have the order 1.5 rather than 2.";

/**
 * The element with one constant on each face, on a grid of rectangles. Its weak gradient is of order 2 at the centers of
 * the cells if, on a Dirichlet edge e along the axis t and with the stabilizer's weight w,
 *
 *     u_b = Q_b g + |e| (|e| − 6 a_tt / w) Q_b g_tt / 12.
 */
export const superconvergence = defineScheme(
  {
    ...diffusionEquation,
    ...faceElement,
    name: "superconvergence",
    citation:
      "D. Li, C. Wang, J. Wang, Superconvergence of the gradient approximation for weak Galerkin finite element methods on nonuniform rectangular partitions (2018)",
    dimensions: [2],
    options: {
      boundaryValues: {
        description: "how Dirichlet data are imposed",
        choices: ["corrected", "projection"],
        default: "corrected",
      },
    },
    fields: {
      ...diffusionEquation.fields,
      gradient: { description: "∇u, of second order at the center of each cell", shape: "vector" },
    },

    check({ mesh }) {
      const { cellFaces, faceNormals } = mesh;
      const isTilted = (face: number): boolean => Math.abs(faceNormals[3 * face] * faceNormals[3 * face + 1]) > TILT;
      for (let cell = 0; cell < mesh.cellCount; cell++) {
        if (cellFaces.starts[cell + 1] - cellFaces.starts[cell] === 4 && !mesh.facesOfCell(cell).some(isTilted))
          continue;
        throw new ProblemError(
          ["mesh"],
          `${mesh.describeCell(cell)} is no rectangle along the axes with four vertices, but the scheme superconvergence needs a tensor grid. ` +
            "The scheme simplified has the same element on any cells",
        );
      }
    },

    cell: (local, coefficients) => faceElement.cell(local, coefficients, ONE_LENGTH),

    boundary(face, conditions, { diffusion }, local) {
      const { dirichlet: g, ...others } = conditions;
      if (!g || local.options.boundaryValues === "projection") return diffusionEquation.boundary(face, conditions);
      const { mesh, cell } = local.element;
      const t = Math.abs(mesh.faceNormals[3 * face.index]) > 0.5 ? 1 : 0;
      const curvature = g.partial(t)?.partial(t);
      if (!curvature) {
        face.warn(g, () => `is a function without a second derivative, so it is not corrected. ${LOWER_ORDER}`);
        return diffusionEquation.boundary(face, conditions);
      }
      const [w] = local.stabilizerWeights(diffusion, ONE_LENGTH);
      const a = diffusion.atCentroid(cell);
      if (diffusion.size > 1 && a[1] !== 0)
        face.warn(diffusion, () => `is not diagonal, which the corrected boundary values assume. ${LOWER_ORDER}`);
      const length = mesh.faceMeasures[face.index];
      const along = a[diffusion.size > 1 ? 3 * t : 0];
      face.prescribe("u", g, (length * (length - (6 * along) / w) * face.meanOf(curvature)[0]) / 12);
      diffusionEquation.boundary(face, others);
    },

    outputs: { ...faceElement.outputs, gradient: (local) => weakGradient(local.unknown("u"), 0) },
  },
  import.meta.url,
);

/** What `superconvergence.solve` takes. */
export type SuperconvergenceProblem = ProblemOf<typeof superconvergence>;
