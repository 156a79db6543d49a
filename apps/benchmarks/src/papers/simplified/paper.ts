import type { Mesh } from "@wgfem/mesh";
import type { Scalar } from "@wgfem/problem";
import { simplified, type SimplifiedProblem } from "@wgfem/simplified";
import { byCell, byFace, dataOf, taylor, type Field } from "../../habits/data.js";
import { pointAt } from "../../habits/geometry.js";
import { CUT_UP, lShape, meshOf, shaken, SQUARE, tiles, withMidpoints } from "../../habits/meshes.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

const { PI, sin, cos } = Math;

const diagonal = (a: Scalar, b: Scalar): Scalar[][] => [
  [a, 0],
  [0, b],
];

const CASES = {
  "7.1": { exact: "x*y", coefficients: { diffusion: diagonal(1, 1), velocity: [1, 1], reaction: 1 } },
  "7.2": { exact: "3*x^2 + 2*x*y", coefficients: { diffusion: diagonal(2, 1), velocity: [1, 1], reaction: 1 } },
  "7.3": {
    exact: "sin(pi*x)*sin(pi*y) + x^2 - y^2",
    coefficients: { diffusion: diagonal(1, 1), velocity: [1, 2], reaction: 1 },
  },
  "7.4": {
    exact: "sin(pi*x)*sin(pi*y)",
    coefficients: {
      diffusion: diagonal("x*y + 1", "3*x*y"),
      velocity: ["x^3*y + x*y + 1", "3*x^2*y + x*y + 2"],
      reaction: "x^4*y^2 + x*y + 1",
    },
  },
};

// The authors' program shakes the polygons a little more, but then some cross themselves.
const MESHES = {
  squares: (n) => meshOf(tiles(n, () => SQUARE)),
  triangles: (n) => meshOf(tiles(n, () => CUT_UP)),
  hexagons: (n) => shaken(n, withMidpoints(CUT_UP), 0.12),
  octagons: (n) => shaken(n, withMidpoints(SQUARE), 0.24),
  "squares on the L-shape": (n) => lShape(n, SQUARE),
  "triangles on the L-shape": (n) => lShape(n, CUT_UP),
} satisfies Record<string, (n: number) => Mesh>;

/** The tables take h = √|T|, g at the midpoints, and linear Taylor polynomials of all coefficients. */
function table(
  name: string,
  example: keyof typeof CASES,
  kappa: number,
  cells: keyof typeof MESHES = "squares",
): Experiment {
  const problemAt = (n: number): SimplifiedProblem => {
    const { mesh, datum } = dataOf(simplified, { ...CASES[example], mesh: MESHES[cells](n) });
    const expanded = (key: string, cell: number, component = 0, degree = 1): Field =>
      taylor(datum(key, cell, component), pointAt(mesh.cellCentroids, cell), degree);
    const coefficient = (key: string, component?: number, degree?: number): Scalar =>
      byCell((cell) => expanded(key, cell, component, degree));
    // In cases 7.3 and 7.4 the authors' ∂f/∂x has cos πy for sin πy in the term of β₁.
    const source = byCell((cell) => {
      const [x, y] = pointAt(mesh.cellCentroids, cell);
      const slip = -(PI ** 2) * datum("velocity", cell)([x, y]) * sin(PI * x) * (cos(PI * y) - sin(PI * y));
      const f = expanded("source", cell);
      return example === "7.3" || example === "7.4" ? (point) => f(point) + slip * (point[0] - x) : f;
    });
    return {
      mesh,
      exact: CASES[example].exact,
      coefficients: {
        // Only its mean counts.
        diffusion: diagonal(coefficient("diffusion", 0, 0), coefficient("diffusion", 3, 0)),
        velocity: [coefficient("velocity", 0), coefficient("velocity", 1)],
        reaction: coefficient("reaction"),
        source,
      },
      boundary: {
        default: {
          dirichlet: byFace(mesh, (face, cell) => taylor(datum("u", cell), pointAt(mesh.faceCentroids, face), 0)),
        },
      },
      stabilizer: { factor: kappa },
      conventions: { cellLength: (cell) => Math.sqrt(mesh.cellMeasures[cell]) },
    };
  };
  return experiment(name, `case ${example}, κ = ${kappa}, ${cells}`, simplified, problemAt, measure);
}

const KAPPAS = [0.01, 0.1, 1, 4, 6, 20];

export const paper: Paper = {
  name: simplified.name,
  citation:
    "Y. Liu, J. Wang, A simplified weak Galerkin finite element method: algorithm and error estimates, arXiv:1808.08667 (2018)",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "7.3c",
  depth: 2,
  experiments: [
    table("7.1a", "7.1", 4),
    table("7.1b", "7.2", 4),
    table("7.1c", "7.3", 4),
    table("7.1d", "7.4", 4),
    ...KAPPAS.map((kappa, i) => table(`7.2${"abcdef"[i]}`, "7.3", kappa)),
    ...KAPPAS.map((kappa, i) => table(`7.3${"abcdef"[i]}`, "7.4", kappa)),
    table("7.4a", "7.3", 4, "triangles"),
    table("7.4b", "7.3", 4),
    table("7.4c", "7.3", 4, "hexagons"),
    table("7.4d", "7.3", 4, "octagons"),
    table("7.5a", "7.3", 4, "squares on the L-shape"),
    table("7.5b", "7.3", 4, "triangles on the L-shape"),
  ],
};
