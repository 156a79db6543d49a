export { createMesh, type MeshData } from "./build/builder.js";
export { formatPoint, MeshError } from "./error.js";
export { generateMesh, type GeneratorName, type GeneratorOptions } from "./generate/generate.js";
export { Locator } from "./geometry/locator.js";
export { connectedPieces, type Pieces } from "./geometry/pieces.js";
export { Simplices } from "./geometry/simplices.js";
export { Mesh, type CellArray, type Lists, type Tag } from "./mesh.js";
export { mapMesh } from "./modify/map.js";
export { refineMesh } from "./modify/refine.js";
