import { edgeKey } from "../build/edge-keys.js";
import { roundingAt } from "../geometry/measures.js";
import { boundaryFaces } from "../geometry/seams.js";
import { cross, dot, minus, norm, vectorAt } from "../geometry/vector.js";
import type { Mesh } from "../mesh.js";
import { replaceFaces } from "./derive.js";

/** A vertex this close to an edge or a face, relative to its size and beyond rounding, lies on it. */
const ON = 1e-9;

/**
 * Joins cells that meet at hanging nodes which the larger cell does not list. Until then both sides look like
 * boundary. The two sides must share the corners of the larger face, so a slit with its own vertices stays open.
 */
export function joinHangingNodes(mesh: Mesh): Mesh {
  const withEdges = insertVertices(mesh, findChains(mesh));
  return mesh.dimension === 2 ? withEdges : splitFaces(withEdges, ON);
}

export function edgesOf(mesh: Mesh, face: number): [number, number][] {
  const corners = mesh.verticesOfFace(face);
  if (corners.length === 2) return [[corners[0], corners[1]]];
  return corners.map((vertex, i) => [vertex, corners[(i + 1) % corners.length]]);
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** For each boundary edge, the vertices of a straight chain of shorter ones that joins its ends. */
function findChains(mesh: Mesh): Map<number, number[]> {
  const edges = boundaryFaces(mesh).flatMap((face) => edgesOf(mesh, face));
  const predecessors = new Map<number, number[]>();
  for (const [a, b] of edges) append(predecessors, b, a);

  const chains = new Map<number, number[]>();
  for (const [a, b] of edges) {
    const start = vectorAt(mesh.vertices, a);
    const along = minus(vectorAt(mesh.vertices, b), start);
    const length = norm(along);
    const tolerance = ON * length + roundingAt(start, 0);
    const chain: number[] = [];
    for (let vertex = a, reached = 0; ;) {
      // The next vertex is the nearest one further along the edge.
      let next = -1;
      let nearest = length - tolerance;
      for (const other of predecessors.get(vertex) ?? []) {
        if (other === b) continue;
        const offset = minus(vectorAt(mesh.vertices, other), start);
        const position = dot(offset, along) / length;
        if (position <= reached + tolerance || position >= nearest || norm(cross(offset, along)) > tolerance * length)
          continue;
        [next, nearest] = [other, position];
      }
      if (next < 0) {
        if (vertex !== a && predecessors.get(vertex)?.includes(b))
          chains.set(edgeKey(a, b), chain).set(edgeKey(b, a), chain.toReversed());
        break;
      }
      chain.push(next);
      [vertex, reached] = [next, nearest];
    }
  }
  return chains;
}

/** Inserts into each edge the vertices that are listed under its key. */
export function insertVertices(mesh: Mesh, chains: ReadonlyMap<number, number[]>): Mesh {
  if (chains.size === 0) return mesh;
  return replaceFaces(mesh, (face) => {
    const sides = edgesOf(mesh, face);
    const path = sides.flatMap(([a, b]) => [a, ...(chains.get(edgeKey(a, b)) ?? [])]);
    return mesh.dimension === 3 ? [path] : path.map((vertex, i) => [vertex, path[i + 1] ?? sides[0][1]]);
  });
}

/** Replaces each boundary face that several opposite ones cover exactly by those. `on` is as `ON`. */
export function splitFaces(mesh: Mesh, on: number): Mesh {
  const faces = boundaryFaces(mesh);
  const facesAtEdge = new Map<number, number[]>();
  for (const face of faces) for (const [a, b] of edgesOf(mesh, face)) append(facesAtEdge, edgeKey(a, b), face);

  const covers = new Map<number, number[][]>();
  for (const face of faces) {
    const normal = vectorAt(mesh.faceNormals, face);
    const center = vectorAt(mesh.faceCentroids, face);
    const opposes = (other: number): boolean =>
      dot(normal, vectorAt(mesh.faceNormals, other)) < -0.99 &&
      mesh.faceMeasures[other] < mesh.faceMeasures[face] &&
      Math.abs(dot(normal, minus(vectorAt(mesh.faceCentroids, other), center))) <=
        on * mesh.faceDiameter(face) + roundingAt(center, 0);

    // The face and its cover form a closed surface: across each edge of one lies another.
    const surface = new Set([face]);
    const closesAt = ([a, b]: [number, number]): boolean => {
      const across = facesAtEdge.get(edgeKey(b, a)) ?? [];
      const next = across.find((other) => surface.has(other)) ?? across.find(opposes);
      return next !== undefined && surface.add(next).size > 0;
    };
    let closed = true;
    for (const member of surface) if (!(closed = edgesOf(mesh, member).every(closesAt))) break;
    if (closed)
      covers.set(
        face,
        [...surface].slice(1).map((other) => mesh.verticesOfFace(other).reverse()),
      );
  }
  return covers.size === 0 ? mesh : replaceFaces(mesh, (face) => covers.get(face) ?? [mesh.verticesOfFace(face)]);
}
