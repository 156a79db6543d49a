/**
 * What the primal-dual schemes share. Each finds the weak function of least jumps that meets the equation, and so
 * solves a saddle point system for unknowns named u and multiplier. The multiplier of the true solution is zero.
 */
export const primalDual = {
  dimensions: [2, 3],
  system: "indefinite",
  indicator: "multiplier",
  fields: {
    u: { description: "the solution", shape: "scalar" },
    multiplier: { description: "zero for the true solution, and so a sign of where the error is", shape: "scalar" },
  },
} as const;
