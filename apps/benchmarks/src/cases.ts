/** A problem on the unit square or cube with zero boundary values, made from W = sin ωx sin ωy (sin ωz). */
export interface Case {
  readonly name: string;
  readonly scheme: keyof typeof EQUATIONS;
  readonly dimension: 2 | 3;
  readonly cells: string;
  readonly n: number;
  readonly degree: number;
  /** ω / π */
  readonly waves: number;
  /** Each vertex moves by s times this vector, with a bubble s, so that no two cells are alike. */
  readonly warp: readonly number[];
  /** How DOLFINx solves it, if it does. */
  readonly peer?: { readonly solver: "cholmod" | "mumps"; readonly ranks: number };
}

const square = { dimension: 2, cells: "triangles", waves: 8, warp: [0.4, 0.25] } as const;
const cube = { dimension: 3, cells: "tetrahedra", waves: 2, warp: [0.4, 0.25, 0.3] } as const;
const cholmod = { solver: "cholmod", ranks: 1 } as const;
const mumps = { solver: "mumps", ranks: 2 } as const;

export const CASES: readonly Case[] = [
  { name: "2d-low", scheme: "elliptic", ...square, n: 512, degree: 1, peer: cholmod },
  { name: "2d-high", scheme: "elliptic", ...square, n: 256, degree: 3, peer: cholmod },
  { name: "3d-low", scheme: "elliptic", ...cube, n: 32, degree: 1, peer: cholmod },
  { name: "3d-high", scheme: "elliptic", ...cube, n: 16, degree: 3, peer: cholmod },
  { name: "stokes", scheme: "stokes", ...square, n: 128, degree: 3, peer: mumps },
  { name: "elasticity", scheme: "elasticity", ...square, n: 128, degree: 3, peer: mumps },
  // Cubes, whose faces a warp would split.
  { name: "maxwell", scheme: "maxwell", ...cube, cells: "hexahedra", warp: [0, 0, 0], n: 16, degree: 1 },
  ...(["pd-nondivergence", "pd-cauchy", "pd-interface", "pd-convection"] as const).flatMap((scheme) =>
    [64, 128].map((n) => ({ name: `${scheme}-${n}`, scheme, ...square, waves: 2, n, degree: 2 })),
  ),
];

/** The sources are written out. In these formulas, w is ω. */
const EQUATIONS = {
  elliptic: { coefficients: { source: "d*w^2*W" }, condition: { dirichlet: 0 }, exact: "W" },
  "pd-nondivergence": {
    coefficients: {
      diffusion: [
        [3, 1],
        [1, 2],
      ],
      source: "w^2*(5*W - 2*cos(w*x)*cos(w*y))",
    },
    condition: { dirichlet: 0 },
    exact: "W",
  },
  "pd-cauchy": {
    coefficients: { source: "2*w^2*W" },
    condition: { dirichlet: 0, neumann: "w*(nx*cos(w*x)*sin(w*y) + ny*sin(w*x)*cos(w*y))" },
    except: { top: "none" },
    exact: "W",
  },
  "pd-interface": {
    coefficients: { velocity: [1, 1], reaction: 1, source: "(2*w^2 + 1)*W + w*sin(w*(x + y))" },
    condition: { dirichlet: 0 },
    exact: "W",
  },
  "pd-convection": {
    coefficients: { velocity: [1, 1], reaction: 1, source: "W + w*sin(w*(x + y))" },
    condition: { dirichlet: 0 },
    except: { top: "none", right: "none" },
    exact: "W",
  },
  stokes: {
    coefficients: {
      source: [
        "2*w^2*(1 - 2*cos(2*w*x))*sin(2*w*y) + w*cos(w*x)*sin(w*y)",
        "-2*w^2*(1 - 2*cos(2*w*y))*sin(2*w*x) + w*sin(w*x)*cos(w*y)",
      ],
    },
    condition: { velocity: [0, 0] },
    exact: { velocity: ["sin(w*x)^2*sin(2*w*y)", "-sin(2*w*x)*sin(w*y)^2"], pressure: "W" },
  },
  elasticity: {
    coefficients: { lambda: 1, mu: 1, source: ["w^2*(4*W + 2*cos(w*x)*cos(w*y))", "-w^2*(4*W + 2*cos(w*x)*cos(w*y))"] },
    condition: { displacement: [0, 0] },
    exact: ["W", "-W"],
  },
  maxwell: {
    coefficients: { source: [0, 0, "2*w^2*sin(w*x)*sin(w*y)"], divergence: 0 },
    condition: { tangential: [0, 0, 0] },
    exact: [0, 0, "sin(w*x)*sin(w*y)"],
  },
};

/** The case as a problem file with default settings. */
export function problemOf({ scheme, dimension, cells, n, degree, waves, warp }: Case, withExact: boolean): object {
  const axes = [..."xyz"].slice(0, dimension);
  const { coefficients, condition, exact, except } = { except: {}, ...EQUATIONS[scheme] };
  return {
    scheme,
    degree,
    parameters: {
      d: dimension,
      w: `${waves}*pi`,
      s: `x*(1-x)*y*(1-y)*(1+x+2*y)${dimension === 3 ? "*4*z*(1-z)" : ""}`,
      W: axes.map((axis) => `sin(w*${axis})`).join("*"),
    },
    mesh: { generate: cells, n, map: axes.map((axis, i) => `${axis} + ${warp[i]}*s`) },
    coefficients,
    boundary: { default: condition, ...except },
    ...(withExact && { exact }),
  };
}
