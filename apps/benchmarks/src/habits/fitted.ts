// Triangles that follow an interface. They stand in for the papers' meshes, which are given only as pictures.
import { createRequire } from "node:module";
import { createMesh, type Mesh } from "@wgfem/mesh";
import { Delaunay } from "d3-delaunay";
import { dot, meanOf, minus, range, squared, type Point } from "./geometry.js";
import type { Box, Polygon } from "./meshes.js";

// Flips edges until the given ones appear. It is required, since its types are sources that fail our compiler's checks.
const Constrainautor = createRequire(import.meta.url)("@kninnug/constrainautor") as new (
  triangulation: Record<"coords" | "triangles" | "halfedges", ArrayLike<number>>,
  edges: [number, number][],
) => unknown;

/** A closed curve, at equal steps of its angle. */
export function sampleCurve(sides: number, at: (angle: number) => Point): Polygon {
  return range(sides).map((i) => at((2 * Math.PI * i) / sides));
}

/** The same for a radius about the point (center, center). */
export function star(sides: number, radius: (angle: number) => number, center = 0): Polygon {
  return sampleCurve(sides, (t) => [center + radius(t) * Math.cos(t), center + radius(t) * Math.sin(t)]);
}

/**
 * The constrained Delaunay triangles of a grid and a polygon, which may reach the box. Its cells are tagged `inner`.
 * A point of the grid gives way to a polygon that is nearer than `clearance` times the spacing.
 */
export function fittedMesh([low, high]: Box, spacing: number, inner: Polygon, clearance = 0.2): Mesh {
  const isOnBox = (point: Point, axis: number): boolean => point[axis] === low[axis] || point[axis] === high[axis];
  const edges = inner
    .map((_, i) => [i, (i + 1) % inner.length] as [number, number])
    .filter(([a, b]) => ![0, 1].some((axis) => isOnBox(inner[a], axis) && inner[a][axis] === inner[b][axis]));
  const [xs, ys] = [0, 1].map((axis) => {
    const count = Math.round((high[axis] - low[axis]) / spacing);
    return range(count + 1).map((i) => low[axis] + ((high[axis] - low[axis]) * i) / count);
  });
  const isFree = (point: Point): boolean =>
    inner.every((corner) => squared(minus(corner, point)) > 0) &&
    ((isOnBox(point, 0) && isOnBox(point, 1)) ||
      edges.every(([a, b]) => distance(point, inner[a], inner[b]) > clearance * spacing));
  const vertices = [...inner, ...ys.flatMap((y) => xs.map((x) => [x, y])).filter(isFree)];

  const { triangles, halfedges } = new Delaunay(Float64Array.from(vertices.flat()));
  new Constrainautor({ coords: vertices.flat(), triangles, halfedges }, edges);
  const cells = range(triangles.length / 3).map((cell) => [...triangles.subarray(3 * cell, 3 * cell + 3)]);
  const isInner = (cell: number): boolean => contains(inner, meanOf(cells[cell].map((vertex) => vertices[vertex])));
  return createMesh({ vertices, cells, regions: { inner: range(cells.length).filter(isInner) } });
}

/** From a point to the segment between a and b. */
function distance(point: Point, a: Point, b: Point): number {
  const [along, offset] = [minus(b, a), minus(point, a)];
  const t = Math.min(1, Math.max(0, dot(offset, along) / squared(along)));
  return Math.hypot(offset[0] - t * along[0], offset[1] - t * along[1]);
}

/** Whether a ray to the right crosses an odd number of edges. */
function contains(polygon: Polygon, [x, y]: Point): boolean {
  const crossed = polygon.filter(([ax, ay], i) => {
    const [bx, by] = polygon.at(i - 1)!;
    return ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
  });
  return crossed.length % 2 === 1;
}
