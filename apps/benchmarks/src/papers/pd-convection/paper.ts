import { pdConvection, type PdConvectionProblem } from "@wgfem/pd-convection";
import { byFace, dataOf, interpolant } from "../../habits/data.js";
import { endsOf, pointAt, type Point } from "../../habits/geometry.js";
import { FOUR_POINTS, nodalSum, onEdges, onTriangles, THIRTEEN_POINTS } from "../../habits/rules.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { FIGURES } from "./figures.js";
import { MESHES } from "./meshes.js";
import { measureAsStated, measureAtNodes } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

// The paper's c is minus our reaction.
const FLOWS = {
  "uniform flow": { exact: "cos(x)*cos(y)", coefficients: { velocity: [1, 1], reaction: -1 } },
  "rotation about the center": { exact: "exp(x)*cos(y)", coefficients: { velocity: ["0.5 - y", "x - 0.5"] } },
  "rotation about a corner": {
    exact: "sin(pi*x)*cos(pi*y)",
    coefficients: { velocity: ["-y", "x"], reaction: "-x - y" },
  },
  shear: {
    exact: "sin(x)*cos(y)",
    coefficients: { velocity: ["if(x + y < 1, -1, 2)", "if(x + y < 1, 1, -2)"], reaction: 1 },
  },
};

/** The term of τ₂ has κh² in place of h². This κ is fitted to the tables; those with τ₂ = 0 need none. */
type Kappa = (centroid: Point) => number;
const ONE: Kappa = () => 1;
const FOUR: Kappa = () => 4;
const SPLIT: Kappa = ([x, y]) => (x + y < 1 ? 4 : 1);

/** The pairs τ₁, τ₂ through which a group of tables runs. */
const THREE_PAIRS = ["1 1", "0 1", "0 0"];
const FOUR_PAIRS = ["0 1", "1 1", "0 0", "1 0"];

function group(
  first: number,
  pairs: string[],
  title: string,
  problemAt: (n: number) => PdConvectionProblem,
  measure: typeof measureAtNodes,
): Experiment[] {
  return pairs.map((pair, i) => {
    const [tau1, tau2] = pair.split(" ").map(Number);
    const withTaus = (n: number): PdConvectionProblem => ({ ...problemAt(n), options: { tau1, tau2 } });
    return experiment(`7.${first + i}`, `${title}, τ₁ = ${tau1}, τ₂ = ${tau2}`, pdConvection, withTaus, measure);
  });
}

/** These tables have a nodal stabilizer, interpolated inflow data, and different rules for the matrix and the load. */
function onTrianglesFrom(
  first: number,
  flow: keyof typeof FLOWS,
  domain: keyof typeof MESHES,
  k: number,
  kappa: Kappa,
  pairs = THREE_PAIRS,
): Experiment[] {
  const problemAt = (n: number): PdConvectionProblem => {
    const { mesh, datum } = dataOf(pdConvection, { ...FLOWS[flow], mesh: MESHES[domain](n) });
    return {
      ...FLOWS[flow],
      degree: k,
      mesh,
      boundary: {
        default: { dirichlet: byFace(mesh, (face, cell) => interpolant(datum("u", cell), endsOf(mesh, face), k)) },
      },
      stabilizer: { length: "face" },
      conventions: {
        cellLength: (cell) => Math.sqrt(kappa(pointAt(mesh.cellCentroids, cell))) * mesh.cellDiameter(cell),
        matrixRule: onTriangles(mesh, FOUR_POINTS),
        loadRule: onTriangles(mesh, THIRTEEN_POINTS),
        stabilizerRule: onEdges(mesh, nodalSum(k)),
      },
    };
  };
  return group(first, pairs, `${flow}, ${domain}, k = ${k}`, problemAt, measureAtNodes);
}

const onRectangles = (n: number): PdConvectionProblem => ({
  ...FLOWS["uniform flow"],
  degree: 1,
  mesh: { generate: "quadrilaterals", n: [3 * n, 2 * n] },
  stabilizer: "paper",
});

export const paper: Paper = {
  name: pdConvection.name,
  citation:
    "D. Li, C. Wang, J. Wang, Primal-dual weak Galerkin finite element methods for linear convection equations in non-divergence form, preprint",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "7.33",
  experiments: [
    ...onTrianglesFrom(1, "uniform flow", "square", 1, SPLIT),
    ...group(4, THREE_PAIRS, "uniform flow, rectangles, k = 1", onRectangles, measureAsStated),
    ...onTrianglesFrom(7, "uniform flow", "L-shape", 1, ONE),
    ...onTrianglesFrom(10, "uniform flow", "square", 2, SPLIT),
    ...onTrianglesFrom(13, "uniform flow", "L-shape", 2, ONE),
    ...onTrianglesFrom(16, "rotation about the center", "L-shape", 1, FOUR),
    ...onTrianglesFrom(19, "rotation about the center", "cracked square", 1, FOUR),
    ...onTrianglesFrom(22, "rotation about the center", "L-shape", 2, FOUR),
    ...onTrianglesFrom(25, "rotation about the center", "cracked square", 2, FOUR),
    ...onTrianglesFrom(28, "rotation about a corner", "square", 1, SPLIT, FOUR_PAIRS),
    ...onTrianglesFrom(32, "rotation about a corner", "square", 2, SPLIT, FOUR_PAIRS),
    ...onTrianglesFrom(36, "shear", "square", 1, SPLIT),
  ],
  figures: FIGURES,
};
