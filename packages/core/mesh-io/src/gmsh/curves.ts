import { Curve, type CurvedEdge } from "@wgfem/mesh";
import type { ElementBlock } from "./contents.js";

/** An edge is straight if its nodes are this close to its chord, in lengths of that and beyond rounding. */
const STRAIGHT = 1e-8;

/** The edges of high-order triangles or quadrangles that are not straight. */
export function curvedEdges(
  { type, corners, edgeNodes }: ElementBlock,
  coordinates: readonly number[],
  axes: readonly number[],
  vertexOfNode: Int32Array,
): CurvedEdge[] {
  const edges: CurvedEdge[] = [];
  for (let edge = 0; edge * type.edgeNodes < edgeNodes.length; edge++) {
    const [from, to] = [corners[edge], corners[(edge + 1) % type.corners ? edge + 1 : edge + 1 - type.corners]];
    const nodes = [from, ...edgeNodes.slice(edge * type.edgeNodes, (edge + 1) * type.edgeNodes), to];
    const points = nodes.map((node) => axes.map((axis) => coordinates[3 * node + axis]));
    if (!isStraight(points)) edges.push([vertexOfNode[from], vertexOfNode[to], Curve.throughPoints(points)]);
  }
  return edges;
}

function isStraight(points: number[][]): boolean {
  const [x, y] = points[0];
  const [dx, dy] = [points.at(-1)![0] - x, points.at(-1)![1] - y];
  const length = Math.hypot(dx, dy);
  const tolerance = STRAIGHT * length + 16 * Number.EPSILON * Math.hypot(x, y);
  return points.every((point) => Math.abs((point[0] - x) * dy - (point[1] - y) * dx) <= tolerance * length);
}
