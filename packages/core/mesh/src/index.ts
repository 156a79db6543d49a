export { createMesh, MeshBuilder, type MeshData } from "./build/builder.js";
export type { Solid } from "./build/solids.js";
export { Curve } from "./curves/curve.js";
export { followChords, pointOnEdge, withCurves, type CurvedEdge } from "./curves/edges.js";
export { curvedMeasure, followCurves, measureCurves } from "./curves/follow.js";
export { traceCurves } from "./curves/outline.js";
export { bendFaces, ellipse, type Path } from "./curves/path.js";
export { formatPoint, MeshError } from "./error.js";
export {
  generateMesh,
  generators,
  MOST_CELLS,
  type GeneratorName,
  type GeneratorOptions,
} from "./generate/generate.js";
export { Locator } from "./geometry/locator.js";
export { connectedPieces, type Pieces } from "./geometry/pieces.js";
export { touchingFaces } from "./geometry/seams.js";
export { Simplices } from "./geometry/simplices.js";
export { Mesh, type CellArray, type Lists, type Tag } from "./mesh.js";
export { splitWarpedFaces } from "./modify/flatten.js";
export { mapMesh } from "./modify/map.js";
export { refineMesh } from "./modify/refine.js";
export { tagLabel, withBoundaries, withoutAnnotations, withRegions, type Annotation } from "./modify/tags.js";
export { weldMesh } from "./modify/weld.js";
