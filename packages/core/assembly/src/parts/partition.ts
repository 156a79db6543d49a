import { connectedPieces, type Mesh, type Pieces } from "@wgfem/mesh";
import { allocate, share } from "@wgfem/threads/internal";
import { Halving } from "./halving.js";

/** The cells with the same label, split further where they are not connected through faces. */
export function piecesOfLabels(mesh: Mesh, labels: Int32Array): Pieces {
  const { count, ofCell } = connectedPieces(
    mesh,
    (face) => labels[mesh.faceCells[2 * face]] !== labels[mesh.faceCells[2 * face + 1]],
  );
  return { count, ofCell: share(ofCell) };
}

/** So many connected pieces of nearly equal size, by halving again and again; more if the mesh itself has more. */
export function partitionMesh(mesh: Mesh, count: number): Pieces {
  const whole = connectedPieces(mesh);
  const { starts, items: cells } = cellsByPiece(whole);
  const halving = new Halving(mesh, cells);
  for (let piece = 0; piece < whole.count; piece++) {
    const size = starts[piece + 1] - starts[piece];
    const [left, later] = [count - halving.count, mesh.cellCount - starts[piece + 1]];
    const fair = Math.min(Math.round((left * size) / (size + later)), left - (whole.count - piece - 1));
    halving.divide(starts[piece], starts[piece + 1], Math.max(1, left - later, Math.min(size, fair)));
  }
  return { count: halving.count, ofCell: halving.ofCell };
}

export function cellsByPiece({ count, ofCell }: Pieces): { starts: Int32Array; items: Int32Array } {
  const starts = new Int32Array(count + 2);
  const items = allocate(Int32Array, ofCell.length);
  for (let cell = 0; cell < ofCell.length; cell++) starts[ofCell[cell] + 2]++;
  for (let piece = 2; piece < starts.length; piece++) starts[piece] += starts[piece - 1];
  for (let cell = 0; cell < ofCell.length; cell++) items[starts[ofCell[cell] + 1]++] = cell;
  return { starts: starts.subarray(0, count + 1), items };
}
