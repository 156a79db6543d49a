import { Delaunay } from "d3-delaunay";
import type { PlanarSink } from "./planar.js";

/** Steps of Lloyd's method, which rounds the cells by moving each site to its centroid. */
const SMOOTHING_STEPS = 3;

/** Corners closer than this, in cell widths, are one vertex: clipping computes each of them once for every cell. */
const WELD = 1e-7;

/** The Voronoi cells of nx × ny sites, which start at a random place in each square of a grid. */
export function voronoi(sink: PlanarSink, nx: number, ny: number, seed: number): void {
  const random = randomNumbers(seed);
  const sites = new Float64Array(2 * nx * ny);
  for (let site = 0; site < nx * ny; site++) {
    sites[2 * site] = (site % nx) + random();
    sites[2 * site + 1] = Math.floor(site / nx) + random();
  }
  const cellsOf = (): Delaunay.Polygon[] =>
    Array.from(new Delaunay(sites.slice()).voronoi([0, 0, nx, ny]).cellPolygons());
  for (let step = 0; step < SMOOTHING_STEPS; step++)
    cellsOf().forEach((ring, site) => sites.set(centroid(ring), 2 * site));

  // Each grid square lists the vertices near it, so that a corner finds its twins in its own square.
  const squares: { x: number; y: number; vertex: number }[][] = [];
  const squareAt = (x: number, y: number): number => Math.round(y) * (nx + 1) + Math.round(x);
  const snap = (value: number, end: number): number => (value < WELD ? 0 : value > end - WELD ? end : value);
  const vertexAt = ([x, y]: Delaunay.Point): number => {
    const twin = squares[squareAt(x, y)]?.find((other) => Math.abs(other.x - x) < WELD && Math.abs(other.y - y) < WELD);
    if (twin) return twin.vertex;
    const vertex = sink.addVertex(snap(x, nx) / nx, snap(y, ny) / ny);
    for (const dx of [-WELD, WELD])
      for (const dy of [-WELD, WELD]) (squares[squareAt(x + dx, y + dy)] ??= []).push({ x, y, vertex });
    return vertex;
  };
  for (const ring of cellsOf())
    sink.addPolygon(ring.map(vertexAt).filter((vertex, i, all) => i > 0 && vertex !== all[i - 1]));
}

/** Of a closed ring, whose last point repeats its first. */
function centroid(ring: Delaunay.Polygon): [number, number] {
  let [twiceArea, x, y] = [0, 0, 0];
  for (let i = 1; i < ring.length; i++) {
    const [[ax, ay], [bx, by]] = [ring[i - 1], ring[i]];
    const cross = ax * by - ay * bx;
    twiceArea += cross;
    x += cross * (ax + bx);
    y += cross * (ay + by);
  }
  return [x / (3 * twiceArea), y / (3 * twiceArea)];
}

/** Uniform in (0, 1): a Weyl sequence through an integer hash, and so the same on every platform. */
function randomNumbers(seed: number): () => number {
  const hash = (value: number): number => {
    value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
    return (value ^ (value >>> 16)) >>> 0;
  };
  let state = hash(seed);
  return () => (hash((state = (state + 0x9e3779b9) | 0)) + 0.5) / 2 ** 32;
}
