import { weakDirichlet, type WeakDirichletProblem } from "@wgfem/weak-dirichlet";
import { byFace, dataOf, projection } from "../../habits/data.js";
import { endsOf } from "../../habits/geometry.js";
import { CUT_DOWN, downTriangles, lShape, shaken, SQUARE } from "../../habits/meshes.js";
import { gauss, nodalSum, onEdges, sumAt } from "../../habits/rules.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import * as habits from "./habits.js";
import { hexagons, octagons } from "./meshes.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

const EXAMPLES = {
  "variable tensor": {
    exact: "cos(x + 1)*sin(2*y - 1)",
    coefficients: {
      diffusion: [
        ["1 + x^2", "x*y/4"],
        ["x*y/4", "1 + y^2"],
      ],
    },
  },
  Poisson: { exact: "cos(x + 1)*sin(2*y - 1)" },
  exponential: { exact: "exp(2*x)*cos(3*y)" },
  "no flux": { exact: "cos(pi*x)*cos(pi*y)" },
  "reentrant corner": { exact: "if(x^2 + y^2 > 0, 2*x*y*(x^2 + y^2)^(-3/4), 0)" },
  "low regularity": { exact: "if(x^2 + y^2 > 0, -x*(1 - x)*y*(1 - y)*(x^2 + y^2)^(-4/5), 0)" },
};

const MESHES = {
  triangles: (n) => downTriangles(n),
  squares: (n) => ({ generate: "quadrilaterals", n }),
  rectangles: (n) => ({ generate: "quadrilaterals", n: [n, 1.5 * n] }),
  quadrilaterals: (n) => shaken(n, SQUARE, 0.2),
  hexagons,
  octagons,
  "L-shape": (n) => lShape(n, CUT_DOWN),
} satisfies Record<string, (level: number) => WeakDirichletProblem["mesh"]>;

/** In all tables the stabilizer and the penalty are sums over points. */
function table(
  tables: string,
  example: keyof typeof EXAMPLES,
  cells: keyof typeof MESHES,
  k: number,
  alpha: number,
  own: habits.Habits,
): Experiment {
  const problemAt = (level: number): WeakDirichletProblem => {
    const { mesh, datum } = dataOf(weakDirichlet, { ...EXAMPLES[example], mesh: MESHES[cells](level) });
    const dirichlet = byFace(mesh, (face, cell) =>
      projection(datum("u", cell), endsOf(mesh, face), k - 1, own.edgeRule),
    );
    const h = own.length?.(mesh);
    const share = (face: number): number => (h ? (h / mesh.faceMeasures[face]) ** (1 - alpha) : 1);
    const penaltyRule = h || own.points ? onEdges(mesh, own.points ?? nodalSum(k - 1), share) : undefined;
    return {
      ...EXAMPLES[example],
      degree: k,
      mesh,
      boundary: { default: { dirichlet } },
      stabilizer: { length: "face" },
      options: { alpha, penalty: penaltyRule ? "integral" : "points" },
      conventions: {
        loadRule: own.load?.(mesh),
        stabilizerRule: k > 1 ? onEdges(mesh, nodalSum(k - 1)) : undefined,
        penaltyRule,
      },
    };
  };
  const title = `${example}, ${cells}, k = ${k}, α = ${alpha}`;
  return experiment(tables, title, weakDirichlet, problemAt, (solution) => measure(solution, alpha, own));
}

const byAlpha = (name: string, example: keyof typeof EXAMPLES, k: number, alphas: number[]): Experiment[] =>
  alphas.map((alpha, i) => table(name + "abcd"[i], example, "triangles", k, alpha, habits.SMOOTH_TRIANGLES));

const GAUSS_POINTS = gauss(2).map(([, , t]) => t);

export const paper: Paper = {
  name: weakDirichlet.name,
  citation:
    "D. Li, Y. Li, Z. Yuan, A new weak Galerkin method with weakly enforced Dirichlet boundary condition (2023)",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "2c",
  depth: 2,
  experiments: [
    ...byAlpha("1", "variable tensor", 1, [1, 2, 3]),
    ...byAlpha("2", "Poisson", 2, [2, 3, 4, 5]),
    table("3a", "exponential", "quadrilaterals", 1, 2, habits.SMOOTH_POLYGONS),
    table("3b", "exponential", "hexagons", 1, 2, habits.SMOOTH_POLYGONS),
    table("3c", "exponential", "octagons", 1, 2, habits.SMOOTH_POLYGONS),
    ...byAlpha("4", "no flux", 2, [0, 1, 2, 3]),
    table("5a", "Poisson", "squares", 2, 4, habits.withPoints(sumAt(0, 1))),
    table("5b", "Poisson", "squares", 2, 4, habits.withPoints(sumAt(1 / 8, 3 / 4))),
    table("5c", "Poisson", "squares", 2, 4, habits.withPoints(sumAt(...GAUSS_POINTS))),
    table("6a", "reentrant corner", "L-shape", 1, 2, habits.CORNER_CENTROIDS),
    table("6b", "reentrant corner", "L-shape", 1, 3, habits.CORNER_CENTROIDS),
    table("6c", "reentrant corner", "L-shape", 2, 3, habits.CORNER_NODES),
    table("6d", "reentrant corner", "L-shape", 2, 4, habits.CORNER_NODES),
    table("7a 8a", "low regularity", "triangles", 1, 3, habits.ROUGH_TRIANGLES),
    table("7b 8b", "low regularity", "rectangles", 1, 3, habits.ROUGH_RECTANGLES),
    table("7c 8c", "low regularity", "quadrilaterals", 1, 3, habits.ROUGH_POLYGONS),
    table("7d 8d", "low regularity", "hexagons", 1, 3, habits.ROUGH_POLYGONS),
    table("7e 8e", "low regularity", "octagons", 1, 3, habits.ROUGH_POLYGONS),
  ],
};
