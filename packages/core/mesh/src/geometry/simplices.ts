import { Growing } from "../build/growing.js";
import { MeshError } from "../error.js";
import type { Mesh } from "../mesh.js";
import { fillSurface } from "./convex-pieces.js";
import { roundingAt } from "./measures.js";
import { Polygon } from "./polygon.js";
import { vectorAt } from "./vector.js";

/** Shares of a cell's volume: one that only rounding explains, and one that a nearly flat face can. */
const NOTHING = 1e-14;
const NEGLIGIBLE = 1e-7;

/**
 * A cell or a face, cut into segments, triangles or tetrahedra that lie inside it and do not overlap. Any simple
 * shape will do. One object serves for many cells in turn.
 */
export class Simplices {
  /** How many simplices there are. The arrays may be longer, and `setCell` and `setFace` may replace them. */
  count = 0;
  /** 1 for segments, 2 for triangles and 3 for tetrahedra. */
  dimension = 0;
  /** The first vertex of the cell or face. */
  readonly origin: Float64Array = new Float64Array(3);

  private readonly mesh: Mesh;
  private readonly polygon = new Polygon();
  private readonly cornerList = new Growing(new Float64Array(64));
  private readonly measureList = new Growing(new Float64Array(16));
  /** The outward triangles round a polyhedron. */
  private readonly surface = new Growing(new Float64Array(64));
  private readonly apex = new Float64Array(3);

  /** It holds no simplex until `setCell` or `setFace` is called. */
  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }

  /** `dimension` + 1 points for each simplex, as x, y and z relative to `origin`, in positive orientation. */
  get corners(): Float64Array {
    return this.cornerList.items;
  }

  /** The length, area or volume of each simplex. */
  get measures(): Float64Array {
    return this.measureList.items;
  }

  /** Cuts a cell. */
  setCell(cell: number): this {
    const { mesh } = this;
    this.begin(mesh.dimension, mesh.cellVertices.items[mesh.cellVertices.starts[cell]]);
    const done = mesh.dimension === 2 ? this.cutPolygon(this.polygon.setCell(mesh, cell)) : this.cutPolyhedron(cell);
    if (!done) throw this.tangled(cell);
    return this;
  }

  /** Cuts a face, which must be flat. */
  setFace(face: number): this {
    const { mesh } = this;
    const { starts, items } = mesh.faceVertices;
    this.begin(mesh.dimension - 1, items[starts[face]]);
    if (mesh.dimension === 2) {
      this.pushVertex(this.cornerList, items[starts[face]]);
      this.pushVertex(this.cornerList, items[starts[face] + 1]);
      this.close(mesh.faceMeasures[face]);
    } else if (!this.cutPolygon(this.polygon.setFace(mesh, face))) throw this.tangled(mesh.faceCells[2 * face]);
    return this;
  }

  private begin(dimension: number, vertex: number): void {
    this.dimension = dimension;
    this.clear();
    for (let axis = 0; axis < 3; axis++) this.origin[axis] = this.mesh.vertices[3 * vertex + axis];
  }

  private clear(): void {
    this.count = this.cornerList.length = this.measureList.length = 0;
  }

  private close(measure: number): void {
    this.measureList.extend(1);
    this.measures[this.count++] = measure;
  }

  private pushVertex(list: Growing<Float64Array>, vertex: number): void {
    const at = list.extend(3);
    for (let axis = 0; axis < 3; axis++)
      list.items[at + axis] = this.mesh.vertices[3 * vertex + axis] - this.origin[axis];
  }

  private cutPolygon(polygon: Polygon): boolean {
    if (!polygon.triangulate()) return false;
    for (let triangle = 0; triangle < polygon.count - 2; triangle++) {
      for (let i = 0; i < 3; i++) this.pushVertex(this.cornerList, polygon.triangles[3 * triangle + i]);
      this.close(triangleArea(this.corners, 9 * triangle));
    }
    return true;
  }

  /** A cone from the first vertex has the fewest pieces; one from the centroid suits more shapes. */
  private cutPolyhedron(cell: number): boolean {
    const { mesh, apex, surface } = this;
    const volume = mesh.cellMeasures[cell];
    if (!this.triangulateSurface(cell)) return false;
    apex.fill(0);
    if (this.cone(volume)) return true;
    for (let axis = 0; axis < 3; axis++) apex[axis] = mesh.cellCentroids[3 * cell + axis] - this.origin[axis];
    if (this.cone(volume)) return true;

    const triangles = Array.from({ length: surface.length / 9 }, (_, i) =>
      [0, 1, 2].map((j) => vectorAt(surface.items, 3 * i + j)),
    );
    const tolerance = 1e-9 * mesh.cellDiameter(cell) + 4 * roundingAt(mesh.vertices, mesh.verticesOfCell(cell)[0]);
    this.clear();
    for (const tetrahedron of fillSurface(triangles, tolerance)) {
      const at = this.cornerList.extend(12);
      this.corners.set(tetrahedron.flat(), at);
      this.closeTetrahedron(volume);
    }
    // Where a surface passes through itself, its signed volume is not the volume that it encloses.
    const filled = this.measureList.toArray().reduce((sum, measure) => sum + measure, 0);
    const area = mesh.facesOfCell(cell).reduce((sum, face) => sum + mesh.faceMeasures[face], 0);
    return Math.abs(filled - volume) <= tolerance * area;
  }

  private triangulateSurface(cell: number): boolean {
    const { mesh, polygon, surface } = this;
    surface.length = 0;
    for (let at = mesh.cellFaces.starts[cell]; at < mesh.cellFaces.starts[cell + 1]; at++) {
      const face = mesh.cellFaces.items[at];
      const second = mesh.orientation(face, cell) > 0 ? 1 : 2;
      const { count, vertices, triangles } = polygon.setFace(mesh, face);
      if (mesh.warpedFaces.has(face) && polygon.isConvex()) {
        for (let i = 0; i < count; i++) {
          this.pushVertexMean(vertices, count);
          this.pushVertex(surface, vertices[(i + second - 1) % count]);
          this.pushVertex(surface, vertices[(i + 2 - second) % count]);
        }
        continue;
      }
      if (!polygon.triangulate()) return false;
      for (let first = 0; first < 3 * (count - 2); first += 3) {
        this.pushVertex(surface, triangles[first]);
        this.pushVertex(surface, triangles[first + second]);
        this.pushVertex(surface, triangles[first + 3 - second]);
      }
    }
    return true;
  }

  private pushVertexMean(vertices: number[], count: number): void {
    const at = this.surface.extend(3);
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += this.mesh.vertices[3 * vertices[i] + axis] - this.origin[axis];
      this.surface.items[at + axis] = sum / count;
    }
  }

  /** Joins the surface to `apex`. Returns false if that cannot see all of it. */
  private cone(volume: number): boolean {
    this.clear();
    for (let first = 0; first < this.surface.length; first += 9) {
      const at = this.cornerList.extend(12);
      for (let i = 0; i < 12; i++) this.corners[at + i] = i < 3 ? this.apex[i] : this.surface.items[first + i - 3];
      if (this.closeTetrahedron(volume) < -NEGLIGIBLE * volume) return false;
    }
    return true;
  }

  /** Keeps the last four corners as a tetrahedron unless it is flat, and returns its signed volume. */
  private closeTetrahedron(cellVolume: number): number {
    const volume = tetrahedronVolume(this.corners, 12 * this.count);
    if (Math.abs(volume) > NOTHING * cellVolume) this.close(volume);
    else this.cornerList.length -= 12;
    return volume;
  }

  private tangled(cell: number): MeshError {
    return new MeshError(`${this.mesh.describeCell(cell)} is tangled: its boundary passes through itself`, cell);
  }
}

// prettier-ignore
function triangleArea(p: Float64Array, at: number): number {
  const ax = p[at + 3] - p[at], ay = p[at + 4] - p[at + 1], az = p[at + 5] - p[at + 2];
  const bx = p[at + 6] - p[at], by = p[at + 7] - p[at + 1], bz = p[at + 8] - p[at + 2];
  return Math.sqrt((ay * bz - az * by) ** 2 + (az * bx - ax * bz) ** 2 + (ax * by - ay * bx) ** 2) / 2;
}

// prettier-ignore
function tetrahedronVolume(p: Float64Array, at: number): number {
  const ax = p[at + 3] - p[at], ay = p[at + 4] - p[at + 1], az = p[at + 5] - p[at + 2];
  const bx = p[at + 6] - p[at], by = p[at + 7] - p[at + 1], bz = p[at + 8] - p[at + 2];
  const cx = p[at + 9] - p[at], cy = p[at + 10] - p[at + 1], cz = p[at + 11] - p[at + 2];
  return (cx * (ay * bz - az * by) + cy * (az * bx - ax * bz) + cz * (ax * by - ay * bx)) / 6;
}
