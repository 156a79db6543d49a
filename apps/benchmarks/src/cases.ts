/** A Poisson problem on the unit square or cube, with u = sin ωx sin ωy (sin ωz) and zero boundary values. */
export interface Case {
  readonly name: string;
  readonly dimension: 2 | 3;
  readonly n: number;
  readonly degree: number;
  /** ω / π */
  readonly waves: number;
  /** Each vertex moves by s times this vector, with a bubble s, so that no two cells are alike. */
  readonly warp: readonly number[];
}

const warp = [0.4, 0.25, 0.3];

export const CASES: readonly Case[] = [
  { name: "2d-low", dimension: 2, n: 512, degree: 1, waves: 8, warp },
  { name: "2d-high", dimension: 2, n: 256, degree: 3, waves: 8, warp },
  { name: "3d-low", dimension: 3, n: 32, degree: 1, waves: 2, warp },
  { name: "3d-high", dimension: 3, n: 16, degree: 3, waves: 2, warp },
];

/** The case as a problem file with default settings. Its source is written out, with `exact` or without. */
export function problemOf({ dimension, n, degree, waves, warp }: Case, withExact: boolean): object {
  const axes = [..."xyz"].slice(0, dimension);
  return {
    scheme: "elliptic",
    degree,
    parameters: {
      omega: `${waves}*pi`,
      s: `x*(1-x)*y*(1-y)*(1+x+2*y)${dimension === 3 ? "*4*z*(1-z)" : ""}`,
      W: axes.map((axis) => `sin(omega*${axis})`).join("*"),
    },
    mesh: {
      generate: dimension === 2 ? "triangles" : "tetrahedra",
      n,
      map: axes.map((axis, i) => `${axis} + ${warp[i]}*s`),
    },
    coefficients: { source: `${dimension}*omega^2*W` },
    boundary: { default: { dirichlet: 0 } },
    ...(withExact && { exact: "W" }),
  };
}
