// The cells inside the interface are tagged `inner`. A level halves the edges of the one before.
import type { PdInterfaceProblem } from "@wgfem/pd-interface";
import type { MeshDescription } from "@wgfem/problem";
import { fittedMesh, star } from "../../habits/fitted.js";
import { downTriangles, UNIT_BOX } from "../../habits/meshes.js";

const { sin, cos } = Math;

export type Example = (level: number) => PdInterfaceProblem;

export const withSquare = (n: number): MeshDescription => ({
  ...downTriangles(n),
  regions: { inner: "max(abs(x - 0.5), abs(y - 0.5)) < 0.25" },
});

/** The paper prints its curves about the origin, where they leave the domain. These are halved and centered. */
function withStar(level: number, spacing: number, sides: number, radius: (angle: number) => number): MeshDescription {
  return { file: fittedMesh(UNIT_BOX, spacing, star(sides, radius, 0.5)), refine: level };
}

export const SQUARE: Example = (level) => ({
  mesh: withSquare(4 * 2 ** level),
  coefficients: { velocity: [1, 1], reaction: 1 },
  exact: "sin(pi*x)*sin(pi*y)",
  regions: { inner: { exact: "10 - x^2 - y^2" } },
});

export const CIRCLE: Example = (level) => ({
  // Slivers would spoil the condition numbers.
  mesh: {
    file: fittedMesh(
      UNIT_BOX,
      1 / 8,
      star(12, () => 0.25, 0.5),
      0.4,
    ),
    refine: level,
  },
  coefficients: { diffusion: "2 + sin(x + y)", velocity: ["x", "y"], reaction: "4 + x" },
  exact: "x + y + 1",
  regions: { inner: { exact: "sin(x + y) + cos(x + y) + 5" } },
});

// The printed radius turns negative, so this one is a guess.
export const THREE_PETALS: Example = (level) => ({
  mesh: withStar(level, 1 / 4, 18, (t) => (0.5 + sin(3 * t) / 4) / 2),
  coefficients: { velocity: [1, "1 + y"], reaction: 2 },
  exact: "5*exp(-x^2 - y^2)",
  regions: { inner: { diffusion: "1 + x + y", exact: "exp(x)*cos(y) + 10" } },
});

export const jagged =
  (sides: number): Example =>
  (level) => ({
    mesh: withStar(level, 1 / 4, sides, (t) => (1 + cos(2 * t) * sin(6 * t)) / 4),
    coefficients: { diffusion: "(x^2 - y^2 + 3)/7", velocity: [1, 0], reaction: 1 },
    exact: "sin(x + y)/2 + cos(x + y)/2 + 0.3",
    regions: { inner: { diffusion: "(x*y + 2)/5", velocity: [0, 1], reaction: 2, exact: "x + y + 2" } },
  });

export const FIVE_PETALS: Example = (level) => ({
  mesh: withStar(level, 1 / 4, 20, (t) => (0.5 + sin(5 * t) / 7) / 2),
  coefficients: { diffusion: 0.1 },
  exact: "0.1*(x^2 + y^2)^2 - 0.01*log(2*sqrt(x^2 + y^2))",
  regions: { inner: { diffusion: 0.01, exact: "exp((2*x - 1)^2 + (2*y - 1)^2)" } },
});
