import type { Mesh } from "@wgfem/mesh";
import { allocate } from "@wgfem/threads/internal";

/** The mesh's own order is kept if no neighbors are further apart in it than so many layers of a square or cube. */
const LAYERS = 6;

/**
 * The cells in an order in which neighbors are near each other, as a front that sweeps across the mesh. Assembly and
 * the unknowns follow it, so that the matrix is banded and the parts of different threads hardly touch.
 */
export function traverse(mesh: Mesh): Int32Array {
  const { cellCount, dimension } = mesh;
  const order = allocate(Int32Array, cellCount);
  if (bandwidthOf(mesh) <= LAYERS * cellCount ** (1 - 1 / dimension)) {
    for (let cell = 0; cell < cellCount; cell++) order[cell] = cell;
    return order;
  }
  // Each piece is searched twice: the first search ends at a far corner, from which the second starts.
  const visits = new Uint8Array(cellCount);
  for (let cell = 0, end = 0; cell < cellCount; cell++)
    if (visits[cell] === 0) end = search(mesh, order[search(mesh, cell, order, end, visits) - 1], order, end, visits);
  return order;
}

function bandwidthOf({ faceCells }: Mesh): number {
  let bandwidth = 0;
  for (let at = 0; at < faceCells.length; at += 2)
    if (faceCells[at + 1] - faceCells[at] > bandwidth) bandwidth = faceCells[at + 1] - faceCells[at];
  return bandwidth;
}

/** Breadth first. It writes the cells from `start` on, and returns where they end. */
function search(
  { cellFaces, faceCells }: Mesh,
  seed: number,
  order: Int32Array,
  start: number,
  visits: Uint8Array,
): number {
  const pass = ++visits[seed];
  let end = start;
  order[end++] = seed;
  for (let head = start; head < end; head++) {
    const cell = order[head];
    for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1]; at++) {
      const other = faceCells[2 * cellFaces.items[at]] + faceCells[2 * cellFaces.items[at] + 1] - cell;
      if (other < 0 || visits[other] === pass) continue;
      visits[other] = pass;
      order[end++] = other;
    }
  }
  return end;
}
