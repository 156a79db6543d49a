export { writeVtu, type PiecewiseFields, type VtuOptions } from "./write/fields.js";
export { writeMesh, type WriteOptions, type WrittenFormat } from "./write/mesh.js";
