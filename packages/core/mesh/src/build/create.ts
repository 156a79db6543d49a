import { MeshError } from "../error.js";
import type { Mesh } from "../mesh.js";
import { MeshBuilder } from "./builder.js";

/** A mesh as plain arrays. Vertices and cells are counted from 0. Regions and boundaries are numbered from 1, in their order here. */
export interface MeshData {
  /** Two coordinates each for a 2D mesh, and three for a 3D one. */
  readonly vertices: readonly (readonly number[])[];
  /**
   * A polygon is the list of its vertices. A polyhedron is the list of its faces or, if it is a tetrahedron, pyramid,
   * prism or hexahedron, of its vertices in Gmsh's order.
   */
  readonly cells: readonly (readonly number[] | readonly (readonly number[])[])[];
  /** The cell indices of each name. */
  readonly regions?: Readonly<Record<string, readonly number[]>>;
  /** The faces of each name, as lists of vertices. */
  readonly boundaries?: Readonly<Record<string, readonly (readonly number[])[]>>;
  /** For each name, a value for each cell, or its components cell after cell. */
  readonly cellArrays?: Readonly<Record<string, ArrayLike<number>>>;
}

const SOLID_BY_VERTICES = { 4: "tetrahedron", 5: "pyramid", 6: "prism", 8: "hexahedron" } as const;

/**
 * Makes a mesh from plain arrays. Cells may come in either orientation. A hanging node need not be listed in the larger
 * cell, as long as the smaller ones share that cell's corners.
 *
 * @throws MeshError if a cell is empty, crosses itself or overlaps a neighbor, or an index does not exist.
 */
export function createMesh(data: MeshData): Mesh {
  const { vertices, cells, regions = {}, boundaries = {}, cellArrays = {} } = data;
  const builder = new MeshBuilder((vertices[0]?.length ?? 2) as 2 | 3);
  vertices.forEach((point, vertex) => {
    if (point.length !== builder.dimension)
      throw new MeshError(`vertex ${vertex} does not have ${builder.dimension} coordinates`);
    builder.addVertex(point[0], point[1], point[2]);
  });
  cells.forEach((cell, index) => {
    if (!isVertexList(cell)) return builder.addPolyhedron(cell);
    if (builder.dimension === 2) return builder.addPolygon(cell);
    if (cell.length in SOLID_BY_VERTICES)
      return builder.addSolid(SOLID_BY_VERTICES[cell.length as keyof typeof SOLID_BY_VERTICES], cell);
    throw new MeshError(`cell ${index} has ${cell.length} vertices, which define no solid; list its faces`, index);
  });
  Object.entries(regions).forEach(([name, members], index) => {
    builder.nameRegion(index + 1, name);
    for (const cell of members) builder.tagCell(cell, index + 1);
  });
  Object.entries(boundaries).forEach(([name, faces], index) => {
    builder.nameBoundary(index + 1, name);
    for (const face of faces) {
      if (!builder.tagFace(face, index + 1))
        throw new MeshError(`"${name}" lists [${face.join(", ")}], which is no face of a cell`);
    }
  });
  for (const [name, values] of Object.entries(cellArrays))
    builder.cellArrays.set(name, {
      components: Math.floor(values.length / cells.length),
      values: Float64Array.from(values),
    });
  return builder.build();
}

function isVertexList(cell: MeshData["cells"][number]): cell is readonly number[] {
  return typeof cell[0] !== "object";
}
