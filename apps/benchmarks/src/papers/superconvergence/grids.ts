import type { MeshDescription } from "@wgfem/problem";
import { range } from "../../habits/geometry.js";
import { CENTERED_BOX } from "../../habits/meshes.js";
import { noise } from "../../habits/random.js";

export interface Grid {
  readonly name: string;
  readonly mesh: (n: number, draw: number) => MeshDescription;
  /** Over how many draws the errors are averaged. */
  readonly draws?: number;
  /** The h of all cells, if it is not the longest side. */
  readonly length?: (n: number) => number;
}

const generate = "quadrilaterals";

export const SQUARES: Grid = { name: "squares", mesh: (n) => ({ generate, n }) };
export const LARGE: Grid = { name: "squares on (−1, 1)²", mesh: (n) => ({ generate, n: 2 * n, box: CENTERED_BOX }) };
export const RECTANGLES: Grid = { name: "rectangles", mesh: (n) => ({ generate, n: [n, 1.5 * n] }) };
export const MEAN_SIDE: Grid = { ...RECTANGLES, name: "rectangles with h the mean side", length: (n) => 5 / (6 * n) };

/** The spacing is 1/n up to ½, and half of that beyond. */
export const TWO_ZONES: Grid = {
  name: "two zones",
  mesh: (n) => ({ generate, n: 1.5 * n, map: ["x", "y"].map((t) => `min(1.5*${t}, 0.25 + 0.75*${t})`) }),
};

/** Each inner line moves by up to 0.1/n. */
export const RANDOM: Grid = {
  name: "random grid",
  mesh(n, draw) {
    const [xs, ys] = [0, 1].map((axis) =>
      range(n + 1).map((i) => (i + (i % n ? 0.1 * noise(draw, n, axis, i) : 0)) / n),
    );
    return { generate, n, map: [(x) => xs[Math.round(n * x)], (_, y) => ys[Math.round(n * y)]] };
  },
};

/** A small grid has so few random lines that one draw says little. */
export const bisected = (drawn: number): Grid => ({
  name: `random ${drawn} × ${drawn} grid and its bisection`,
  draws: Math.ceil(64 / drawn),
  mesh: (n, draw) => ({ ...RANDOM.mesh(drawn, draw), refine: Math.log2(n / drawn) }),
});
