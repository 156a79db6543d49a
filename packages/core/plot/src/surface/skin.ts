import { Simplices, type Mesh } from "@wgfem/mesh";
import { dot, pointOf, type Plane, type Point, type Space } from "./space.js";

/** Boundary faces meet in a crease if the cosine between their normals is below this. */
const CREASE = 0.85;

/** A flat piece of what is seen of a cell. */
export interface Piece {
  /** Of a triangle, or the two ends of an edge. */
  readonly corners: readonly Point[];
  /** The face of the mesh that it lies on, or −1. */
  readonly face: number;
  /** For an edge: whether it bounds the domain or a region, or is a crease. */
  readonly isOutline?: boolean;
}

/** What is seen of each cell: in 2D all of it; in 3D its boundary faces behind the cut, and its section. */
export class Skin {
  private readonly simplices: Simplices;
  /** For an edge between boundary faces, the first of them that was met. */
  private readonly edgeFaces = new Map<number, number>();

  /** @param regions A number for each cell. Edges between different ones are outlines. */
  constructor(
    private readonly mesh: Mesh,
    private readonly space: Space,
    private readonly regions: Int32Array,
    private readonly plane?: Plane,
  ) {
    this.simplices = new Simplices(mesh);
  }

  /** The cells of which something may be seen. */
  cells(): Int32Array {
    const { mesh, plane, space } = this;
    const all = new Int32Array(mesh.cellCount).map((_, cell) => cell);
    if (mesh.dimension === 2) return all;
    const isOuter = new Uint8Array(mesh.cellCount);
    for (let face = 0; face < mesh.faceCount; face++) if (mesh.isBoundary(face)) isOuter[mesh.faceCells[2 * face]] = 1;
    const isKept = new Uint8Array(mesh.vertexCount).map((_, vertex) =>
      Number(!plane || this.height(space.fromMesh(mesh.vertices, 3 * vertex)) <= 0),
    );
    const { starts, items } = mesh.cellVertices;
    return all.filter((cell) => {
      let kept = 0;
      for (let at = starts[cell]; at < starts[cell + 1]; at++) kept += isKept[items[at]];
      return kept > 0 && (isOuter[cell] === 1 || kept < starts[cell + 1] - starts[cell]);
    });
  }

  /** Call it once for each cell: an edge is given with only one of its cells. */
  piecesOf(cell: number): Piece[] {
    const { mesh } = this;
    const faces = mesh.facesOfCell(cell);
    if (mesh.dimension === 3) {
      const outer = faces.filter((face) => mesh.isBoundary(face));
      return [...outer.flatMap((face) => this.boundaryPieces(face)), ...this.sectionPieces(cell, faces)];
    }
    const triangles = this.cornersOf(this.simplices.setCell(cell)).map((corners) => ({ corners, face: -1 }));
    const edges = faces
      .filter((face) => mesh.faceCells[2 * face] === cell)
      .map((face) => ({ corners: this.pointsAt(mesh.verticesOfFace(face)), face, isOutline: this.isOutline(face) }));
    return [...triangles, ...edges];
  }

  isOutline(face: number): boolean {
    const { faceCells } = this.mesh;
    return faceCells[2 * face + 1] < 0 || this.regions[faceCells[2 * face]] !== this.regions[faceCells[2 * face + 1]];
  }

  private boundaryPieces(face: number): Piece[] {
    const { mesh, regions } = this;
    const pieces = this.cornersOf(this.simplices.setFace(face)).flatMap((corners) => fan(this.clip(corners), face));
    const vertices = mesh.verticesOfFace(face);
    for (const [i, vertex] of vertices.entries()) {
      const ends = [vertex, vertices[(i + 1) % vertices.length]];
      const key = Math.min(...ends) * mesh.vertexCount + Math.max(...ends);
      const other = this.edgeFaces.get(key);
      this.edgeFaces.set(key, face);
      if (other === undefined) continue;
      const isOutline =
        dot(mesh.faceNormals.subarray(3 * face), mesh.faceNormals.subarray(3 * other)) < CREASE ||
        regions[mesh.faceCells[2 * face]] !== regions[mesh.faceCells[2 * other]];
      const corners = this.clip(this.pointsAt(ends)).slice(0, 2);
      if (corners.length === 2) pieces.push({ corners, face: -1, isOutline });
    }
    return pieces;
  }

  private sectionPieces(cell: number, faces: number[]): Piece[] {
    const { mesh } = this;
    if (!this.plane || this.pointsAt(mesh.verticesOfCell(cell)).every((point) => this.height(point) <= 0)) return [];
    const triangles = this.cornersOf(this.simplices.setCell(cell)).flatMap((corners) => fan(this.section(corners), -1));
    const edges = faces
      .filter((face) => mesh.faceCells[2 * face] === cell)
      .flatMap((face) =>
        this.cornersOf(this.simplices.setFace(face))
          .map((corners) => ({ corners: this.section(corners), face, isOutline: this.isOutline(face) }))
          .filter(({ corners }) => corners.length === 2),
      );
    return [...triangles, ...edges];
  }

  /** Where a simplex meets the plane, in order round the section. */
  private section(corners: Point[]): Point[] {
    const behind = corners.filter((point) => this.height(point) <= 0);
    const before = corners.filter((point) => this.height(point) > 0);
    return behind.flatMap((a, i) => (i % 2 ? before.toReversed() : before).map((b) => this.crossing(a, b)));
  }

  /** The part of a convex polygon that is kept. */
  private clip(corners: Point[]): Point[] {
    if (!this.plane) return corners;
    return corners.flatMap((a, i) => {
      const b = corners[(i + 1) % corners.length];
      if (this.height(a) > 0) return this.height(b) > 0 ? [] : [this.crossing(b, a)];
      return this.height(b) > 0 ? [a, this.crossing(a, b)] : [a];
    });
  }

  private crossing(a: Point, b: Point): Point {
    const share = this.height(a) / (this.height(a) - this.height(b));
    return pointOf((axis) => a[axis] + share * (b[axis] - a[axis]));
  }

  private height(point: Point): number {
    return dot(this.plane!.normal, point) - this.plane!.level;
  }

  private pointsAt(vertices: number[]): Point[] {
    return vertices.map((vertex) => this.space.fromMesh(this.mesh.vertices, 3 * vertex));
  }

  private cornersOf({ count, corners, measures, origin, dimension }: Simplices): Point[][] {
    const simplices = [];
    for (let simplex = 0; simplex < count; simplex++) {
      if (measures[simplex] <= 0) continue;
      const points = [];
      for (let i = 0; i <= dimension; i++)
        points.push(this.space.fromMesh(corners, 3 * ((dimension + 1) * simplex + i), origin));
      simplices.push(points);
    }
    return simplices;
  }
}

function fan(polygon: Point[], face: number): Piece[] {
  return polygon.slice(2).map((corner, i) => ({ corners: [polygon[0], polygon[i + 1], corner], face }));
}
