import type { Mesh } from "@wgfem/mesh";
import { PlotError } from "../error.js";

export type Point = readonly [number, number, number];

/** A plane through a 3D mesh. What lies on the side to which the normal points is taken away. */
export interface Cut {
  /** x, y and z. It need not be a unit vector. */
  readonly normal: readonly number[];
  /** By default the center of the box round the mesh. */
  readonly point?: readonly number[];
}

/** The points with normal · p ≤ level are kept. */
export interface Plane {
  readonly normal: Point;
  readonly level: number;
}

/** A 2D mesh more slender than this would be drawn as a line, so it is stretched to the second ratio. */
const SLENDER = 20;
const STRETCHED = 4;

/** A cut is moved in by this much, so that one along faces shows the cells behind them. */
const NUDGE = 1e-7;

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const pointOf = (coordinate: (axis: number) => number): Point => [coordinate(0), coordinate(1), coordinate(2)];

/** The coordinates of pictures, p = (x − center) / scale, in which the longest side of the mesh's box is 1. */
export class Space {
  readonly center: Point;
  readonly scale: Point;
  /** Of the box, in the picture's coordinates. */
  readonly halfSides: Point;
  readonly isStretched: boolean;

  constructor({ bounds, dimension }: Mesh) {
    const [low, high] = bounds.map((corner) => pointOf((axis) => corner[axis] ?? 0));
    const sides = pointOf((axis) => high[axis] - low[axis]);
    const longest = Math.max(...sides);
    const isThin = (axis: number): boolean => dimension === 2 && axis < 2 && SLENDER * sides[axis] < longest;
    this.isStretched = isThin(0) || isThin(1);
    this.center = pointOf((axis) => (low[axis] + high[axis]) / 2);
    this.scale = pointOf((axis) => (isThin(axis) ? STRETCHED * sides[axis] : longest));
    this.halfSides = pointOf((axis) => sides[axis] / this.scale[axis] / 2);
  }

  /** The point `origin` + the triple at `offsets[at]`. */
  fromMesh(offsets: ArrayLike<number>, at = 0, origin: ArrayLike<number> = [0, 0, 0]): Point {
    return pointOf((axis) => (origin[axis] - this.center[axis] + offsets[at + axis]) / this.scale[axis]);
  }

  toMesh(coordinate: number, axis: number): number {
    return this.center[axis] + this.scale[axis] * coordinate;
  }

  /** @throws PlotError */
  planeOf({ normal, point = this.center }: Cut): Plane {
    const length = Math.hypot(...normal);
    if (normal.length !== 3 || point.length !== 3 || !(length > 0) || ![...normal, ...point].every(Number.isFinite))
      throw new PlotError("a cut needs a normal that is not zero and a point, each of three numbers");
    const unit = pointOf((axis) => normal[axis] / length);
    const level = dot(unit, this.fromMesh(point));
    return { normal: unit, level: level - NUDGE };
  }
}
