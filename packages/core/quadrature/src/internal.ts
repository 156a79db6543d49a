// For the other packages of wgfem. Any release may change it.
export { CurvedRules } from "./curved.js";
