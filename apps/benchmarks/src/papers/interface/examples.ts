// The eleven examples. The cells inside the polygon are tagged `inner`. A level halves the edges of the one before.
import type { InterfaceProblem } from "@wgfem/interface";
import { fittedMesh, sampleCurve, star } from "../../habits/fitted.js";
import { CENTERED_BOX, polygons, type Box, type Polygon } from "../../habits/meshes.js";

const { sin, cos } = Math;

interface Side {
  readonly diffusion: number | string;
  readonly reaction?: number;
  readonly exact: number | string;
}

export interface Example {
  readonly box?: Box;
  /** Of the grid on level 1. */
  readonly spacing: number;
  readonly polygon: Polygon;
  readonly inner: Side;
  readonly outer: Side;
  /** Whether the source jumps inside cells. */
  readonly isRough?: boolean;
}

export function problemOf(
  { box = CENTERED_BOX, spacing, polygon, inner, outer }: Example,
  level: number,
): InterfaceProblem {
  const { exact, ...coefficients } = outer;
  return {
    parameters: { r2: "x^2 + y^2", s: "x + y" },
    mesh: { file: fittedMesh(box, spacing, polygon), refine: level - 1 },
    coefficients,
    exact,
    regions: { inner },
  };
}

export const CIRCLE: Example = {
  spacing: 0.2,
  polygon: star(16, () => 0.5),
  outer: { diffusion: 10, exact: "-(0.221875 + r2^2/2 + r2)/10" },
  inner: { diffusion: 2, exact: "1 - r2" },
};

export const helmholtz = (kappa: number, spacing: number): Example => ({
  spacing,
  polygon: star(Math.round(Math.PI / spacing), () => 0.5),
  outer: { diffusion: 1, reaction: -10 * kappa ** 2, exact: `-sin(${kappa}*x)*cos(${kappa}*y)` },
  inner: { diffusion: 10, reaction: -(kappa ** 2), exact: "-r2" },
});

export const ellipse = (diffusion: number): Example => ({
  spacing: 0.4,
  polygon: sampleCurve(12, (t) => [(10 / 27) * cos(t), (18 / 27) * sin(t)]),
  outer: { diffusion: 1, exact: "5*exp(-r2)" },
  inner: { diffusion, exact: "exp(x)*cos(y)" },
});

export const LETTER_H: Example = {
  box: [
    [-1, 0],
    [1, 3],
  ],
  spacing: 0.3,
  polygon: sampleCurve(40, (t) => [
    0.6 * cos(t) - 0.3 * cos(3 * t),
    1.5 + 0.7 * sin(t) - 0.07 * sin(3 * t) + 0.2 * sin(7 * t),
  ]),
  outer: { diffusion: 10, exact: "-r2" },
  inner: { diffusion: 1, exact: "exp(x)*(y^2 + x^2*sin(y))" },
};

export const FLOWER: Example = {
  spacing: 0.25,
  polygon: star(40, (t) => 0.5 + sin(5 * t) / 7),
  outer: { diffusion: 10, exact: "0.1*r2^2 - 0.01*log(2*sqrt(r2))" },
  inner: { diffusion: 1, exact: "exp(r2)" },
};

// In examples 6 to 11 the polygon lies above y = 2x, which for x < 0 goes on as y = 2x + x² or as y = −x/2.
const [SMOOTH, KINKED] = polygons(
  "-1,-1 -0.4,-0.64 0,0 0.25,0.5 0.5,1 -1,1",
  "-1,0.5 -0.5,0.25 0,0 0.25,0.5 0.5,1 -1,1",
);
const WIDE: Box = [
  [-1, -1],
  [3, 1],
];

const variable = (constant: number, exact: string): Pick<Example, "inner" | "outer"> => ({
  inner: { diffusion: "(x*y + 2)/5", exact: constant },
  outer: { diffusion: "(x^2 - y^2 + 3)/7", exact },
});
const TWICE_SMOOTH = "if(s <= 0, sin(s), s)";
const ONCE_SMOOTH = "if(s <= 0, sin(s) + cos(s), s + 1)";
const SINGULAR = { inner: { diffusion: 1, exact: 8 }, outer: { diffusion: "2 + sin(s)", exact: "r2^(5/6) + sin(s)" } };

export const OPEN: Readonly<Record<number, Example>> = {
  6: { spacing: 0.4, polygon: SMOOTH, ...variable(2, TWICE_SMOOTH) },
  7: { spacing: 0.4, polygon: SMOOTH, ...variable(2, ONCE_SMOOTH), isRough: true },
  8: { box: WIDE, spacing: 0.5, polygon: SMOOTH, ...SINGULAR },
  9: { box: WIDE, spacing: 0.5, polygon: KINKED, ...variable(8, TWICE_SMOOTH) },
  10: { box: WIDE, spacing: 0.5, polygon: KINKED, ...variable(8, ONCE_SMOOTH), isRough: true },
  11: { box: WIDE, spacing: 0.5, polygon: KINKED, ...SINGULAR },
};
