export { MeshFileError, type FilePlace } from "./error.js";
export { parseMesh } from "./read.js";
export { writeVtu, type PiecewiseFields, type VtuOptions } from "./vtu.js";
