import { undirectedKey } from "./edge-keys.js";

/** A polyhedron that its vertices define, when they are numbered as in Gmsh and VTK or as in a mirror image. */
export type Solid = "tetrahedron" | "pyramid" | "prism" | "hexahedron";

/** The faces of a pyramid over the polygon 0 … n − 1, with apex n, all turning the same way. */
function pyramidFaces(n: number): number[][] {
  const base = Array.from({ length: n }, (_, i) => i);
  return [base.toReversed(), ...base.map((i) => [i, (i + 1) % n, n])];
}

/** The faces of a prism between the polygons 0 … n − 1 and n … 2n − 1, all turning the same way. */
export function prismFaces(n: number): number[][] {
  const base = Array.from({ length: n }, (_, i) => i);
  return [base.toReversed(), base.map((i) => n + i), ...base.map((i) => [i, (i + 1) % n, n + ((i + 1) % n), n + i])];
}

export const SOLIDS: Record<Solid, { vertexCount: number; faces: number[][] }> = {
  tetrahedron: { vertexCount: 4, faces: pyramidFaces(3) },
  pyramid: { vertexCount: 5, faces: pyramidFaces(4) },
  prism: { vertexCount: 6, faces: prismFaces(3) },
  hexahedron: { vertexCount: 8, faces: prismFaces(4) },
};

/** The faces of a polyhedron, reversed where needed to turn the same way; `undefined` unless they close one surface. */
export function orientFaces(faces: readonly (readonly number[])[]): number[][] | undefined {
  const edges = new Map<number, { face: number; ascending: boolean }[]>();
  const usesOf = (face: number): { ascending: boolean; uses: { face: number; ascending: boolean }[] }[] =>
    faces[face].flatMap((a, i) => {
      const b = faces[face][(i + 1) % faces[face].length];
      const key = undirectedKey(a, b);
      if (!edges.has(key)) edges.set(key, []);
      return a === b ? [] : [{ ascending: a < b, uses: edges.get(key)! }];
    });
  const faceEdges = faces.map((_, face) => usesOf(face));
  faceEdges.forEach((list, face) => list.forEach(({ ascending, uses }) => uses.push({ face, ascending })));

  const reversed = new Map([[0, false]]);
  for (const [face, isReversed] of reversed) {
    for (const { ascending, uses } of faceEdges[face] ?? []) {
      if (uses.length !== 2) return undefined;
      const other = uses[uses[0].face === face ? 1 : 0];
      const wanted = isReversed !== (other.ascending === ascending);
      if (reversed.get(other.face) === !wanted) return undefined;
      reversed.set(other.face, wanted);
    }
  }
  return reversed.size === faces.length
    ? faces.map((face, i) => (reversed.get(i) ? face.toReversed() : [...face]))
    : undefined;
}
