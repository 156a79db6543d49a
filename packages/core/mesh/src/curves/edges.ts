import { undirectedKey } from "../build/edge-keys.js";
import { MeshError } from "../error.js";
import { measureMesh } from "../geometry/measures.js";
import { Mesh } from "../mesh.js";
import type { Curve } from "./curve.js";

/** Two vertices, and the curve from the first to the second. */
export type CurvedEdge = readonly [from: number, to: number, curve: Curve];

/** The 2D mesh with these edges curved too. An edge that is no face of it is left out. */
export function withCurves(mesh: Mesh, edges: readonly CurvedEdge[]): Mesh {
  if (edges.length === 0) return mesh;
  if (mesh.dimension !== 2) throw new MeshError("only a 2D mesh can have curved edges");
  const byKey = new Map(edges.map((edge) => [undirectedKey(edge[0], edge[1]), edge]));
  const curves = new Map(mesh.curves);
  const { items } = mesh.faceVertices;
  for (let face = 0; face < mesh.faceCount; face++) {
    const edge = byKey.get(undirectedKey(items[2 * face], items[2 * face + 1]));
    if (edge) curves.set(face, edge[0] === items[2 * face] ? edge[2] : edge[2].part(1, 0));
  }
  return new Mesh(mesh, followChords(mesh), { ...mesh, curves });
}

/** The mesh with the measures, centroids and normals of its straight-sided cells. This undoes `followCurves`. */
export function followChords(mesh: Mesh): Mesh {
  return mesh.followsCurves ? new Mesh(mesh, measureMesh(mesh, mesh.vertices), mesh) : mesh;
}

/** Writes F(t) of an edge, curved or straight, relative to `origin`; and then F′(t). */
export function pointOnEdge(
  mesh: Mesh,
  face: number,
  t: number,
  origin: ArrayLike<number>,
  target = new Float64Array(4),
): Float64Array {
  const { vertices, faceVertices, curves } = mesh;
  if (!curves.get(face)?.bulge(t, target)) target.fill(0);
  for (let axis = 0; axis < 2; axis++) {
    const start = vertices[3 * faceVertices.items[2 * face] + axis];
    const chord = vertices[3 * faceVertices.items[2 * face + 1] + axis] - start;
    target[axis] += start - origin[axis] + t * chord;
    target[axis + 2] += chord;
  }
  return target;
}

/** The cells that have a curved edge, ascending. */
export function curvedCells(mesh: Mesh): number[] {
  const { curves, faceCells } = mesh;
  const cells = new Set([...curves.keys()].flatMap((face) => [faceCells[2 * face], faceCells[2 * face + 1]]));
  return [...cells].filter((cell) => cell >= 0).sort((a, b) => a - b);
}
