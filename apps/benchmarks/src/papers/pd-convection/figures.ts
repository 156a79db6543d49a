// The examples with no exact solution, at τ₁ = τ₂ = 1. The paper's c is minus our reaction.
import { pdConvection } from "@wgfem/pd-convection";
import type { Paper } from "../../reproduce/paper.js";
import { MESHES } from "./meshes.js";

const ROTATION = ["0.5 - y", "x - 0.5"];

const EXAMPLES: [name: string, domain: keyof typeof MESHES, velocity: string[], c: string, g: string, f: number[]][] = [
  ["step", "square", ["if(x + y < 1, 1, -2)", "if(x + y < 1, -1, 2)"], "0", "1 - 2*x", [0]],
  ["rotation", "square", ROTATION, "1", "cos(5*y)", [0, 1]],
  [
    "two-rotations",
    "square",
    ["if(x + y < 1, -y, 1 - y)", "if(x + y < 1, x, x - 1)"],
    "0",
    "sin(3*x)*cos(5*y)",
    [0, 1],
  ],
  ["shear", "L-shape", ["if(x + y < 0.5, -1, 1)", "if(x + y < 0.5, 1, -1)"], "1", "sin(pi*x)*cos(pi*y)", [0, 1]],
  ["crack", "cracked square", ROTATION, "x - y", "sin(x)", [0, 1]],
];

export const FIGURES: Paper["figures"] = Object.fromEntries(
  EXAMPLES.flatMap(([name, domain, velocity, c, dirichlet, sources]) =>
    sources.flatMap((source) =>
      [1, 2].map((degree) => [
        `${name}-f${source}-k${degree}`,
        () =>
          pdConvection.solve({
            degree,
            mesh: MESHES[domain](domain === "square" ? 32 : 16),
            coefficients: { velocity, reaction: `-(${c})`, source },
            boundary: { default: { dirichlet } },
            stabilizer: "paper",
          }),
      ]),
    ),
  ),
);
