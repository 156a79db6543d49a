import { EQUATIONS } from "./equations.js";

/** A problem made from W = sin ωx sin ωy (sin ωz), which vanishes round the unit square or cube. */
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
  readonly warp?: readonly number[];
  /** If DOLFINx solves it too, its fastest solver. */
  readonly peer?: "hypre" | "mumps";
  /** Or else the degree at which `elliptic` has the same face space, to be timed beside it. */
  readonly ellipticDegree?: number;
  /** Or else over how many workers it is spread, to be timed beside one. */
  readonly spread?: { readonly threads?: number; readonly ranks?: number };
  readonly solver?: "petsc";
}

const square = { dimension: 2, cells: "triangles", waves: 8, warp: [0.4, 0.25] } as const;
const cube = { dimension: 3, cells: "tetrahedra", waves: 2, warp: [0.4, 0.25, 0.3] } as const;
const hexagons = { ...square, cells: "hexagons", waves: 2 } as const;

const AGAINST_PEER: readonly Case[] = [
  { name: "2d-low", scheme: "elliptic", ...square, n: 512, degree: 1, peer: "hypre" },
  { name: "2d-high", scheme: "elliptic", ...square, n: 256, degree: 3, peer: "hypre" },
  { name: "3d-low", scheme: "elliptic", ...cube, n: 32, degree: 1, peer: "hypre" },
  { name: "3d-high", scheme: "elliptic", ...cube, n: 16, degree: 3, peer: "hypre" },
  { name: "stokes", scheme: "stokes", ...square, n: 128, degree: 3, peer: "mumps" },
  { name: "elasticity", scheme: "elasticity", ...square, n: 128, degree: 3, peer: "mumps" },
];

const ON_POLYGONS: readonly Case[] = ["hexagons", "voronoi"].map((cells) => ({
  name: cells,
  scheme: "elliptic",
  ...square,
  cells,
  n: 236,
  degree: 3,
}));

/** About 200,000 unknowns each, on polygons if the scheme takes them. A warp would split the faces of cubes. */
const SCHEMES: readonly Omit<Case, "name">[] = [
  { scheme: "elliptic", ...hexagons, n: 182, degree: 2 },
  { scheme: "interface", ...square, n: 182, degree: 1, ellipticDegree: 2 },
  { scheme: "curved", ...square, cells: "annulus", warp: undefined, n: 80, degree: 2, ellipticDegree: 2 },
  { scheme: "weak-dirichlet", ...hexagons, n: 182, degree: 2, ellipticDegree: 2 },
  { scheme: "simplified", ...hexagons, n: 258, degree: 1, ellipticDegree: 1 },
  {
    scheme: "superconvergence",
    ...square,
    cells: "quadrilaterals",
    warp: undefined,
    n: 316,
    degree: 1,
    ellipticDegree: 1,
  },
  { scheme: "domain-decomposition", ...hexagons, n: 182, degree: 2, ellipticDegree: 2 },
  { scheme: "mixed", ...hexagons, n: 182, degree: 1 },
  { scheme: "stokes", ...hexagons, n: 124, degree: 2 },
  { scheme: "elasticity", ...hexagons, n: 130, degree: 1 },
  { scheme: "maxwell", ...cube, cells: "hexahedra", warp: undefined, n: 16, degree: 1 },
  { scheme: "pd-nondivergence", ...hexagons, n: 96, degree: 2 },
  { scheme: "pd-cauchy", ...hexagons, n: 110, degree: 2 },
  { scheme: "pd-interface", ...hexagons, n: 110, degree: 2 },
  { scheme: "pd-convection", ...hexagons, n: 150, degree: 2 },
];

// A million unknowns each. The lighter the work on them, the more of the time is compiling, which every worker repeats.
const light = { ...square, n: 410, degree: 2 };
const heavy = { ...square, cells: "hexagons", n: 334, degree: 3 };

const IN_PARALLEL: readonly Case[] = [
  { name: "bddc-2-threads", scheme: "domain-decomposition", ...heavy, spread: { threads: 2 } },
  { name: "bddc-2-ranks", scheme: "domain-decomposition", ...heavy, spread: { ranks: 2 } },
  { name: "bddc-4-ranks", scheme: "domain-decomposition", ...heavy, spread: { ranks: 4 } },
  { name: "light-2-threads", scheme: "domain-decomposition", ...light, spread: { threads: 2 } },
  { name: "light-2-ranks", scheme: "domain-decomposition", ...light, spread: { ranks: 2 } },
  { name: "petsc-2-ranks", scheme: "elliptic", ...light, spread: { ranks: 2 }, solver: "petsc" },
  { name: "petsc-4-ranks", scheme: "elliptic", ...light, spread: { ranks: 4 }, solver: "petsc" },
];

/** The names that stand for several cases. */
export const GROUPS: Readonly<Record<string, readonly Case[]>> = {
  peer: AGAINST_PEER,
  polygons: ON_POLYGONS,
  parallel: IN_PARALLEL,
  // 0.8 and 8 million unknowns.
  growth: [
    ...[516, 1632].map((n) => ({ name: `2d-${n}`, scheme: "elliptic" as const, ...square, n, degree: 1 })),
    ...[41, 88].map((n) => ({ name: `3d-${n}`, scheme: "elliptic" as const, ...cube, n, degree: 1 })),
  ],
  schemes: SCHEMES.flatMap((large) => [
    { ...large, name: `${large.scheme}-small`, n: large.n / 2 },
    { ...large, name: `${large.scheme}-large` },
  ]),
};

export const CASES: readonly Case[] = Object.values(GROUPS).flat();

/** The case as a problem file with default settings. */
export function problemOf(
  { scheme, dimension, cells, n, degree, waves, warp, solver }: Case,
  withExact: boolean,
): object {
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
    mesh: { generate: cells, n, map: warp?.map((factor, i) => `${axes[i]} + ${factor}*s`) },
    solver,
    coefficients,
    boundary: { default: condition, ...except },
    ...(withExact && { exact }),
  };
}
