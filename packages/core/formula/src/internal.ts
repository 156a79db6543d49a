// For the other packages of wgfem. Any release may change it.
export { DerivativeError } from "./error.js";
export { call, constantValue, external, normal, replaceLeaves } from "./expression.js";
export { describeUnknown, matchName } from "./suggest.js";
export { isName, toName } from "./tokens.js";
