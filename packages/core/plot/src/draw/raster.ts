import type { Screen } from "./screen.js";

/** Which triangle is seen at each dot of a fine grid over the screen. */
export class Raster {
  readonly columns: number;
  readonly rows: number;
  /** By rows; −1 where there is none. */
  readonly triangles: Int32Array;
  /** Of the corners of a triangle, after `weigh`. */
  readonly weights = new Float64Array(3);

  private readonly nearness: Float32Array | undefined;

  /** @param density Dots to a pixel. */
  constructor(
    readonly screen: Screen,
    readonly density: number,
  ) {
    this.columns = Math.max(1, Math.ceil(density * screen.width));
    this.rows = Math.max(1, Math.ceil(density * screen.height));
    this.triangles = new Int32Array(this.columns * this.rows).fill(-1);
    if (screen.surface.mesh.dimension === 3) this.nearness = new Float32Array(this.triangles.length).fill(-Infinity);
    for (let triangle = 0; triangle < screen.surface.triangleCells.length; triangle++) this.draw(triangle);
  }

  triangleAt(x: number, y: number): number {
    const column = Math.floor(this.density * x);
    const row = Math.floor(this.density * y);
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows
      ? this.triangles[row * this.columns + column]
      : -1;
  }

  /** Whether a point on the surface is seen. It is, if it is as near as any of the dots round it. */
  isSeen(x: number, y: number, nearness: number): boolean {
    if (!this.nearness) return true;
    const column = Math.floor(this.density * x);
    const row = Math.floor(this.density * y);
    if (column < 1 || row < 1 || column + 1 >= this.columns || row + 1 >= this.rows) return true;
    for (let i = row - 1; i <= row + 1; i++)
      for (let j = column - 1; j <= column + 1; j++)
        if (this.nearness[i * this.columns + j] < nearness + 0.1) return true;
    return false;
  }

  /** Sets `weights` to the barycentric coordinates of a point. */
  // prettier-ignore
  weigh(triangle: number, x: number, y: number): void {
    const { points: p, surface: { triangles } } = this.screen;
    const a = 3 * triangles[3 * triangle], b = 3 * triangles[3 * triangle + 1], c = 3 * triangles[3 * triangle + 2];
    const bx = p[b] - p[a], by = p[b + 1] - p[a + 1], cx = p[c] - p[a], cy = p[c + 1] - p[a + 1];
    const inverse = 1 / (bx * cy - by * cx);
    this.weights[1] = ((x - p[a]) * cy - (y - p[a + 1]) * cx) * inverse;
    this.weights[2] = ((y - p[a + 1]) * bx - (x - p[a]) * by) * inverse;
    this.weights[0] = 1 - this.weights[1] - this.weights[2];
  }

  /** By `weights`, for values with `stride` numbers to a vertex. */
  interpolate(triangle: number, values: ArrayLike<number>, stride = 1, offset = 0): number {
    const { triangles } = this.screen.surface;
    let sum = 0;
    for (let i = 0; i < 3; i++) sum += this.weights[i] * values[stride * triangles[3 * triangle + i] + offset];
    return sum;
  }

  // prettier-ignore
  private draw(triangle: number): void {
    const { density, weights, nearness, screen: { points: p, surface: { triangles } } } = this;
    const a = 3 * triangles[3 * triangle], b = 3 * triangles[3 * triangle + 1], c = 3 * triangles[3 * triangle + 2];
    const left = Math.max(0, Math.ceil(density * Math.min(p[a], p[b], p[c]) - 0.5));
    const right = Math.min(this.columns - 1, density * Math.max(p[a], p[b], p[c]) - 0.5);
    const top = Math.max(0, Math.ceil(density * Math.min(p[a + 1], p[b + 1], p[c + 1]) - 0.5));
    const bottom = Math.min(this.rows - 1, density * Math.max(p[a + 1], p[b + 1], p[c + 1]) - 0.5);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        this.weigh(triangle, (column + 0.5) / density, (row + 0.5) / density);
        // The margin closes the cracks that rounding leaves between cells.
        if (!(weights[0] > -1e-3 && weights[1] > -1e-3 && weights[2] > -1e-3)) continue;
        const dot = row * this.columns + column;
        if (nearness) {
          const own = this.interpolate(triangle, p, 3, 2);
          if (own <= nearness[dot]) continue;
          nearness[dot] = own;
        }
        this.triangles[dot] = triangle;
      }
    }
  }
}
