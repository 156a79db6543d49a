import { formatPoint, MeshError } from "../error.js";
import type { Mesh } from "../mesh.js";
import { Curve } from "./curve.js";
import { withCurves, type CurvedEdge } from "./edges.js";

/** A smooth curve in the plane, open or closed. */
export interface Path {
  readonly pointAt: (t: number) => readonly number[];
  readonly range: readonly number[];
  /** The t of a point on or near it, if there is a formula for that. */
  readonly parameterOf?: (x: number, y: number) => number;
}

// A vertex lies on a path if it is within both of these: the rounding of a file with six digits, and a share of its edge.
const SHARE_OF_MESH = 1e-5;
const SHARE_OF_EDGE = 1e-2;
const SAMPLES = 4096;

/** The first semi-axis makes `angle` with the x axis. */
export function ellipse([centerX, centerY]: readonly number[], [a, b]: readonly number[], angle = 0): Path {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    range: [-Math.PI, Math.PI],
    pointAt: (t) => [
      centerX + a * Math.cos(t) * cos - b * Math.sin(t) * sin,
      centerY + a * Math.cos(t) * sin + b * Math.sin(t) * cos,
    ],
    parameterOf: (x, y) =>
      Math.atan2(((y - centerY) * cos - (x - centerX) * sin) / b, ((x - centerX) * cos + (y - centerY) * sin) / a),
  };
}

/**
 * The mesh with each of these faces following a path between its two vertices; on a closed path, the shorter way.
 *
 * @throws MeshError if the path misses a vertex.
 */
export function bendFaces(mesh: Mesh, faces: Iterable<number>, path: Path): Mesh {
  const { pointAt, range, parameterOf = searchAlong(path) } = path;
  const [low, high] = range;
  const period = high - low;
  const isClosed = distance(pointAt(low), pointAt(high)) <= 1e-9 * mesh.diagonal;
  const edges = Array.from(faces, (face): CurvedEdge => {
    const [first, second] = mesh.verticesOfFace(face);
    const [from, to] = [first, second].map((vertex) => {
      const point = [...mesh.vertices.subarray(3 * vertex, 3 * vertex + 2)];
      const t = parameterOf(point[0], point[1]);
      const miss = distance(pointAt(t), point);
      if (miss <= Math.min(SHARE_OF_MESH * mesh.diagonal, SHARE_OF_EDGE * mesh.faceMeasures[face])) return t;
      const cell = mesh.faceCells[2 * face];
      throw new MeshError(
        `the curve misses the vertex ${formatPoint(point, 2)} of ${mesh.describeCell(cell)} by ${Number(miss.toPrecision(3))}`,
        cell,
      );
    });
    const span = isClosed ? to - from - period * Math.round((to - from) / period) : to - from;
    const wrapped = (t: number): number => (isClosed ? t - period * Math.floor((t - low) / period) : t);
    return [first, second, Curve.through((t) => pointAt(wrapped(from + t * span)))];
  });
  return withCurves(mesh, edges);
}

function distance(a: readonly number[], b: readonly number[]): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** Narrows in on each sample that is nearer than its neighbors, since a path may come close to itself. */
function searchAlong({ pointAt, range: [low, high] }: Path): (x: number, y: number) => number {
  const parameter = (i: number): number => low + ((high - low) * Math.max(0, Math.min(SAMPLES, i))) / SAMPLES;
  const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => pointAt(parameter(i)));
  return (...point) => {
    const missAt = (t: number): number => distance(pointAt(t), point);
    const misses = samples.map((sample) => distance(sample, point));
    let best = low;
    misses.forEach((miss, i) => {
      if (miss > misses[i - 1] || miss > misses[i + 1]) return;
      let [left, right] = [parameter(i - 1), parameter(i + 1)];
      for (let step = 0; step < 80; step++) {
        const third = (right - left) / 3;
        if (missAt(left + third) < missAt(right - third)) right -= third;
        else left += third;
      }
      if (missAt(left) < missAt(best)) best = left;
    });
    return best;
  };
}
