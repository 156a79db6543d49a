import type { Mesh } from "../mesh.js";

/** A corner whose turn has a smaller sine than this is a straight angle. */
const STRAIGHT = 1e-6;

/** An ear must be this much better than an earlier one to be preferred, so that rounding decides no tie. */
const CLEARLY_BETTER = 1 + 1e-4;

/** A 2D cell or a 3D face, laid counter-clockwise in a plane. One object serves for many polygons in turn. */
export class Polygon {
  count = 0;
  /** The mesh's vertices at the corners. */
  readonly vertices: number[] = [];
  /** After `triangulate`: count − 2 triples of vertices, turning as the polygon does. */
  readonly triangles: number[] = [];

  private readonly u: number[] = [];
  private readonly v: number[] = [];
  private readonly remaining: number[] = [];

  setCell({ cellVertices: { starts, items }, vertices }: Mesh, cell: number): this {
    this.count = starts[cell + 1] - starts[cell];
    for (let i = 0; i < this.count; i++) {
      const vertex = (this.vertices[i] = items[starts[cell] + i]);
      this.u[i] = vertices[3 * vertex] - vertices[3 * this.vertices[0]];
      this.v[i] = vertices[3 * vertex + 1] - vertices[3 * this.vertices[0] + 1];
    }
    return this;
  }

  /** A warped face is projected along its normal. */
  // prettier-ignore
  setFace({ faceVertices: { starts, items }, vertices, faceNormals }: Pick<Mesh, "faceVertices" | "vertices" | "faceNormals">, face: number): this {
    const nx = faceNormals[3 * face], ny = faceNormals[3 * face + 1], nz = faceNormals[3 * face + 2];
    // t ⟂ n. The second axis is n × t, which has the same length.
    const steep = Math.abs(nz) > 0.5;
    const tx = steep ? 0 : -ny, ty = steep ? -nz : nx, tz = steep ? ny : 0;
    const origin = 3 * items[starts[face]];
    this.count = starts[face + 1] - starts[face];
    for (let i = 0; i < this.count; i++) {
      const at = 3 * (this.vertices[i] = items[starts[face] + i]);
      const x = vertices[at] - vertices[origin], y = vertices[at + 1] - vertices[origin + 1], z = vertices[at + 2] - vertices[origin + 2];
      this.u[i] = x * tx + y * ty + z * tz;
      this.v[i] = x * (ny * tz - nz * ty) + y * (nz * tx - nx * tz) + z * (nx * ty - ny * tx);
    }
    return this;
  }

  /** Straight angles are allowed. */
  isConvex(): boolean {
    for (let i = 0, { count } = this; i < count; i++) {
      if (this.side(i, (i + 1) % count, (i + count - 1) % count, STRAIGHT) < 0) return false;
    }
    return true;
  }

  crossesItself(): boolean {
    const { count } = this;
    for (let a = 0; a + 2 < count; a++) {
      for (let c = a + 2; c < (a === 0 ? count - 1 : count); c++) {
        const d = (c + 1) % count;
        if (this.separates(a, a + 1, c, d) && this.separates(c, d, a, a + 1)) return true;
      }
    }
    return false;
  }

  /**
   * Fills `triangles` by clipping the best-shaped ear each time. Every vertex is used, hanging nodes too, and no
   * triangle is flat. Returns false if there is no such triangulation, as for a polygon that is not simple.
   */
  triangulate(): boolean {
    return this.clipEars(STRAIGHT) || this.clipEars(0);
  }

  /** A copy of `triangles`, as one list for each. */
  listTriangles(): number[][] {
    return Array.from({ length: this.count - 2 }, (_, i) => this.triangles.slice(3 * i, 3 * i + 3));
  }

  private clipEars(tolerance: number): boolean {
    const { remaining, triangles, vertices } = this;
    for (let i = 0; i < this.count; i++) remaining[i] = i;
    for (let left = this.count, written = 0; left >= 3; left--) {
      let best = -1;
      for (let i = 0, bestQuality = 0; i < left; i++) {
        const a = remaining[(i + left - 1) % left];
        const b = remaining[i];
        const c = remaining[(i + 1) % left];
        const quality =
          this.cross(a, b, c) / (this.squaredDistance(a, b) + this.squaredDistance(b, c) + this.squaredDistance(c, a));
        if (quality <= bestQuality * CLEARLY_BETTER || !this.isEar(a, b, c, left, tolerance)) continue;
        best = i;
        bestQuality = quality;
      }
      if (best < 0) return false;
      for (let step = -1; step <= 1; step++) triangles[written++] = vertices[remaining[(best + left + step) % left]];
      for (let i = best + 1; i < left; i++) remaining[i - 1] = remaining[i];
    }
    return true;
  }

  private isEar(a: number, b: number, c: number, left: number, tolerance: number): boolean {
    if (this.side(b, c, a, tolerance) <= 0) return false;
    for (let i = 0; i < left; i++) {
      const p = this.remaining[i];
      if (p === a || p === b || p === c) continue;
      if (
        this.side(c, a, p, tolerance) >= 0 &&
        this.side(a, b, p, tolerance) >= 0 &&
        this.side(b, c, p, tolerance) >= 0
      )
        return false;
    }
    return true;
  }

  /** Whether c and d lie clearly on opposite sides of the line through a and b. */
  private separates(a: number, b: number, c: number, d: number): boolean {
    return (
      this.cross(a, b, c) * this.cross(a, b, d) < 0 && this.side(a, b, c, STRAIGHT) * this.side(a, b, d, STRAIGHT) < 0
    );
  }

  /** 1 if p is left of the line from a to b, −1 if it is right, and 0 if the sine at a is within the tolerance. */
  private side(a: number, b: number, p: number, tolerance: number): number {
    const cross = this.cross(a, b, p);
    return cross * cross <= tolerance * tolerance * this.squaredDistance(a, b) * this.squaredDistance(a, p)
      ? 0
      : Math.sign(cross);
  }

  private cross(a: number, b: number, c: number): number {
    const { u, v } = this;
    return (u[b] - u[a]) * (v[c] - v[a]) - (v[b] - v[a]) * (u[c] - u[a]);
  }

  private squaredDistance(a: number, b: number): number {
    return (this.u[b] - this.u[a]) ** 2 + (this.v[b] - this.v[a]) ** 2;
  }
}
