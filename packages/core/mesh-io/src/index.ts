export { MeshFileError, type MeshFilePlace } from "./error.js";
export type { MeshLimits } from "./limits.js";
export { parseMesh, type ParseMeshOptions } from "./read.js";
export { writeVtu, type WriteVtuOptions } from "./write/fields.js";
export { writeMesh, type WriteMeshOptions, type WrittenFormat } from "./write/mesh.js";
