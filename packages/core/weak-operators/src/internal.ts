// For the other packages of wgfem. Any release may change it.
export { polynomialCount } from "./bases/monomials.js";
export { Element } from "./element.js";
export { LocalSpace } from "./space.js";
