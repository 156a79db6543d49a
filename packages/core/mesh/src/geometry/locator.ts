import { outlineHolds } from "../curves/outline.js";
import type { Mesh } from "../mesh.js";
import { roundingAt } from "./measures.js";
import { Simplices } from "./simplices.js";
import { cross, dot, minus, norm, plus, vectorAt, type Vector } from "./vector.js";

/** A point this close to a cell, in diameters of the cell and beyond rounding, lies on it. */
const TOUCHING = 1e-9;
const LEAF_CELLS = 8;

/** The box round `cells[start … end]`. */
interface Node {
  readonly start: number;
  readonly end: number;
  readonly low: number[];
  readonly high: number[];
  children?: Node[];
}

/** Finds the cells at a point. Its tree of boxes unfolds only where it is asked, so a few queries cost little. */
export class Locator {
  private readonly mesh: Mesh;
  private readonly simplices: Simplices;
  private readonly cells: Int32Array;
  private readonly root: Node;

  /** Keep one locator for all the queries on a mesh. */
  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.simplices = new Simplices(mesh);
    this.cells = new Int32Array(mesh.cellCount).map((_, cell) => cell);
    this.root = this.enclose(0, mesh.cellCount);
  }

  /** All cells that hold the point or touch it, ascending: several on a face or at a vertex, and none outside. */
  cellsAt(coordinates: ArrayLike<number>): number[] {
    const point: Vector = [coordinates[0], coordinates[1], this.mesh.dimension === 3 ? coordinates[2] : 0];
    const found: number[] = [];
    const pending = [this.root];
    for (let node; (node = pending.pop());) {
      if (!isNear(node, point)) continue;
      if (node.end - node.start > LEAF_CELLS) pending.push(...(node.children ??= this.split(node)));
      else
        for (let at = node.start; at < node.end; at++)
          if (isNear(this.enclose(at, at + 1), point) && this.holds(this.cells[at], point)) found.push(this.cells[at]);
    }
    return found.sort((a, b) => a - b);
  }

  private enclose(start: number, end: number): Node {
    const { vertices, cellVertices } = this.mesh;
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    for (let at = start; at < end; at++) {
      for (
        let corner = cellVertices.starts[this.cells[at]];
        corner < cellVertices.starts[this.cells[at] + 1];
        corner++
      ) {
        for (let axis = 0; axis < 3; axis++) {
          const value = vertices[3 * cellVertices.items[corner] + axis];
          if (value < low[axis]) low[axis] = value;
          if (value > high[axis]) high[axis] = value;
        }
      }
    }
    const bulge = this.mesh.followsCurves
      ? this.cells.subarray(start, end).reduce((most, cell) => Math.max(most, this.bulgeOf(cell)), 0)
      : 0;
    for (let axis = 0; axis < 2; axis++) {
      low[axis] -= bulge;
      high[axis] += bulge;
    }
    return { start, end, low, high };
  }

  /** How far a cell's curves may reach beyond its chords. */
  private bulgeOf(cell: number): number {
    return Math.max(...this.mesh.facesOfCell(cell).map((face) => this.mesh.curves.get(face)?.reach ?? 0));
  }

  /** Halves the cells at the mean of their centroids, along the longest side of the box. */
  private split({ start, end, low, high }: Node): Node[] {
    const { cells } = this;
    const { cellCentroids } = this.mesh;
    const sides = high.map((value, axis) => value - low[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    let plane = 0;
    for (let at = start; at < end; at++) plane += cellCentroids[3 * cells[at] + axis] / (end - start);
    let middle = start;
    for (let at = start; at < end; at++) {
      const cell = cells[at];
      if (cellCentroids[3 * cell + axis] >= plane) continue;
      cells[at] = cells[middle];
      cells[middle++] = cell;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    return [this.enclose(start, middle), this.enclose(middle, end)];
  }

  private holds(cell: number, point: Vector): boolean {
    const { mesh } = this;
    const { count, corners, measures, origin, dimension } = this.simplices.setCell(cell);
    const tolerance = TOUCHING * mesh.cellDiameter(cell) + roundingAt(origin, 0);
    if (mesh.followsCurves && this.bulgeOf(cell) > 0) return outlineHolds(mesh, cell, point, tolerance);
    const local = minus(point, vectorAt(origin, 0));
    for (let simplex = 0; simplex < count; simplex++) {
      if (measures[simplex] <= 0) continue;
      const [a, b, c, d] = [0, 1, 2, 3].map((corner) => vectorAt(corners, (dimension + 1) * simplex + corner));
      // The outward walls. Those of a triangle stand upright on its edges.
      const wall = (from: Vector, to: Vector): Vector[] => [from, to, plus(from, 1, [0, 0, 1])];
      const walls =
        dimension === 2
          ? [wall(a, b), wall(b, c), wall(c, a)]
          : [
              [b, c, d],
              [a, d, c],
              [a, b, d],
              [a, c, b],
            ];
      const isInside = walls.every(([p, q, r]) => {
        const normal = cross(minus(q, p), minus(r, p));
        return dot(normal, minus(local, p)) <= tolerance * norm(normal);
      });
      if (isInside) return true;
    }
    return false;
  }
}

function isNear({ low, high }: Node, point: Vector): boolean {
  const margin = TOUCHING * Math.hypot(high[0] - low[0], high[1] - low[1], high[2] - low[2]) + roundingAt(point, 0);
  return point.every((value, axis) => value >= low[axis] - margin && value <= high[axis] + margin);
}
