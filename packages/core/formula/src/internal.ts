// For the other packages of wgfem. Any release may change it.
export { call, coordinate, external, normal } from "./expression.js";
export { describeUnknown, matchName } from "./suggest.js";
export { isName, toName } from "./tokens.js";
