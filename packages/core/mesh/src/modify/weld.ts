import { edgeKey } from "../build/edge-keys.js";
import { withCurves, type CurvedEdge } from "../curves/edges.js";
import { roundingAt } from "../geometry/measures.js";
import { PointTree } from "../geometry/point-tree.js";
import { boundaryFaces, COINCIDENT, seamWarnings, WELD_ADVICE } from "../geometry/seams.js";
import { cross, dot, minus, norm, vectorAt } from "../geometry/vector.js";
import { Mesh } from "../mesh.js";
import { connectorFrom, replaceFaces } from "./derive.js";
import { edgesOf, insertVertices, splitFaces } from "./hanging.js";

/**
 * The mesh with its coincident vertices merged, and its cells joined where they touch along hanging nodes. That closes
 * slits too. Cells keep their indices.
 *
 * @param distance How far apart vertices may be. By default 1e-4 of the shortest distance within their cells.
 * @throws MeshError if a cell collapses.
 */
export function weldMesh(mesh: Mesh, distance?: number): Mesh {
  const targets = findTargets(mesh, distance);
  const kept = Array.from(targets.keys()).filter((vertex) => targets[vertex] === vertex);
  const indices = new Int32Array(mesh.vertexCount);
  kept.forEach((vertex, index) => (indices[vertex] = index));
  const mergedFace = (face: number): number[] => mesh.verticesOfFace(face).map((vertex) => indices[targets[vertex]]);
  const merged = replaceFaces(mesh, (face) => [mergedFace(face)], connectorFrom(mesh, kept));

  const withEdges = insertVertices(merged, findChains(merged, distance));
  const welded = mesh.dimension === 2 ? withEdges : splitFaces(withEdges, COINCIDENT);
  const warnings = [
    ...mesh.warnings.filter((warning) => !warning.endsWith(WELD_ADVICE)),
    ...seamWarnings(welded).map((warning) => warning.replace(WELD_ADVICE, "Welding could not match the faces.")),
  ];
  const edges = Array.from(mesh.curves, ([face, curve]): CurvedEdge => [
    mergedFace(face)[0],
    mergedFace(face)[1],
    curve,
  ]);
  return withCurves(new Mesh(welded, welded, { ...welded, warnings }), edges);
}

/** For each vertex on the boundary, how far off another may lie. */
function reachesOf(mesh: Mesh, distance: number | undefined): Map<number, number> {
  const reaches = new Map<number, number>();
  for (const face of boundaryFaces(mesh)) {
    const others = mesh.verticesOfCell(mesh.faceCells[2 * face]);
    for (const vertex of mesh.verticesOfFace(face)) {
      const lengths = others.flatMap((other) => (other === vertex ? [] : distanceOf(mesh, vertex, other)));
      const reach = distance ?? COINCIDENT * Math.min(...lengths) + roundingAt(mesh.vertices, vertex);
      reaches.set(vertex, Math.min(reach, reaches.get(vertex) ?? Infinity));
    }
  }
  return reaches;
}

function distanceOf({ vertices }: Mesh, a: number, b: number): number {
  return norm(minus(vectorAt(vertices, a), vectorAt(vertices, b)));
}

/** The vertex that takes the place of each: the first one within reach. */
function findTargets(mesh: Mesh, distance: number | undefined): Int32Array {
  const reaches = reachesOf(mesh, distance);
  const candidates = Int32Array.from(reaches.keys()).sort();
  const tree = new PointTree(mesh.vertices, candidates);
  const targets = new Int32Array(mesh.vertexCount).map((_, vertex) => vertex);
  for (const vertex of candidates) {
    const reach = reaches.get(vertex)!;
    tree.visitNear(mesh.vertices, [vertex], reach, (other) => {
      if (distanceOf(mesh, vertex, other) <= Math.min(reach, reaches.get(other)!))
        targets[vertex] = Math.min(targets[vertex], targets[other]);
    });
  }
  return targets;
}

/** The vertices that lie on each boundary edge, in order. */
function findChains(mesh: Mesh, distance: number | undefined): Map<number, number[]> {
  const reaches = reachesOf(mesh, distance);
  const tree = new PointTree(mesh.vertices, [...reaches.keys()]);
  const chains = new Map<number, number[]>();
  for (const face of boundaryFaces(mesh)) {
    const own = mesh.verticesOfCell(mesh.faceCells[2 * face]);
    for (const [a, b] of edgesOf(mesh, face)) {
      const start = vectorAt(mesh.vertices, a);
      const along = minus(vectorAt(mesh.vertices, b), start);
      const length = norm(along);
      const reach = Math.max(reaches.get(a)!, reaches.get(b)!);
      const found: [position: number, vertex: number][] = [];
      tree.visitNear(mesh.vertices, [a, b], reach, (vertex) => {
        const offset = minus(vectorAt(mesh.vertices, vertex), start);
        const position = dot(offset, along) / length;
        const isOn = norm(cross(offset, along)) <= Math.min(reach, reaches.get(vertex)!) * length;
        if (isOn && position > 0 && position < length && !own.includes(vertex)) found.push([position, vertex]);
      });
      const chain = found.sort(([p], [q]) => p - q).map(([, vertex]) => vertex);
      if (chain.length > 0) chains.set(edgeKey(a, b), chain).set(edgeKey(b, a), chain.toReversed());
    }
  }
  return chains;
}
