import type { Mesh } from "@wgfem/mesh";
import type { MeshDescription } from "@wgfem/problem";
import { combine, meanOf, type Point } from "../../habits/geometry.js";
import { CUT_DOWN, meshOf, tiles } from "../../habits/meshes.js";

export function distortedQuadrilaterals(level: number): MeshDescription {
  const shift = "0.06*sin(2*pi*x)*sin(2*pi*y)";
  return { generate: "quadrilaterals", n: 6, map: [`x + ${shift}`, `y + ${shift}`], refine: level - 1 };
}

/** Cuts the edges of n × n × 2 triangles in three. That leaves a hexagon in each triangle, and a cell round each vertex. */
export function honeycomb(n: number): Mesh {
  const third = (near: Point, far: Point): Point => combine([near, far], [2 / 3, 1 / 3]);
  const rings = new Map<string, Map<string, Point>>();
  const hexagons = tiles(n, () => CUT_DOWN).map((triangle) =>
    triangle.flatMap((vertex, i) => {
      const nearest = [third(vertex, triangle.at(i - 1)!), third(vertex, triangle[(i + 1) % 3])];
      const isOnBoundary = vertex.some((coordinate) => coordinate === 0 || coordinate === 1);
      const ring = rings.get(String(vertex)) ?? new Map<string, Point>();
      for (const point of isOnBoundary ? [vertex, ...nearest] : nearest) ring.set(String(point), point);
      rings.set(String(vertex), ring);
      return nearest;
    }),
  );
  return meshOf([...hexagons, ...Array.from(rings.values(), (ring) => inTurn([...ring.values()]))]);
}

/** The corners of a convex polygon, counterclockwise. */
function inTurn(corners: Point[]): Point[] {
  const [x, y] = meanOf(corners);
  const angle = (corner: Point): number => Math.atan2(corner[1] - y, corner[0] - x);
  return corners.sort((a, b) => angle(a) - angle(b));
}
