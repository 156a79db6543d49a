// AssemblyScript. Matrices are row-major; addresses and strides are in bytes, sizes in entries.
export { eliminate, solveUpper } from "./cholesky";
export { addPackedProduct, addSmallProduct } from "./product";
export { clearUpper, packUpper, scatterSquare, scatterUpper } from "./triangle";
export { clear } from "./vector";
