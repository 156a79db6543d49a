// For the other packages of wgfem. Any release may change it.
export { axisTicks } from "./draw/ticks.js";
export { quantityNames } from "./surface/quantity.js";
export { viewField, type FieldView, type Pointed } from "./view.js";
