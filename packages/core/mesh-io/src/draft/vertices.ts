import type { MeshBuilder } from "@wgfem/mesh/internal";
import { MeshFileError } from "../error.js";
import type { Draft } from "./draft.js";

/** A surface is planar if it is no thicker than this times its width, beyond rounding. Single precision passes. */
const PLANAR = 1e-6;

export interface Vertices {
  /** −1 for a node that is no corner of a cell. */
  readonly vertexOfNode: Int32Array;
  /** The axes of the file that the mesh has. */
  readonly axes: readonly number[];
}

/** Adds the corners of the cells, in the file's order. */
export function addVertices(builder: MeshBuilder, draft: Draft): Vertices {
  const coordinates = draft.coordinates.items;
  const vertexOfNode = markCorners(draft, builder.dimension);
  const axes = builder.dimension === 3 ? [0, 1, 2] : planeAxes(coordinates, vertexOfNode);
  const [x, y, z] = axes;
  for (let node = 0; node < vertexOfNode.length; node++) {
    if (vertexOfNode[node] < 0) continue;
    const at = 3 * node;
    vertexOfNode[node] = builder.addVertex(coordinates[at + x], coordinates[at + y], z ? coordinates[at + z] : 0);
  }
  return { vertexOfNode, axes };
}

/** Gives 0 for the corners of cells and −1 for the other nodes, and checks that the nodes of all elements exist. */
function markCorners(draft: Draft, dimension: number): Int32Array {
  const { nodeCount } = draft;
  const starts = draft.starts.items;
  const nodes = draft.nodes.items;
  const marks = new Int32Array(nodeCount).fill(-1);
  for (const { shape, first, end } of draft.runs) {
    for (let element = first; element < end; element++) {
      const lastCorner = shape.dimension === dimension ? starts[element] + draft.cornerCount(shape, element) : 0;
      let nextCount = shape.solid === "polyhedron" ? starts[element] : -1;
      for (let at = starts[element]; at < starts[element + 1]; at++) {
        const node = nodes[at];
        if (at === nextCount) nextCount += 1 + node;
        else if (node < 0 || node >= nodeCount) {
          const reason = `element ${draft.labels.items[element]} has a node that is not among the file's ${nodeCount}`;
          throw draft.scanner.error(reason, draft.positions.items[element]);
        } else if (at < lastCorner) marks[node] = 0;
      }
    }
  }
  return marks;
}

/** The two axes of the coordinate plane to which the marked nodes are parallel. */
function planeAxes(coordinates: Float64Array, marks: Int32Array): number[] {
  const thicknesses = [0, 1, 2].map((axis) => {
    let low = Infinity;
    let high = -Infinity;
    for (let node = 0; node < marks.length; node++) {
      if (marks[node] < 0) continue;
      low = Math.min(low, coordinates[3 * node + axis]);
      high = Math.max(high, coordinates[3 * node + axis]);
    }
    return Math.max(0, high - low - 4 * Number.EPSILON * Math.abs(high));
  });
  const widest = Math.max(...thicknesses);
  // A long thin strip is flat along two axes, and lies in the plane in which it has a width.
  const flat = thicknesses.lastIndexOf(Math.min(...thicknesses));
  if (!(thicknesses[flat] > PLANAR * widest)) return [0, 1, 2].filter((axis) => axis !== flat);
  throw new MeshFileError(
    "the cells form a surface that is not planar, or not parallel to a coordinate plane. A solid needs cells inside: " +
      "in Gmsh, mesh it with -3 and add a Physical Volume",
  );
}
