// For the other packages of wgfem. Any release may change it.
export { MeshBuilder } from "./build/builder.js";
export type { Solid } from "./build/solids.js";
export { Curve } from "./curves/curve.js";
export { followChords, pointOnEdge, withCurves, type CurvedEdge } from "./curves/edges.js";
export { curvedMeasure, followCurves, measureCurves } from "./curves/follow.js";
export { traceCurves } from "./curves/outline.js";
export { bendFaces, ellipse, type Path } from "./curves/path.js";
export { componentNames } from "./fields.js";
export { generators, MOST_CELLS } from "./generate/generate.js";
export { touchingFaces } from "./geometry/seams.js";
export { Mesh } from "./mesh.js";
export { splitWarpedFaces } from "./modify/flatten.js";
export { tagLabel, withBoundaries, withoutAnnotations, withRegions, type Annotation } from "./modify/tags.js";
export { weldMesh } from "./modify/weld.js";
