import { Curve, type CurvedEdge } from "@wgfem/mesh/internal";
import type { Draft } from "./draft.js";

/** An edge is straight if its nodes are this close to its chord, in lengths of that and beyond rounding. */
const STRAIGHT = 1e-8;

/** The edges of high-order polygons that are not straight. */
export function curvedEdges(draft: Draft, axes: readonly number[], vertexOfNode: Int32Array): CurvedEdge[] {
  const edges: CurvedEdge[] = [];
  const addEdges = (element: number, edgeNodes: number): void => {
    const own = draft.nodes.items.subarray(draft.starts.items[element], draft.starts.items[element + 1]);
    const corners = Math.floor(own.length / (1 + edgeNodes));
    for (let edge = 0; edge < corners; edge++) {
      const [from, to] = [own[edge], own[(edge + 1) % corners]];
      const nodes = [from, ...own.subarray(corners + edge * edgeNodes, corners + (edge + 1) * edgeNodes), to];
      const points = nodes.map((node) => axes.map((axis) => draft.coordinates.items[3 * node + axis]));
      if (!isStraight(points)) edges.push([vertexOfNode[from], vertexOfNode[to], Curve.throughPoints(points)]);
    }
  };
  for (const { shape, first, end } of draft.runs)
    for (let element = first; shape.edgeNodes && element < end; element++) addEdges(element, shape.edgeNodes);
  return edges;
}

function isStraight(points: number[][]): boolean {
  const [x, y] = points[0];
  const [dx, dy] = [points.at(-1)![0] - x, points.at(-1)![1] - y];
  const length = Math.hypot(dx, dy);
  const tolerance = STRAIGHT * length + 16 * Number.EPSILON * Math.hypot(x, y);
  return points.every((point) => Math.abs((point[0] - x) * dy - (point[1] - y) * dx) <= tolerance * length);
}
