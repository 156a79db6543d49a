// A curved cell as a polygon with many vertices, for the questions that need no exact integral.
import { MeshError } from "../error.js";
import type { Mesh } from "../mesh.js";
import { connectorFrom, replaceFaces } from "../modify/derive.js";
import { pointOnEdge } from "./edges.js";

/** The chords that stand for one curved edge. */
const PARTS = 16;

type Point = Float64Array;

const steps = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count);

/** Counter-clockwise and relative to `origin`. `stops` gives the rising values of t on a curved face, from 0 to 1. */
function outline(mesh: Mesh, cell: number, origin: ArrayLike<number>, stops: (face: number) => number[]): Point[] {
  return mesh.facesOfCell(cell).flatMap((face) => {
    const points = (mesh.curves.has(face) ? stops(face) : [0, 1]).map((t) => pointOnEdge(mesh, face, t, origin));
    return (mesh.orientation(face, cell) > 0 ? points : points.reverse()).slice(0, -1);
  });
}

/** Twice the signed area of a triangle. */
function turn(a: Point, b: Point, c: ArrayLike<number>): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** @throws MeshError if the cell's curves cross its other edges, or pass beyond them. */
export function checkOutline(mesh: Mesh, cell: number): void {
  const points = outline(mesh, cell, mesh.cellCentroids.subarray(3 * cell), () => steps(PARTS));
  const segments = points.map((point, i) => [point, points[(i + 1) % points.length]]);
  // Rounding must not make segments in one line cross.
  const least = 1e-20 * mesh.cellDiameter(cell) ** 4;
  const separates = ([a, b]: Point[], [c, d]: Point[]): boolean => turn(a, b, c) * turn(a, b, d) < -least;
  const crosses = segments.some((first, i) =>
    segments.some((second, j) => j < i && separates(first, second) && separates(second, first)),
  );
  if (crosses || !(segments.reduce((area, [a, b]) => area + turn(a, b, [0, 0]), 0) > 0)) {
    throw new MeshError(
      `${mesh.describeCell(cell)} is turned inside out by a curved edge; use shorter edges on the curve, or thicker cells beside it`,
      cell,
    );
  }
}

/** Whether a curved cell holds a point, or comes within `tolerance` of it. */
export function outlineHolds(mesh: Mesh, cell: number, point: ArrayLike<number>, tolerance: number): boolean {
  // With the nearest point of each curve as a vertex, the polygon has the point on the same side as the curve has.
  const points = outline(mesh, cell, point, (face) =>
    [...steps(PARTS), nearestOnEdge(mesh, face, point)].sort((a, b) => a - b),
  );
  let isInside = false;
  for (const [i, a] of points.entries()) {
    const b = points[(i + 1) % points.length];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const share = Math.max(0, Math.min(1, -(a[0] * dx + a[1] * dy) / (dx * dx + dy * dy) || 0));
    if (Math.hypot(a[0] + share * dx, a[1] + share * dy) <= tolerance) return true;
    if (a[1] > 0 !== b[1] > 0 && a[0] - (a[1] * dx) / dy > 0) isInside = !isInside;
  }
  return isInside;
}

/** By Gauss–Newton steps from the nearest of a few points. */
function nearestOnEdge(mesh: Mesh, face: number, point: ArrayLike<number>): number {
  const distances = steps(PARTS).map((t) => Math.hypot(...pointOnEdge(mesh, face, t, point).subarray(0, 2)));
  let t = distances.indexOf(Math.min(...distances)) / PARTS;
  for (let step = 0; step < 8; step++) {
    const [x, y, dx, dy] = pointOnEdge(mesh, face, t, point);
    t = Math.max(0, Math.min(1, t - (x * dx + y * dy) / (dx * dx + dy * dy)));
  }
  return t;
}

/** The same cells with each curved edge replaced by many straight ones, for drawing. */
export function traceCurves(mesh: Mesh): Mesh {
  if (mesh.curves.size === 0) return mesh;
  const connector = connectorFrom(mesh);
  const pieces = new Map<number, number[][]>();
  for (const face of mesh.curves.keys()) {
    const [first, last] = mesh.verticesOfFace(face);
    const inner = steps(PARTS)
      .slice(1, -1)
      .map((t) => pointOnEdge(mesh, face, t, [0, 0]));
    const chain = [first, ...inner.map(([x, y]) => connector.addVertex(x, y)), last];
    pieces.set(
      face,
      chain.slice(1).map((vertex, i) => [chain[i], vertex]),
    );
  }
  return replaceFaces(mesh, (face) => pieces.get(face) ?? [mesh.verticesOfFace(face)], connector);
}
