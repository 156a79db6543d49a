export { Quadrature } from "./quadrature.js";
export { simplexRule, type SimplexRule } from "./simplex.js";
