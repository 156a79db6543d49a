// Examples 6 and 7, which have no exact solution. The paper gives each flux jump as a vector, and does not say which
// normal it meets. Here it is the one out of the square.
import { pdInterface, type PdInterfaceProblem } from "@wgfem/pd-interface";
import type { Paper } from "../../reproduce/paper.js";
import { withSquare } from "./examples.js";

/** Left, right, bottom and top of the inner square. */
const bySide = (...[left, right, bottom, top]: (number | string)[]): string =>
  `if(nx < -0.5, ${left}, if(nx > 0.5, ${right}, if(ny < 0, ${bottom}, ${top})))`;

const SHARED = { mesh: withSquare(40), stabilizer: { length: "face" } };
const between = ["inner", "rest"] as const;

const EXAMPLE_6: PdInterfaceProblem = {
  ...SHARED,
  degree: 1,
  coefficients: { diffusion: 5, reaction: 0.4 },
  regions: { inner: { diffusion: "2 + sin(x + y)" } },
  boundary: { default: { dirichlet: "sin(x + y)/5 + cos(x + y) + 1" } },
  interfaces: [{ between, jump: bySide(1, 2, 3, 4), fluxJump: bySide(-4, "2*exp(x - 3/4)", "-6*pi*cos(2*pi*y)", 0) }],
};

const ACROSS = "ny*(sin(x) + x^2)*(2*y - 1)";

const EXAMPLE_7: PdInterfaceProblem = {
  ...SHARED,
  degree: 2,
  coefficients: { diffusion: 100, velocity: ["2 + y", "1 + x"] },
  regions: { inner: { diffusion: 1 } },
  boundary: { default: { dirichlet: "(x^2 + y^3)*(sin(x + y)/2 + cos(x + y)/3)/2 - log(x^2 + y^2)/3" } },
  interfaces: [
    {
      between,
      jump: bySide(1, 1, 0, 0),
      fluxJump: bySide("-pi*cos(2*pi*x)", "sin(x)/2 + cos(x)/4 + y", ACROSS, ACROSS),
    },
  ],
};

export const FIGURES: Paper["figures"] = {
  "example-6": () => pdInterface.solve(EXAMPLE_6),
  "example-7": () => pdInterface.solve(EXAMPLE_7),
};
