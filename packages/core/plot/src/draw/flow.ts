// Arrows and streamlines of a vector field, which is read where the screen shows it.
import { Segments } from "./paths.js";
import type { Raster } from "./raster.js";

/** In pixels. */
const ARROW_SPACING = 26;
const LINE_SPACING = 20;
const STEP = 1;
const SHORTEST_LINE = 25;
const LONGEST_LINE = 3000;

/** A field this much weaker than its greatest has no direction that can be trusted. */
const STILL = 1e-3;

type Pair = readonly [x: number, y: number];

/** A path to stroke, and one of arrowheads to fill. */
export interface FlowPaths {
  readonly lines: string;
  readonly heads: string;
}

/** The field at a point of the screen, as a vector of the screen. */
export type Flow = (point: Pair) => Pair | undefined;

/** @param values The components of each sample of the surface. */
export function flowOf(raster: Raster, values: Float64Array): Flow {
  const { triangles, samples, mesh } = raster.screen.surface;
  const vector = new Float64Array(3);
  return ([x, y]) => {
    const triangle = raster.triangleAt(x, y);
    if (triangle < 0) return undefined;
    raster.weigh(triangle, x, y);
    // The point may lie just outside the triangle of its dot.
    const weights = raster.weights.map((weight) => Math.max(0, weight));
    vector.fill(0);
    for (let i = 0; i < 3; i++) {
      const share = weights[i] / (weights[0] + weights[1] + weights[2]);
      for (let axis = 0; axis < mesh.dimension; axis++)
        vector[axis] += share * values[mesh.dimension * samples[triangles[3 * triangle + i]] + axis];
    }
    const [dx, dy] = raster.screen.projectVector(vector);
    return [dx, dy];
  };
}

function samplesOf(
  flow: Flow,
  width: number,
  height: number,
  spacing: number,
): { point: Pair; vector: Pair; length: number }[] {
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.round(side / spacing)));
  return Array.from({ length: columns * rows }, (_, i): Pair => [
    ((i % columns) + 0.5) * (width / columns),
    (Math.floor(i / columns) + 0.5) * (height / rows),
  ]).flatMap((point) => {
    const vector = flow(point);
    return vector && Math.hypot(...vector) > 0 ? [{ point, vector, length: Math.hypot(...vector) }] : [];
  });
}

function arrowhead([x, y]: Pair, [dx, dy]: Pair, size: number): string {
  const corner = (side: number): string =>
    `${(x - size * (dx + side * dy)).toFixed(1)} ${(y - size * (dy - side * dx)).toFixed(1)}`;
  return `M${x.toFixed(1)} ${y.toFixed(1)}L${corner(0.38)} ${corner(-0.38)}z`;
}

/** On a grid, with lengths in proportion to the field. The longest twentieth are cut, so that a peak leaves the rest visible. */
export function arrows(flow: Flow, width: number, height: number): FlowPaths {
  const samples = samplesOf(flow, width, height, ARROW_SPACING);
  const longest = samples.map(({ length }) => length).sort((a, b) => a - b)[Math.floor(0.95 * samples.length)];
  let [lines, heads] = ["", ""];
  for (const { point, vector, length } of samples) {
    const half = 0.45 * ARROW_SPACING * Math.min(1, length / longest);
    if (half < 1) continue;
    const unit: Pair = [vector[0] / length, vector[1] / length];
    const size = Math.min(6.5, 1.2 * half);
    const along = (distance: number): Pair => [point[0] + distance * unit[0], point[1] + distance * unit[1]];
    if (!flow(along(half)) || !flow(along(-half))) continue;
    lines += `M${[...along(-half), ...along(half - size)].map((value) => value.toFixed(1)).join(" ")}`;
    heads += arrowhead(along(half), unit, size);
  }
  return { lines, heads };
}

/** Evenly spaced, after Jobard and Lefer: a line starts far from all others, and ends where it comes near one. */
export function streamlines(flow: Flow, width: number, height: number): FlowPaths {
  const seeds = samplesOf(flow, width, height, LINE_SPACING / 3);
  const still = STILL * seeds.reduce((most, { length }) => Math.max(most, length), 0);
  const fromCenter = ([x, y]: Pair): number => Math.hypot(x - width / 2, y - height / 2);
  const directionAt = (point: Pair, sign: number): Pair | undefined => {
    const vector = flow(point);
    const length = vector ? Math.hypot(...vector) : 0;
    return length > still ? [(sign * vector![0]) / length, (sign * vector![1]) / length] : undefined;
  };

  const taken = new Map<number, Pair[]>();
  const binOf = ([x, y]: Pair): number => 1024 * Math.floor(x / LINE_SPACING) + Math.floor(y / LINE_SPACING);
  const isNear = (point: Pair, distance: number): boolean =>
    [-1025, -1024, -1023, -1, 0, 1, 1023, 1024, 1025].some((shift) =>
      taken.get(binOf(point) + shift)?.some(([x, y]) => (x - point[0]) ** 2 + (y - point[1]) ** 2 < distance ** 2),
    );

  /** By the midpoint rule. A line that comes back to its start ends with it. */
  const trace = (start: Pair, sign: number): Pair[] => {
    const points = [start];
    for (let point = start; points.length * STEP < LONGEST_LINE; points.push(point)) {
      const first = directionAt(point, sign);
      const second = first && directionAt([point[0] + (STEP / 2) * first[0], point[1] + (STEP / 2) * first[1]], sign);
      if (!second || first[0] * second[0] + first[1] * second[1] < 0.5) break;
      point = [point[0] + STEP * second[0], point[1] + STEP * second[1]];
      if (!flow(point) || isNear(point, 0.4 * LINE_SPACING)) break;
      if (points.length > 12 && Math.hypot(point[0] - start[0], point[1] - start[1]) < 2 * STEP)
        return [...points, start];
    }
    return points;
  };

  const segments = new Segments();
  let heads = "";
  for (const { point: seed } of seeds.sort((a, b) => fromCenter(a.point) - fromCenter(b.point))) {
    if (isNear(seed, LINE_SPACING)) continue;
    const ahead = trace(seed, 1);
    const isLoop = ahead.length > 1 && ahead.at(-1) === seed;
    const points = isLoop ? ahead : [...trace(seed, -1).reverse(), ...ahead.slice(1)];
    if (points.length * STEP < SHORTEST_LINE) continue;
    for (const [i, point] of points.entries()) {
      if (i > 0) segments.add(...points[i - 1], ...point);
      if (i % 2 === 0 && !taken.get(binOf(point))?.push(point)) taken.set(binOf(point), [point]);
    }
    const count = Math.ceil((points.length * STEP) / 260);
    for (let head = 0; head < count; head++) {
      const at = Math.floor(((head + 0.5) * points.length) / count);
      const [dx, dy] = [0, 1].map((axis) => points[at][axis] - points[at - 6][axis]);
      heads += arrowhead(points[at], [dx / Math.hypot(dx, dy) || 0, dy / Math.hypot(dx, dy) || 0], 7);
    }
  }
  return { lines: segments.toPath(), heads };
}
