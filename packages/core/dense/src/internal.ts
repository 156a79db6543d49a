// For the other packages of wgfem. Any release may change it.
export { eliminate, solveUpper } from "./cholesky.js";
export { BlockDiagonal, eliminateSymmetric } from "./ldl.js";
export { eliminateGeneral, type Labels } from "./lu.js";
export {
  addProduct,
  addProductTransposed,
  addScaled,
  addTransposedProduct,
  addUpperProduct,
  scaleRows,
} from "./product.js";
export { clearUpper, packedLength, packUpper, scatterSquare, scatterUpper } from "./triangle.js";
export { Workspace } from "./workspace.js";
