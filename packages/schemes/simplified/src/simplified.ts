import { defineScheme, diffusionEquation, faceElement, type ProblemOf } from "@wgfem/assembly";
import { checkPecletNumbers } from "./peclet.js";

/** The element with one constant on each face, plus the convection term (β·∇_w u, s(v)). It has no upwinding. */
export const simplified = defineScheme(
  {
    ...diffusionEquation,
    ...faceElement,
    name: "simplified",
    equation: "−∇·(a∇u) + β·∇u + cu = f",
    citation: "Y. Liu, J. Wang, A simplified weak Galerkin finite element method, arXiv:1808.08667 (2018)",
    dimensions: [2, 3],
    coefficients: { ...diffusionEquation.coefficients, velocity: { description: "β", shape: "vector", default: 0 } },
    system: (_, materials) => (materials.every(({ velocity }) => velocity.isZero) ? "usually definite" : "unsymmetric"),
    check: checkPecletNumbers,

    strongForm(symbols, calculus) {
      const { add, multiply, gradient } = calculus;
      const form = diffusionEquation.strongForm(symbols, calculus);
      return { ...form, source: add(form.source, multiply(symbols.velocity, gradient(symbols.u))) };
    },

    cell(local, coefficients) {
      const { value, gradient } = faceElement.cell(local, coefficients);
      local.add(value, coefficients.velocity, gradient);
    },
  },
  import.meta.url,
);

/** What `simplified.solve` takes. */
export type SimplifiedProblem = ProblemOf<typeof simplified>;
