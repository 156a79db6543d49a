export { compile, type Evaluator } from "./compile.js";
export { differentiate } from "./derivative.js";
export { DerivativeError, FormulaError } from "./error.js";
export {
  call,
  constant,
  coordinate,
  external,
  normal,
  type Expression,
  type Place,
  type PointFunction,
} from "./expression.js";
export { parse, type Scope } from "./parse.js";
export { describeUnknown, matchName } from "./suggest.js";
export { isName, toName } from "./tokens.js";
