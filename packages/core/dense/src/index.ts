export { eliminate, solveUpper } from "./cholesky.js";
export type { Matrix } from "./matrix.js";
export { addProduct, addProductTransposed, addScaled, addTransposedProduct, scaleRows } from "./product.js";
export { clearUpper, packedLength, packUpper, scatterUpper } from "./triangle.js";
export { Workspace } from "./workspace.js";
