import type { Mesh } from "../mesh.js";

/** The connected pieces of a mesh, numbered in the order of their first cells. */
export interface Pieces {
  /** How many pieces there are. */
  readonly count: number;
  /** The piece of each cell, from 0. */
  readonly ofCell: Int32Array;
}

/** Finds the pieces of a mesh whose cells are connected through faces. A face for which `isClosed` holds connects nothing. */
export function connectedPieces(mesh: Mesh, isClosed?: (face: number) => boolean): Pieces {
  const { cellCount, faceCount, faceCells } = mesh;
  // Union–find in which a parent has the lower index, so that one ascending pass numbers the pieces.
  const parents = new Int32Array(cellCount);
  for (let cell = 0; cell < cellCount; cell++) parents[cell] = cell;
  const root = (cell: number): number => {
    while (parents[cell] !== cell) cell = parents[cell] = parents[parents[cell]];
    return cell;
  };
  for (let face = 0; face < faceCount; face++) {
    if (faceCells[2 * face + 1] < 0 || isClosed?.(face)) continue;
    const a = root(faceCells[2 * face]);
    const b = root(faceCells[2 * face + 1]);
    parents[Math.max(a, b)] = Math.min(a, b);
  }
  let count = 0;
  for (let cell = 0; cell < cellCount; cell++)
    parents[cell] = parents[cell] === cell ? count++ : parents[parents[cell]];
  return { count, ofCell: parents };
}
