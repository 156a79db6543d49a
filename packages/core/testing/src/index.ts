export { awkwardMeshes } from "./awkward-meshes.js";
export { CheckError } from "./error.js";
export { cellKinds, warpedMesh } from "./generated-meshes.js";
export { errorOverBest, observedOrder } from "./measures.js";
export { checkOrders, type OrderBounds } from "./orders.js";
export { checkPatch, type PatchBounds } from "./patch.js";
export { checkUnits, type Units, type UnitsOptions } from "./units.js";
