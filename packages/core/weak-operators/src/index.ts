export type { Patch, Samples } from "./bases/patch.js";
export { Element, type ElementOptions } from "./element.js";
export { weakCurl, weakDivergence, weakGradient, weakHessian, weakStrain } from "./operators/derivatives.js";
export { kernelDimension } from "./operators/kernel.js";
export { diagonalSum, plusIsotropic, scaled, sum, type Operator } from "./operators/operator.js";
export { gradient, interior, mismatch, projectedJump } from "./operators/values.js";
export { project, projectOnFace, projectWeakly, type Sampler } from "./projection.js";
export { LocalSpace, type Unknown, type UnknownDefinition } from "./space.js";
