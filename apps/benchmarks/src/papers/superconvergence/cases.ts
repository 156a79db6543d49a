import type { SuperconvergenceProblem } from "@wgfem/superconvergence";
import type { Scalar } from "@wgfem/problem";

const symmetric = (xx: Scalar, xy: Scalar, yy: Scalar): { diffusion: Scalar[][] } => ({
  diffusion: [
    [xx, xy],
    [xy, yy],
  ],
});

/** Lower left, lower right, upper right, upper left. */
const byQuadrant = (a: number, b: number, c: number, d: number): string =>
  `if(y < 0, if(x < 0, ${a}, ${b}), if(x > 0, ${c}, ${d}))`;

const WAVE = { exact: "cos(pi*x)*sin(pi*y)" };

export const CASES: Readonly<Record<number, Pick<SuperconvergenceProblem, "exact" | "coefficients">>> = {
  1: { exact: "sin(pi*x)*sin(pi*y)" },
  2: { exact: "sin(x)*cos(y)" },
  3: { exact: "exp(x)*sin(y)" },
  4: { exact: "sin(x)*sin(y)", coefficients: symmetric(3, 1, 2) },
  5: WAVE,
  6: WAVE,
  7: WAVE,
  8: {
    exact: `${byQuadrant(0.1, 10, 0.01, 100)}*sin(2*pi*x)*sin(2*pi*y)`,
    coefficients: symmetric(byQuadrant(100, 1, 1000, 0.1), 0, byQuadrant(10, 0.1, 100, 0.01)),
  },
  9: {
    exact: "if(x < 0.5, 1 - 2*y^2 + 4*x*y + 6*x + 2*y, -2*y^2 + 1.6*x*y - 0.6*x + 3.2*y + 4.3)",
    coefficients: symmetric("if(x < 0.5, 1, 10)", "if(x < 0.5, 0, 3)", 1),
  },
  10: { exact: "sin(x)*sin(y)", coefficients: symmetric("1 + exp(y)", 0.5, "1 + exp(x)") },
  11: {
    exact: "2*sin(2*pi*x)*sin(3*pi*y)",
    coefficients: { ...symmetric("1 + exp(2*x) + y^3", "exp(x + y)", "1 + exp(2*y) + x^3"), reaction: "2 + x + y" },
  },
};
