import type { MeshData } from "@wgfem/mesh";

const grid = (xs: number[], ys: number[]): number[][] => ys.flatMap((y) => xs.map((x) => [x, y]));

/** The unit square as a U, which is not star-shaped, and the piece that fills it. */
const horseshoe = {
  vertices: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0.8, 1],
    [0.8, 0.2],
    [0.2, 0.2],
    [0.2, 1],
    [0, 1],
  ],
  cells: [
    [0, 1, 2, 3, 4, 5, 6, 7],
    [5, 6, 3, 4],
  ],
};

/** The unit square as three rectangles. The left one does not list the hanging node. */
const hanging = {
  vertices: grid([0, 0.5, 1], [0, 0.4, 1]),
  cells: [
    [0, 1, 7, 6],
    [1, 2, 5, 4],
    [4, 5, 8, 7],
  ],
};

/** The unit square with an edge of length 1e-9 between its two halves. */
const tinyEdge = {
  vertices: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0.4, 0],
    [0.5, 0.5],
    [0.5 + 6e-10, 0.5 + 8e-10],
    [0.4, 1],
  ],
  cells: [
    [0, 4, 5, 6, 7, 3],
    [4, 1, 2, 7, 6, 5],
  ],
};

/** The unit cube as one hexahedron beside four, with hanging nodes that it does not list. */
const hangingCube = (() => {
  const at = (i: number, j: number, k: number): number => i + 3 * j + 9 * k;
  const box = (i: number, j: number, k: number, size: number): number[] =>
    [k, k + size].flatMap((z) => [at(i, j, z), at(i + 1, j, z), at(i + 1, j + size, z), at(i, j + size, z)]);
  return {
    vertices: [0, 0.3, 1].flatMap((z) => grid([0, 0.5, 1], [0, 0.6, 1]).map((point) => [...point, z])),
    cells: [box(0, 0, 0, 2), box(1, 0, 0, 1), box(1, 1, 0, 1), box(1, 0, 1, 1), box(1, 1, 1, 1)],
  };
})();

/** The unit cube as a hexahedron, two prisms, and pyramids and tetrahedra about a point; some are mirrored. */
const mixedSolids = {
  vertices: [
    ...[0, 0.3, 0.6, 1].flatMap((z) => [
      [0, 0, z],
      [1, 0, z],
      [1, 1, z],
      [0, 1, z],
    ]),
    [0.5, 0.4, 0.8],
  ],
  cells: [
    [4, 5, 6, 7, 0, 1, 2, 3],
    [4, 5, 6, 8, 9, 10],
    [8, 10, 11, 4, 6, 7],
    [8, 9, 10, 16],
    [8, 11, 10, 16],
    [8, 9, 13, 12, 16],
    [9, 10, 14, 13, 16],
    [14, 15, 11, 10, 16],
    [11, 8, 12, 15, 16],
    [12, 13, 14, 15, 16],
  ],
};

/**
 * Small meshes of the unit square and cube on which a careless scheme fails, as data for `createMesh`: cells that are
 * not star-shaped, hanging nodes, an edge of length 1e-9, and solids of every kind in either orientation. They have no tags.
 */
export const awkwardMeshes: Readonly<
  Record<"horseshoe" | "hanging" | "tinyEdge" | "hangingCube" | "mixedSolids", MeshData>
> = { horseshoe, hanging, tinyEdge, hangingCube, mixedSolids };
