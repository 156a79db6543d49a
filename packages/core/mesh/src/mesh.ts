import { Curve } from "./curves/curve.js";
import { cellName, formatPoint } from "./error.js";
import { boundsOf } from "./geometry/bounds.js";
import { measureMesh, type Centroids, type Geometry } from "./geometry/measures.js";

const BRAND = Symbol.for("@wgfem/mesh");
const adopted = new WeakMap<object, Mesh>();

/** A group of cells or of faces. Groups may overlap, and need not cover the mesh. */
export interface Tag {
  /** Its number, which no other group of its kind has. */
  readonly tag: number;
  /** `null` if the group has only its number. */
  readonly name: string | null;
  /** Cell or face indices, ascending. */
  readonly members: Int32Array;
}

/** Values for each cell, such as a permeability, which formulas can name. */
export interface CellArray {
  /** How many values each cell has. */
  readonly components: number;
  /** Cell after cell. NaN where the file gives none. */
  readonly values: Float64Array;
}

/** What a mesh carries beside its shape. `Mesh` describes the members. */
export interface Annotations {
  readonly regions: readonly Tag[];
  readonly boundaries: readonly Tag[];
  readonly cellArrays: ReadonlyMap<string, CellArray>;
  readonly curves?: ReadonlyMap<number, Curve>;
  readonly warnings: readonly string[];
}

/** Lists stored end to end: list i runs from `items[starts[i]]` to just before `items[starts[i + 1]]`. */
export interface Lists {
  /** Where each list begins, and then where the last one ends. */
  readonly starts: Int32Array;
  /** The entries of all the lists. */
  readonly items: Int32Array;
}

/** How cells, faces and vertices are joined. `Mesh` describes the members. */
export interface Topology {
  readonly dimension: 2 | 3;
  readonly cellVertices: Lists;
  readonly cellFaces: Lists;
  readonly faceVertices: Lists;
  readonly faceCells: Int32Array;
  readonly cellLabels?: ArrayLike<number>;
}

/**
 * A valid mesh of simple polygons or polyhedra. A face is an edge in 2D. Points and vectors have three coordinates
 * in either dimension. Meshes share their arrays with those derived from them, so never write to one.
 */
export class Mesh {
  /** That of the cells, and of the space in which they lie. */
  readonly dimension: 2 | 3;
  /** x, y and z of each vertex. */
  readonly vertices: Float64Array;
  /**
   * The vertices of each cell. In 2D they run counter-clockwise, and face i of a cell joins its vertices i and i + 1.
   * The first three of a tetrahedron turn about an outward normal.
   */
  readonly cellVertices: Lists;
  /** The faces of each cell. */
  readonly cellFaces: Lists;
  /** The vertices of each face, in order round it, so that its normal points out of its first cell. */
  readonly faceVertices: Lists;
  /** Two cells for each face, ascending. On the boundary the second is −1. */
  readonly faceCells: Int32Array;
  /** @internal The numbers that the cells had in their file. */
  readonly cellLabels?: ArrayLike<number>;

  /**
   * Areas or volumes. A warped face counts as the fan of triangles about the mean of its vertices, which gives a
   * hexahedron its trilinear volume; one that is not convex is cut along diagonals instead.
   */
  readonly cellMeasures: Float64Array;
  /** Lengths or areas. */
  readonly faceMeasures: Float64Array;
  /** For each face, the unit vector that points out of its first cell. */
  readonly faceNormals: Float64Array;
  /** @internal The faces that are not flat. */
  readonly warpedFaces: ReadonlySet<number>;
  /**
   * Whether measures, centroids and normals are those of curved cells, as in a solution of a scheme that follows
   * curved edges. Otherwise they are those of the straight-sided cells.
   */
  readonly followsCurves: boolean;

  /** The groups of cells, by ascending number. */
  readonly regions: readonly Tag[];
  /** The groups of faces, on the boundary or inside, by ascending number. */
  readonly boundaries: readonly Tag[];
  /** By name. */
  readonly cellArrays: ReadonlyMap<string, CellArray>;
  /** @internal The curved faces of a 2D mesh. Each curve runs from its face's first vertex to the second. */
  readonly curves: ReadonlyMap<number, Curve>;
  /** What was doubtful in the mesh's source. Every solution on the mesh repeats them. */
  readonly warnings: readonly string[];

  /** How many vertices there are. Vertices, cells and faces are counted from 0. */
  readonly vertexCount: number;
  /** How many cells there are. */
  readonly cellCount: number;
  /** How many faces there are, inside and on the boundary. */
  readonly faceCount: number;
  /** How many faces have only one cell. */
  readonly boundaryFaceCount: number;
  /** The total area or volume. */
  readonly measure: number;

  /** @internal */
  centroids: Centroids | undefined;
  #bounds: Mesh["bounds"] | undefined;

  /** @internal */
  constructor(topology: Topology, geometry: Geometry, annotations: Annotations) {
    this.dimension = topology.dimension;
    this.cellVertices = topology.cellVertices;
    this.cellFaces = topology.cellFaces;
    this.faceVertices = topology.faceVertices;
    this.faceCells = topology.faceCells;
    this.cellLabels = topology.cellLabels;
    this.vertices = geometry.vertices;
    this.cellMeasures = geometry.cellMeasures;
    this.centroids = geometry.centroids;
    this.faceMeasures = geometry.faceMeasures;
    this.faceNormals = geometry.faceNormals;
    this.warpedFaces = geometry.warpedFaces;
    this.followsCurves = geometry.followsCurves ?? false;
    this.curves = annotations.curves ?? new Map();
    this.regions = annotations.regions;
    this.boundaries = annotations.boundaries;
    this.cellArrays = annotations.cellArrays;
    this.warnings = annotations.warnings;

    this.vertexCount = this.vertices.length / 3;
    this.cellCount = this.cellMeasures.length;
    this.faceCount = this.faceMeasures.length;
    this.boundaryFaceCount = 2 * this.faceCount - this.cellFaces.items.length;
    this.measure = sum(this.cellMeasures);
  }

  /** @internal Marks the meshes of every copy of this package. */
  get [BRAND](): true {
    return true;
  }

  /** @internal The value as a mesh, if it is one. A plugin may bring its own copy of this package, and so of this class. */
  static adopt(value: unknown): Mesh | undefined {
    if (value instanceof Mesh) return value;
    const foreign = value as Mesh;
    if (!foreign?.[BRAND]) return undefined;
    if (!adopted.has(foreign)) adopted.set(foreign, Mesh.restore(foreign));
    return adopted.get(foreign);
  }

  /** @internal The same mesh, from the plain object as which it has reached another thread. Its large arrays are shared. */
  static restore(sent: Mesh): Mesh {
    return new Mesh(sent, sent, {
      ...sent,
      curves: new Map(Array.from(sent.curves, ([face, curve]) => [face, Curve.restore(curve)])),
    });
  }

  /** x, y and z for each cell. They are computed when they are first asked for. */
  get cellCentroids(): Float64Array {
    return (this.centroids ??= measureMesh(this, this.vertices, true).centroids!).cells;
  }

  /** x, y and z for each face. */
  get faceCentroids(): Float64Array {
    return (this.centroids ??= measureMesh(this, this.vertices, true).centroids!).faces;
  }

  /** The corners of a box round the mesh, with `dimension` coordinates each. It is the smallest, unless the mesh follows curves. */
  get bounds(): readonly [low: readonly number[], high: readonly number[]] {
    return (this.#bounds ??= boundsOf(this));
  }

  /** The length of the diagonal of `bounds`. */
  get diagonal(): number {
    const [low, high] = this.bounds;
    return Math.hypot(...high.map((value, axis) => value - low[axis]));
  }

  /** A copy of the cell's list in `cellVertices`. */
  verticesOfCell(cell: number): number[] {
    return listAt(this.cellVertices, cell);
  }

  /** A copy of the cell's list in `cellFaces`. */
  facesOfCell(cell: number): number[] {
    return listAt(this.cellFaces, cell);
  }

  /** A copy of the face's list in `faceVertices`. */
  verticesOfFace(face: number): number[] {
    return listAt(this.faceVertices, face);
  }

  /** Whether the face has only one cell. */
  isBoundary(face: number): boolean {
    return this.faceCells[2 * face + 1] < 0;
  }

  /** +1 if the face's normal points out of the cell, and −1 if it points in. */
  orientation(face: number, cell: number): number {
    return this.faceCells[2 * face] === cell ? 1 : -1;
  }

  /** Whether the cell is a triangle or a tetrahedron, with no further vertex. */
  isSimplex(cell: number): boolean {
    return this.cellVertices.starts[cell + 1] - this.cellVertices.starts[cell] === this.dimension + 1;
  }

  /** The greatest distance between two of the cell's vertices. */
  cellDiameter(cell: number): number {
    return this.diameter(this.cellVertices, cell);
  }

  /** The greatest distance between two of the face's vertices. */
  faceDiameter(face: number): number {
    return this.diameter(this.faceVertices, face);
  }

  /** The cell and its place, for a message. */
  describeCell(cell: number): string {
    return `${cellName(cell, this.cellLabels)} at ${formatPoint(this.cellCentroids, this.dimension, 3 * cell)}`;
  }

  /** The face's place, for a message. */
  describeFace(face: number): string {
    return `the face at ${formatPoint(this.faceCentroids, this.dimension, 3 * face)}`;
  }

  private diameter({ starts, items }: Lists, index: number): number {
    const { vertices } = this;
    let largest = 0;
    for (let i = starts[index] + 1; i < starts[index + 1]; i++) {
      for (let j = starts[index]; j < i; j++) {
        let square = 0;
        for (let axis = 0; axis < 3; axis++)
          square += (vertices[3 * items[i] + axis] - vertices[3 * items[j] + axis]) ** 2;
        largest = Math.max(largest, square);
      }
    }
    return Math.sqrt(largest);
  }
}

function listAt({ starts, items }: Lists, index: number): number[] {
  const list = [];
  for (let at = starts[index]; at < starts[index + 1]; at++) list.push(items[at]);
  return list;
}

/** Kahan's compensated sum, so that a million cells still give the measure to the last digits. */
function sum(values: Float64Array): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const next = total + (values[i] - lost);
    lost = next - total - (values[i] - lost);
    total = next;
  }
  return total;
}
