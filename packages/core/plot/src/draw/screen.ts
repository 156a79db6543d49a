import { PlotError } from "../error.js";
import { dot, pointOf, type Point } from "../surface/space.js";
import type { Surface } from "../surface/surface.js";

/** From where a 3D mesh is seen, in degrees. With both 0 the eye is on the z axis, and y is always up. */
export interface ViewDirection {
  /** Toward the x axis; 30 by default. */
  readonly azimuth?: number;
  /** Toward the y axis; 20 by default. */
  readonly elevation?: number;
}

/** The most that the surface takes, in pixels. */
const WIDTH = 560;
const HEIGHT = 440;

/** A surface in parallel projection. It fills the box from (0, 0) to (width, height), with y down. */
export class Screen {
  readonly width: number;
  readonly height: number;
  /** The corners of the box round the mesh and its moved points, before the projection. */
  readonly box: readonly [low: readonly number[], high: readonly number[]];
  /** For each vertex x, y and its nearness to the eye, in pixels. */
  readonly points: Float32Array;

  /** Right, down and toward the eye, each as long as a unit is on the screen. */
  private readonly axes: readonly Point[];
  private readonly shift: Point;

  constructor(
    readonly surface: Surface,
    points: ArrayLike<number> = surface.points,
    { azimuth = 30, elevation = 20 }: ViewDirection = {},
  ) {
    if (!Number.isFinite(azimuth + elevation)) throw new PlotError("the angles of the view must be numbers");
    const [a, e] = [azimuth, elevation].map((angle) => (surface.mesh.dimension === 3 ? (angle * Math.PI) / 180 : 0));
    const { sin, cos } = Math;
    const units: Point[] = [
      [cos(a), 0, -sin(a)],
      [sin(a) * sin(e), -cos(e), cos(a) * sin(e)],
      [sin(a) * cos(e), sin(e), cos(a) * cos(e)],
    ];
    const low = surface.space.halfSides.map((half) => -half);
    const high = [...surface.space.halfSides];
    for (let at = 0; points !== surface.points && at < points.length; at++) {
      low[at % 3] = Math.min(low[at % 3], points[at]);
      high[at % 3] = Math.max(high[at % 3], points[at]);
    }
    this.box = [low, high];
    const [across, down] = units.slice(0, 2).map((unit) => ({
      low: dot(
        unit,
        pointOf((axis) => (unit[axis] > 0 ? low : high)[axis]),
      ),
      length: dot(
        unit.map(Math.abs),
        pointOf((axis) => high[axis] - low[axis]),
      ),
    }));
    const zoom = Math.min(WIDTH / across.length, HEIGHT / down.length);
    this.width = zoom * across.length;
    this.height = zoom * down.length;
    this.axes = units.map((unit) => pointOf((axis) => zoom * unit[axis]));
    this.shift = [-zoom * across.low, -zoom * down.low, 0];
    this.points = new Float32Array(points.length);
    for (const [i, [x, y, z]] of this.axes.entries()) {
      for (let at = 0, shift = this.shift[i]; at < points.length; at += 3)
        this.points[at + i] = shift + x * points[at] + y * points[at + 1] + z * points[at + 2];
    }
  }

  project(point: ArrayLike<number>): Point {
    return pointOf((axis) => this.shift[axis] + dot(this.axes[axis], point));
  }

  /** For a vector in the mesh's units. */
  projectVector(vector: ArrayLike<number>): Point {
    const { scale } = this.surface.space;
    const scaled = pointOf((axis) => (vector[axis] ?? 0) / scale[axis]);
    return pointOf((axis) => dot(this.axes[axis], scaled));
  }
}
