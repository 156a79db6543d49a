import type { Mesh } from "@wgfem/mesh";

/** Neighbors whose matrices differ in size by more than this do not share their vertices. */
const CONTRAST = 100;

/**
 * The nodes of the vertex space. Stiff cells that touch only at a vertex or an edge are hardly coupled, so one value
 * for both would leave their relative motion to the smoother. So a vertex has a node for each group of like cells
 * round it, and a face takes those of its stiffer cell. Nodes are numbered as they are met, which keeps the coarse
 * matrix banded.
 */
export class VertexNodes {
  /** The vertex of each node. */
  readonly vertices: Int32Array;
  count = 0;

  /** Union–find on the corners, which are the places in `cellVertices`; or nothing if all cells are alike. */
  private readonly parents: Int32Array | undefined;
  /** 1 + the node of each vertex, or of each root corner. */
  private readonly numbers: Int32Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly stiffness: Float32Array,
  ) {
    const { faceCount, faceCells, faceVertices, cellVertices } = mesh;
    const areAlike = (face: number): boolean =>
      faceCells[2 * face + 1] < 0 ||
      Math.abs(stiffness[faceCells[2 * face]] - stiffness[faceCells[2 * face + 1]]) < Math.log(CONTRAST);
    let face = 0;
    while (face < faceCount && areAlike(face)) face++;
    this.parents = face < faceCount ? cellVertices.items.map((_, corner) => corner) : undefined;
    this.numbers = new Int32Array(this.parents?.length ?? mesh.vertexCount);
    this.vertices = new Int32Array(this.numbers.length);
    for (face = 0; this.parents && face < faceCount; face++) {
      if (mesh.isBoundary(face) || !areAlike(face)) continue;
      for (let at = faceVertices.starts[face]; at < faceVertices.starts[face + 1]; at++)
        this.parents[this.root(faceCells[2 * face], faceVertices.items[at])] = this.root(
          faceCells[2 * face + 1],
          faceVertices.items[at],
        );
    }
  }

  /** The cell whose nodes a face takes. */
  cellOf(face: number): number {
    const first = this.mesh.faceCells[2 * face];
    const second = this.mesh.faceCells[2 * face + 1];
    return this.parents && second >= 0 && this.stiffness[second] > this.stiffness[first] ? second : first;
  }

  at(cell: number, vertex: number): number {
    const key = this.parents ? this.root(cell, vertex) : vertex;
    if (this.numbers[key] === 0) {
      this.vertices[this.count] = vertex;
      this.numbers[key] = ++this.count;
    }
    return this.numbers[key] - 1;
  }

  private root(cell: number, vertex: number): number {
    const { starts, items } = this.mesh.cellVertices;
    const parents = this.parents!;
    let corner = starts[cell];
    while (items[corner] !== vertex) corner++;
    while (parents[corner] !== corner) corner = parents[corner] = parents[parents[corner]];
    return corner;
  }
}
