import { defineScheme, type ProblemOf } from "@wgfem/assembly";
import { elliptic } from "@wgfem/elliptic";

/**
 * The scheme `elliptic` on cells with curved edges. u₀ stays a polynomial in x and y, so no cell is mapped. On a curved
 * edge u_b is a polynomial in the curve's parameter, and the normal in the weak gradient varies along it.
 */
export const curved = defineScheme(
  {
    ...elliptic.definition,
    name: "curved",
    element: "degree k in the cells and k − 1 along the edges, which may be curved",
    citation: "D. Li, C. Wang, J. Wang, Curved elements in weak Galerkin finite element methods",
    dimensions: [2],
    curvedEdges: true,
  },
  import.meta.url,
);

/** What `curved.solve` takes. */
export type CurvedProblem = ProblemOf<typeof curved>;
