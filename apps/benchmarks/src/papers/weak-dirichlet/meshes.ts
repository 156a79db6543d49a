import type { Mesh } from "@wgfem/mesh";
import { Delaunay } from "d3-delaunay";
import { cross, meanOf, range, sumOf, type Point } from "../../habits/geometry.js";
import { meshOf, moveInside, SQUARE, tiles, withMidpoints, type Polygon } from "../../habits/meshes.js";
import { latticeShift } from "../../habits/random.js";

const LLOYD_STEPS = 10;

/** Squares whose inner edges are bent at their midpoints, by 1/4n along each axis. */
export function octagons(n: number): Mesh {
  const isMidpoint = ([x, y]: Point): boolean => Math.round(2 * n * (x + y)) % 2 === 1;
  return moveInside(meshOf(tiles(n, () => withMidpoints(SQUARE))), (vertex) =>
    isMidpoint(vertex) ? vertex.map((coordinate) => coordinate + 0.25 / n) : vertex,
  );
}

/** The Voronoi cells of a random site in each square of a grid, rounded by Lloyd's method. Most are hexagons. */
export function hexagons(count: number): Mesh {
  const n = Math.sqrt(count);
  const siteIn = (i: number, j: number): number[] =>
    latticeShift(i, j, n - 1).map((shift, axis) => ([i, j][axis] + (1 + shift) / 2) / n);
  const sites = Float64Array.from(range(count).flatMap((site) => siteIn(site % n, Math.floor(site / n))));
  const diagram = new Delaunay(sites).voronoi([0, 0, 1, 1]);
  const cells = (): Polygon[] => range(count).map((site) => diagram.cellPolygon(site).slice(1));
  for (let step = 0; step < LLOYD_STEPS; step++) {
    cells().forEach((cell, site) => sites.set(centroidOf(cell), 2 * site));
    diagram.update();
  }
  return meshOf(cells());
}

function centroidOf([apex, ...others]: Polygon): Point {
  const fan = others.slice(1).map((corner, i) => [apex, others[i], corner]);
  const areas = fan.map(([a, b, c]) => cross(a, b, c));
  const total = sumOf(areas, (area) => area);
  return [0, 1].map((axis) => sumOf(fan, (triangle, i) => areas[i] * meanOf(triangle)[axis]) / total);
}
