export { MeshFileError, type FilePlace } from "./error.js";
export type { Limits as MeshLimits } from "./limits.js";
export { parseMesh, type ParseOptions } from "./read.js";
export * from "./write.js";
