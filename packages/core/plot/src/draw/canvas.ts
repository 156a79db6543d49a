import { countCrossings, fill, type Paint } from "./fill.js";
import { Segments } from "./paths.js";
import { Raster } from "./raster.js";
import type { Screen } from "./screen.js";

/** Dots to a pixel: 300 to the inch if the picture is 12 cm wide. Fewer do where the samples are coarser than that. */
const FINE = 2.5;
const COARSE = 1.5;
const MANY_TRIANGLES = 200_000;

/** Contours or outlines with more segments than this, or a longer path, would hide the field and swell the file. */
const MOST_SEGMENTS = 200_000;
const LONGEST_PATH = 600_000;

const unlessTooLong = (path: string): string => (path.length > LONGEST_PATH ? "" : path);

/** Draws on a projected surface, and leaves out what is hidden. */
export class Canvas {
  #raster: Raster | undefined;

  constructor(readonly screen: Screen) {}

  get raster(): Raster {
    return (this.#raster ??= new Raster(this.screen, this.isDense ? COARSE : FINE));
  }

  fill(paint: Paint): string {
    return fill(this.screen, paint, () => this.raster);
  }

  /** The path of the edges between pairs of vertices. */
  edges(pairs: readonly number[]): string {
    const { points } = this.screen;
    const segments = new Segments();
    for (let at = 0; at < pairs.length; at += 2)
      this.addSeen(segments, points.subarray(3 * pairs[at]), points.subarray(3 * pairs[at + 1]));
    return segments.toPath();
  }

  /** The same, but empty if they are everywhere, as between regions that change from cell to cell. */
  outlines(pairs: readonly number[]): string {
    return pairs.length > 2 * MOST_SEGMENTS ? "" : unlessTooLong(this.edges(pairs));
  }

  /** The path of the lines on which `levels`, given at the vertices, is a whole number. */
  contours(levels: Float64Array): string {
    const { points, surface } = this.screen;
    const { triangles } = surface;
    if (countCrossings(triangles, levels) > MOST_SEGMENTS) return "";
    const segments = new Segments();
    // Lines run from where a side rises through the level to where one falls, so those of neighbors join.
    const ends = [new Float64Array(3), new Float64Array(3)];
    for (let at = 0; at < triangles.length; at += 3) {
      const a = levels[triangles[at]];
      const b = levels[triangles[at + 1]];
      const c = levels[triangles[at + 2]];
      for (let level = Math.floor(Math.min(a, b, c)) + 1; level <= Math.max(a, b, c); level++) {
        for (let i = 0; i < 3; i++) {
          const from = triangles[at + i];
          const to = triangles[at + ((i + 1) % 3)];
          if (levels[from] < level === levels[to] < level) continue;
          const share = (level - levels[from]) / (levels[to] - levels[from]);
          for (let axis = 0; axis < 3; axis++)
            ends[Number(levels[to] < level)][axis] =
              points[3 * from + axis] + share * (points[3 * to + axis] - points[3 * from + axis]);
        }
        this.addSeen(segments, ends[0], ends[1]);
      }
    }
    return unlessTooLong(segments.toPath(this.isDense ? 0.7 : 0.1));
  }

  private get isDense(): boolean {
    return this.screen.surface.triangleCells.length > MANY_TRIANGLES;
  }

  private addSeen(segments: Segments, from: ArrayLike<number>, to: ArrayLike<number>): void {
    const at = (axis: number, share: number): number =>
      Math.max(axis < 2 ? 0 : -Infinity, from[axis] + share * (to[axis] - from[axis]));
    const add = (start: number, end: number): void => segments.add(at(0, start), at(1, start), at(0, end), at(1, end));
    if (this.screen.surface.mesh.dimension === 2) return add(0, 1);
    const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]));
    for (let step = 0, start = 0; step <= steps; step++) {
      const middle = (step + 0.5) / steps;
      if (step < steps && this.raster.isSeen(at(0, middle), at(1, middle), at(2, middle))) continue;
      if (step > start) add(start / steps, step / steps);
      start = step + 1;
    }
  }
}
