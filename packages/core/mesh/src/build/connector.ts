import { cellName, formatPoint, MeshError } from "../error.js";
import { coneMoments, measureMesh } from "../geometry/measures.js";
import { checkCells } from "../geometry/validity.js";
import { Mesh, type CellArray } from "../mesh.js";
import { Groups, sharedArrays } from "./annotations.js";
import { VERTEX_LIMIT } from "./edge-keys.js";
import { FaceTable } from "./face-table.js";
import { Growing, GrowingLists, Integers } from "./growing.js";
import { orientFaces, SOLIDS, type Solid } from "./solids.js";
import { numberFaces, orientTetrahedra, pairSides } from "./tetrahedra.js";

/** Collects cells in either orientation, and joins those that have a face with the same vertices. */
export class Connector {
  readonly dimension: 2 | 3;
  /** Passed on to the mesh. */
  readonly warnings: string[] = [];
  readonly cellArrays = new Map<string, CellArray>();

  private readonly vertices = new Growing(new Float64Array(64));
  private readonly faces = new FaceTable();
  private readonly faceCells = new Integers();
  private readonly cellFaces = new GrowingLists();
  private readonly cellVertices = new GrowingLists();
  private readonly labels = new Growing(new Float64Array(0));
  private readonly regions = new Groups();
  private readonly boundaries = new Groups();
  /** The faces of the cell that is being added. */
  private readonly outline = new GrowingLists();
  private readonly edge = new Int32Array(2);
  private readonly triangle = new Int32Array(3);
  private readonly moments = new Float64Array(4);

  constructor(dimension: 2 | 3) {
    if (dimension !== 2 && dimension !== 3)
      throw new MeshError(`a mesh has dimension 2 or 3, not ${String(dimension)}`);
    this.dimension = dimension;
  }

  /** Makes room for about this many cells. It is optional, and saves time for a large mesh. */
  reserve(cells: number, facesPerCell: number): void {
    const faces = Math.ceil(0.6 * cells * facesPerCell);
    this.cellFaces.reserve(cells, cells * facesPerCell);
    this.cellVertices.reserve(cells, (this.dimension - 1) * cells * facesPerCell);
    this.faces.reserve(faces, 2 * (this.dimension - 1));
    this.faceCells.reserve(2 * faces);
    this.vertices.reserve(3 * cells * (facesPerCell - 2));
  }

  /** Returns the vertex's index. */
  addVertex(x: number, y: number, z = 0): number {
    const at = this.vertices.extend(3);
    if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z) || (this.dimension === 2 && z !== 0)) {
      throw new MeshError(`vertex ${at / 3}, (${x}, ${y}, ${z}), is not a finite point in ${this.dimension}D`);
    }
    if (at / 3 >= VERTEX_LIMIT) throw new MeshError(`a mesh has at most ${VERTEX_LIMIT} vertices`);
    const { items } = this.vertices;
    items[at] = x;
    items[at + 1] = y;
    items[at + 2] = z;
    return at / 3;
  }

  /** Adds a 2D cell and returns its index. `label` is its number in a file: give one for all cells or for none. */
  addPolygon(vertices: ArrayLike<number>, label?: number): number {
    this.begin(2, label);
    if (this.isPlainPolygon(vertices)) return this.connectPolygon(vertices);
    const { outline } = this;
    for (let i = 0; i < vertices.length; i++) {
      this.addCorner(vertices[i]);
      this.addCorner(vertices[i + 1 === vertices.length ? 0 : i + 1]);
      this.closeFace();
    }
    const cell = this.connect();
    if (this.cellVertices.starts.items[cell + 1] - this.cellVertices.starts.items[cell] < outline.count) {
      throw this.fault(cell, "is tangled: it passes through one vertex twice");
    }
    return cell;
  }

  /** Adds a 3D cell by its vertices, and returns its index. */
  addSolid(kind: Solid, vertices: ArrayLike<number>, label?: number): number {
    this.begin(3, label);
    const { faces, vertexCount } = SOLIDS[kind];
    if (vertices.length !== vertexCount)
      throw this.fault(this.cellFaces.count, `is a ${kind}, which has ${vertexCount} vertices`);
    if (kind === "tetrahedron" && this.connectTetrahedron(vertices)) return this.cellFaces.count - 1;
    for (const face of faces) {
      for (const corner of face) this.addCorner(vertices[corner]);
      this.closeFace();
    }
    return this.connect();
  }

  /** Adds tetrahedra by four vertices each. As the first cells of a large mesh, that is much faster than one by one. */
  addTetrahedra(corners: Int32Array, labels?: Float64Array): void {
    if (this.dimension === 3 && this.cellFaces.count === 0 && this.connectAll(corners, labels)) return;
    for (let at = 0; at < corners.length; at += 4)
      this.addSolid("tetrahedron", corners.subarray(at, at + 4), labels?.[at / 4]);
  }

  /** Adds a 3D cell by its faces, each going round in either sense, and returns its index. */
  addPolyhedron(faces: readonly (readonly number[])[], label?: number): number {
    const oriented = orientFaces(faces);
    if (oriented) return this.addOrientedPolyhedron(oriented, label);
    this.begin(3, label);
    const cell = this.cellFaces.count;
    throw new MeshError(`the faces of ${this.name(cell)} do not close one surface`, cell);
  }

  /** The same for faces that are known to turn the same way. */
  addOrientedPolyhedron(faces: readonly (readonly number[])[], label?: number): number {
    this.begin(3, label);
    for (const face of faces) {
      for (const vertex of face) this.addCorner(vertex);
      this.closeFace();
    }
    return this.connect();
  }

  /** Names a group of cells. A group needs no name to have members. */
  nameRegion(tag: number, name: string | null): void {
    this.regions.get(tag).name = name;
  }

  /** Names a group of faces. */
  nameBoundary(tag: number, name: string | null): void {
    this.boundaries.get(tag).name = name;
  }

  tagCell(cell: number, tag: number): void {
    if (!Number.isInteger(cell) || cell < 0 || cell >= this.cellFaces.count)
      throw new MeshError(`there is no cell ${cell} to tag`);
    this.regions.get(tag).members.push(cell);
  }

  /** Tags the face with these vertices, once its cells are added. Returns whether there is such a face. */
  tagFace(vertices: ArrayLike<number>, tag: number): boolean {
    const face = this.faces.find(vertices, 0, vertices.length);
    if (face >= 0) this.boundaries.get(tag).members.push(face);
    return face >= 0;
  }

  /** @throws MeshError if there is no cell, or one is empty or tangled. */
  build(): Mesh {
    if (this.cellFaces.count === 0) throw new MeshError("the mesh has no cells");
    const topology = {
      dimension: this.dimension,
      cellVertices: this.cellVertices.toLists(),
      cellFaces: this.cellFaces.toLists(),
      faceVertices: this.faces.vertices.toLists(),
      faceCells: this.faceCells.toArray(),
      cellLabels: this.labels.length > 0 ? this.labels.toArray() : undefined,
    };
    const annotations = {
      regions: this.regions.toTags(),
      boundaries: this.boundaries.toTags(),
      cellArrays: sharedArrays(this.cellArrays, this.cellFaces.count),
      warnings: this.warnings,
    };
    return checkCells(new Mesh(topology, measureMesh(topology, this.vertices.toArray()), annotations));
  }

  private begin(dimension: number, label: number | undefined): void {
    this.outline.clear();
    this.faces.complete();
    if (label !== undefined) {
      const at = this.labels.extend(1);
      this.labels.items[at] = label;
    }
    if (dimension !== this.dimension)
      throw this.fault(this.cellFaces.count, `is ${dimension}D, in a ${this.dimension}D mesh`);
  }

  // A repeated corner is dropped, and so is a face that collapses: that is how some files store a prism as a hexahedron.
  private addCorner(vertex: number): void {
    if (!Number.isInteger(vertex) || vertex < 0 || 3 * vertex >= this.vertices.length) {
      throw this.fault(this.cellFaces.count, `has the vertex ${vertex}, which does not exist`);
    }
    const { items, starts, count } = this.outline;
    if (items.length === starts.items[count] || items.items[items.length - 1] !== vertex) items.push(vertex);
  }

  private closeFace(): void {
    const { items, starts, count } = this.outline;
    const start = starts.items[count];
    if (items.length - start > 1 && items.items[start] === items.items[items.length - 1]) items.length--;
    if (items.length - start >= this.dimension) this.outline.close();
    else items.length = start;
  }

  /** Whether it has distinct vertices that exist and run counter-clockwise, as nearly all do. */
  private isPlainPolygon(corners: ArrayLike<number>): boolean {
    const { items, length } = this.vertices;
    let twiceArea = 0;
    for (let i = 0; i < corners.length; i++) {
      const vertex = corners[i];
      if (vertex !== vertex >>> 0 || 3 * vertex >= length) return false;
      for (let j = 0; j < i; j++) if (corners[j] === vertex) return false;
      if (i < 2) continue;
      const origin = 3 * corners[0];
      const last = 3 * corners[i - 1];
      twiceArea +=
        (items[last] - items[origin]) * (items[3 * vertex + 1] - items[origin + 1]) -
        (items[last + 1] - items[origin + 1]) * (items[3 * vertex] - items[origin]);
    }
    return twiceArea > 0;
  }

  private connectPolygon(corners: ArrayLike<number>): number {
    const { edge, cellFaces, cellVertices } = this;
    const cell = cellFaces.count;
    for (let i = 0; i < corners.length; i++) {
      cellVertices.items.push((edge[0] = corners[i]));
      edge[1] = corners[i + 1 === corners.length ? 0 : i + 1];
      this.join(cell, edge, 0, 2);
    }
    cellFaces.close();
    cellVertices.close();
    return cell;
  }

  /** Does what `connect` would, for distinct vertices in Gmsh's orientation. Otherwise it does nothing, and says so. */
  private connectTetrahedron(corners: ArrayLike<number>): boolean {
    const { triangle, moments, cellFaces, cellVertices } = this;
    for (let i = 0; i < 4; i++) {
      if (corners[i] !== corners[i] >>> 0 || 3 * corners[i] >= this.vertices.length) return false;
      for (let j = 0; j < i; j++) if (corners[j] === corners[i]) return false;
      if (i < 3) triangle[2 - i] = corners[i];
    }
    moments[0] = 0;
    coneMoments(this.vertices.items, corners[3], triangle, 0, 3, 1, moments);
    if (!(moments[0] > 0)) return false;
    this.join(cellFaces.count, triangle, 0, 3);
    for (let i = 0; i < 3; i++) {
      cellVertices.items.push(corners[2 - i]);
      triangle[0] = corners[i];
      triangle[1] = corners[i === 2 ? 0 : i + 1];
      triangle[2] = corners[3];
      this.join(cellFaces.count, triangle, 0, 3);
    }
    cellVertices.items.push(corners[3]);
    cellFaces.close();
    cellVertices.close();
    return true;
  }

  /** If anything is amiss, it adds no cell and says so. */
  private connectAll(corners: Int32Array, labels: Float64Array | undefined): boolean {
    const cellVertices = this.cellVertices.append(corners.length >> 2, 4);
    const cellFaces = this.cellFaces.append(corners.length >> 2, 4).fill(0);
    const isOriented = corners.length % 4 === 0 && orientTetrahedra(this.vertices.toArray(), corners, cellVertices);
    const count = isOriented ? pairSides(cellVertices, this.vertices.length / 3, cellFaces) : -1;
    if (count < 0) {
      this.cellVertices.clear();
      this.cellFaces.clear();
      return false;
    }
    numberFaces(cellVertices, cellFaces, this.faces.vertices.append(count, 3), this.faceCells.append(2 * count));
    this.faces.defer(this.faceCells.toArray());
    if (labels) this.labels.append(labels.length).set(labels);
    return true;
  }

  private connect(): number {
    const { outline, moments } = this;
    const cell = this.cellFaces.count;
    const starts = outline.starts.items;
    const corners = outline.items.items;
    const total = outline.items.length;

    moments[0] = 0;
    for (let i = 0; i < outline.count; i++)
      coneMoments(this.vertices.items, corners[0], corners, starts[i], starts[i + 1], 1, moments);
    if (outline.count <= this.dimension || moments[0] === 0) {
      throw this.fault(cell, `is empty or tangled: it encloses no ${this.dimension === 2 ? "area" : "volume"}`);
    }
    if (moments[0] < 0) {
      // Reversing everything at once also makes a polygon's edges run counter-clockwise.
      corners.subarray(0, total).reverse();
      starts.subarray(0, outline.count + 1).reverse();
      for (let i = 0; i <= outline.count; i++) starts[i] = total - starts[i];
    }

    for (let i = 0; i < outline.count; i++) this.join(cell, corners, starts[i], starts[i + 1]);
    this.cellFaces.close();

    const distinct = this.cellVertices.items;
    for (let at = 0, first = distinct.length; at < total; at++) {
      let seen = distinct.length - 1;
      while (seen >= first && distinct.items[seen] !== corners[at]) seen--;
      if (seen < first) distinct.push(corners[at]);
    }
    this.cellVertices.close();
    return cell;
  }

  /** Gives the cell the face `corners[start … end]`. */
  private join(cell: number, corners: Int32Array, start: number, end: number): void {
    const { faces, faceCells } = this;
    let face = faces.find(corners, start, end);
    if (face < 0) {
      face = faces.add(corners, start, end);
      faceCells.push(cell);
      faceCells.push(-1);
    } else {
      const neighbor = faceCells.items[2 * face];
      const third = faceCells.items[2 * face + 1];
      if (third >= 0)
        throw this.fault(
          cell,
          `shares a face with ${this.name(neighbor)} and ${this.name(third)}, but a face cannot be shared by three cells`,
          corners[start],
        );
      if (neighbor === cell || !faces.isReverse(face, corners, start, end)) {
        throw this.fault(
          cell,
          `overlaps ${this.name(neighbor)}, so the mesh is tangled: both lie on one side of their common face`,
          corners[start],
        );
      }
      faceCells.items[2 * face + 1] = cell;
    }
    this.cellFaces.items.push(face);
  }

  private name(cell: number): string {
    return cellName(cell, this.labels.length > 0 ? this.labels.items : undefined);
  }

  private fault(cell: number, reason: string, corner = this.outline.items.toArray().at(0)): MeshError {
    const place =
      corner === undefined ? "" : ` with a corner at ${formatPoint(this.vertices.items, this.dimension, 3 * corner)}`;
    return new MeshError(`${this.name(cell)}${place} ${reason}`, cell);
  }
}
