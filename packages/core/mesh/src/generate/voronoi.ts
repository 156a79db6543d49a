import { Delaunay, type Voronoi } from "d3-delaunay";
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
  const cells = new Delaunay(sites).voronoi([0, 0, nx, ny]);
  const ring: number[] = [];
  const centroids = new Float64Array(sites.length);
  for (let step = 0; step < SMOOTHING_STEPS; step++) {
    for (let site = 0; site < nx * ny; site++) writeCentroid(ringOf(cells, site, ring), centroids, 2 * site);
    sites.set(centroids);
    cells.update();
  }

  // Each grid square lists the vertices near it as x, y and number, so that a corner finds its twins in its own square.
  const squares = Array.from({ length: (nx + 1) * (ny + 1) }, (): number[] => []);
  const squareAt = (x: number, y: number): number[] => squares[Math.round(y) * (nx + 1) + Math.round(x)];
  const snap = (value: number, end: number): number => (value < WELD ? 0 : value > end - WELD ? end : value);
  const vertexAt = (x: number, y: number): number => {
    const near = squareAt(x, y);
    for (let at = 0; at < near.length; at += 3)
      if (Math.abs(near[at] - x) < WELD && Math.abs(near[at + 1] - y) < WELD) return near[at + 2] | 0;
    const vertex = sink.addVertex(snap(x, nx) / nx, snap(y, ny) / ny);
    for (let corner = 0; corner < 4; corner++) {
      const square = squareAt(corner & 1 ? x + WELD : x - WELD, corner & 2 ? y + WELD : y - WELD);
      if (square[square.length - 1] !== vertex) square.push(x, y, vertex);
    }
    return vertex;
  };
  for (let site = 0; site < nx * ny; site++) {
    const polygon: number[] = [];
    ringOf(cells, site, ring);
    for (let at = 0; at < ring.length; at += 2) polygon.push(vertexAt(ring[at], ring[at + 1]));
    sink.addPolygon(polygon.filter((vertex, i) => vertex !== polygon.at(i - 1)));
  }
}

/** Writes x and y of each corner of a site's cell. Those of a cell that needs no clipping are the circumcenters round it. */
function ringOf(cells: Voronoi<unknown>, site: number, ring: number[]): number[] {
  const { circumcenters, xmax, ymax, delaunay } = cells;
  const first = delaunay.inedges[site];
  let length = 0;
  for (let edge = first; edge >= 0;) {
    const x = (ring[length++] = circumcenters[2 * Math.floor(edge / 3)]);
    const y = (ring[length++] = circumcenters[2 * Math.floor(edge / 3) + 1]);
    if (!(x > 0 && x < xmax && y > 0 && y < ymax) || delaunay.triangles.length < 12) break;
    edge = delaunay.halfedges[edge % 3 === 2 ? edge - 2 : edge + 1];
    if (edge !== first) continue;
    ring.length = length;
    return ring;
  }
  ring.splice(0, ring.length, ...cells.cellPolygon(site).slice(1).flat());
  return ring;
}

function writeCentroid(ring: number[], centroids: Float64Array, to: number): void {
  let twiceArea = 0;
  let x = 0;
  let y = 0;
  for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
    const cross = ring[a] * ring[b + 1] - ring[a + 1] * ring[b];
    twiceArea += cross;
    x += cross * (ring[a] + ring[b]);
    y += cross * (ring[a + 1] + ring[b + 1]);
  }
  centroids[to] = x / (3 * twiceArea);
  centroids[to + 1] = y / (3 * twiceArea);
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
