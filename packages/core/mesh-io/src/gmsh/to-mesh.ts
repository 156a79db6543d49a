import { MeshBuilder, MeshError, withCurves, type Mesh } from "@wgfem/mesh";
import { MeshFileError } from "../error.js";
import type { Contents, ElementBlock } from "./contents.js";
import { curvedEdges } from "./curves.js";

/** A surface is planar if it is no thicker than this times its width, beyond rounding. */
const PLANAR = 1e-9;

/** The elements of the highest dimension become the cells. Those one dimension lower only tag faces. */
export function toMesh(contents: Contents): Mesh {
  const blocks = contents.blocks.filter(({ labels }) => labels.length > 0);
  const dimension = blocks.reduce((highest, { type }) => Math.max(highest, type.dimension), 0);
  if (dimension !== 2 && dimension !== 3) {
    throw new MeshFileError(
      "the file has no 2D or 3D cells. Gmsh saves only what is in a physical group: add a Physical Surface or Physical Volume",
    );
  }
  const builder = new MeshBuilder(dimension);
  for (const { dimension: groupDimension, tag, name } of contents.names) {
    if (groupDimension === dimension) builder.nameRegion(tag, name);
    if (groupDimension === dimension - 1) builder.nameBoundary(tag, name);
  }

  const cellBlocks = blocks.filter(({ type }) => type.dimension === dimension);
  const { vertexOfNode, axes } = addVertices(builder, contents.coordinates, cellBlocks);
  builder.reserve(
    cellBlocks.reduce((count, { labels }) => count + labels.length, 0),
    2 * dimension,
  );
  const positions: number[] = [];
  try {
    addCells(builder, cellBlocks, vertexOfNode, positions);
    tagFaces(
      builder,
      blocks.filter(({ type }) => type.dimension === dimension - 1),
      vertexOfNode,
    );
    const edges = cellBlocks.flatMap((block) => curvedEdges(block, contents.coordinates, axes, vertexOfNode));
    return withCurves(builder.build(), edges);
  } catch (error) {
    if (!(error instanceof MeshError) || error.cell === undefined) throw error;
    throw new MeshFileError(error.message, contents.scanner.place(positions[error.cell]), error.cell);
  }
}

/** Adds the corners of the cells, and returns the vertex of each node, or −1, and the axes of the file that the mesh has. */
function addVertices(
  builder: MeshBuilder,
  coordinates: number[],
  cellBlocks: ElementBlock[],
): { vertexOfNode: Int32Array; axes: number[] } {
  const vertexOfNode = new Int32Array(coordinates.length / 3).fill(-1);
  for (const { corners } of cellBlocks) for (const node of corners) vertexOfNode[node] = 0;
  const nodes = vertexOfNode.map((_, node) => node).filter((node) => vertexOfNode[node] === 0);
  const axes = builder.dimension === 3 ? [0, 1, 2] : planeAxes(coordinates, nodes);
  const [x, y, z] = axes;
  for (const node of nodes) {
    vertexOfNode[node] = builder.addVertex(
      coordinates[3 * node + x],
      coordinates[3 * node + y],
      z ? coordinates[3 * node + z] : 0,
    );
  }
  return { vertexOfNode, axes };
}

/** The two axes of the coordinate plane to which a surface is parallel. */
function planeAxes(coordinates: number[], nodes: Int32Array): number[] {
  const ranges = [0, 1, 2].map((axis) => {
    const low = nodes.reduce((least, node) => Math.min(least, coordinates[3 * node + axis]), Infinity);
    const high = nodes.reduce((most, node) => Math.max(most, coordinates[3 * node + axis]), -Infinity);
    return { extent: high - low, rounding: 4 * Number.EPSILON * Math.abs(high) };
  });
  const width = Math.max(...ranges.map(({ extent }) => extent));
  const flat = ranges.findLastIndex(({ extent, rounding }) => extent <= PLANAR * width + rounding);
  if (flat >= 0) return [0, 1, 2].filter((axis) => axis !== flat);
  throw new MeshFileError(
    "the cells form a surface that is not planar, or not parallel to a coordinate plane. For a solid, mesh it with -3 and add a Physical Volume",
  );
}

function cornersOf(
  { type, corners }: ElementBlock,
  element: number,
  vertexOfNode: Int32Array,
  vertices: number[],
): number[] {
  for (let i = 0; i < type.corners; i++) vertices[i] = vertexOfNode[corners[element * type.corners + i]];
  return vertices;
}

function addCells(builder: MeshBuilder, blocks: ElementBlock[], vertexOfNode: Int32Array, positions: number[]): void {
  // Format 2 writes an element again for each further group that its entity is in.
  const firstGroups = new Map(blocks.toReversed().map(({ entity, groups }) => [entity, groups[0]]));
  const repeated = new Set(
    blocks.filter(({ entity, groups }) => firstGroups.get(entity) !== groups[0]).map(({ entity }) => entity),
  );
  const cells = new Map<string, number>();

  for (const block of blocks) {
    const { type, labels, groups } = block;
    const vertices: number[] = [];
    labels.forEach((label, element) => {
      cornersOf(block, element, vertexOfNode, vertices);
      const key = repeated.has(block.entity) ? vertices.toSorted().join() : undefined;
      let cell = key === undefined ? undefined : cells.get(key);
      if (cell === undefined) {
        positions.push(block.positions[element]);
        cell = type.solid ? builder.addSolid(type.solid, vertices, label) : builder.addPolygon(vertices, label);
        if (key !== undefined) cells.set(key, cell);
      }
      for (const group of groups) builder.tagCell(cell, group);
    });
  }
}

function tagFaces(builder: MeshBuilder, blocks: ElementBlock[], vertexOfNode: Int32Array): void {
  const strays = new Map<number, number>();
  for (const block of blocks) {
    for (let element = 0; element < block.labels.length; element++) {
      const vertices = [...new Set(cornersOf(block, element, vertexOfNode, []))];
      for (const group of block.groups) {
        if (vertices.includes(-1) || !builder.tagFace(vertices, group)) strays.set(group, (strays.get(group) ?? 0) + 1);
      }
    }
  }
  for (const [group, count] of strays) {
    builder.warnings.push(
      `${count} elements of the mesh's physical group ${group} are no face of any cell, and are left out.`,
    );
  }
}
