// For the other packages of wgfem. Any release may change it.
// The writers alone, for a command that should not wait for the readers to load.
export { writeVtu } from "./write/fields.js";
export { writeMesh, type WrittenFormat } from "./write/mesh.js";
