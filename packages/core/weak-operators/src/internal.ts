// For the other packages of wgfem. Any release may change it.
export { polynomialCount } from "./bases/monomials.js";
export type { Patch } from "./bases/patch.js";
