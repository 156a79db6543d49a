export { compile, type Evaluator } from "./compile.js";
export { differentiate } from "./derivative.js";
export { FormulaError } from "./error.js";
export { constant, type Expression, type Place, type PointFunction } from "./expression.js";
export { parse, type Scope } from "./parse.js";
