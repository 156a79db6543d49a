import type { Case } from "../cases.js";

const square = { scheme: "elliptic", dimension: 2, cells: "triangles", waves: 2, warp: [0.4, 0.25] } as const;
const cube = { scheme: "elliptic", dimension: 3, cells: "tetrahedra", waves: 2, warp: [0.4, 0.25, 0.3] } as const;

/** About 100,000 unknowns. */
export const IN_CHROMIUM: readonly Case[] = [
  { name: "chromium-2d", ...square, n: 130, degree: 2 },
  { name: "chromium-3d", ...cube, n: 21, degree: 1 },
  // Enough work for a second thread.
  { name: "chromium-stokes", ...square, scheme: "stokes", cells: "hexagons", n: 88, degree: 2 },
];

/** A million cells, at the degree whose solve is the quickest. */
export const DRAWN: readonly Case[] = [
  { name: "triangles", ...square, n: 708, degree: 1 },
  { name: "hexagons", ...square, cells: "hexagons", n: 1000, degree: 1 },
  { name: "tetrahedra", ...cube, n: 56, degree: 1 },
];
