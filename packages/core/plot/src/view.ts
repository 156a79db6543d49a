import type { PiecewiseFields } from "@wgfem/mesh";
import { colorAt } from "./draw/colors.js";
import type { SceneOptions } from "./field-options.js";
import { sceneOf, type Scene } from "./scene.js";
import { valueOf } from "./surface/quantity.js";
import { pointOf } from "./surface/space.js";

/** What a ray meets first. */
export interface Pointed {
  readonly cell: number;
  /** In the mesh's coordinates, before any deformation. */
  readonly point: number[];
  /** Of the cell's polynomial there. */
  readonly value: number;
}

/** A field as triangles, for a viewer of one's own, as with WebGL. A point p stands for `center` + `scale` · p. */
export interface FieldView {
  readonly label: string;
  readonly center: readonly number[];
  readonly scale: readonly number[];
  /** Of the box round the mesh, which is centered at p = 0. The longest is 1/2. */
  readonly halfSides: readonly number[];
  /** Three coordinates for each vertex. */
  readonly points: Float32Array;
  /** For each vertex, its place in `range`, from 0 to 1. */
  readonly shares: Float32Array;
  readonly range: readonly [low: number, high: number];
  /** CSS colors, evenly spaced over the range. */
  readonly colors: readonly string[];
  readonly triangles: Uint32Array;
  /** Pairs of vertices on the edges of cells. */
  readonly edges: Uint32Array;
  /** Those that bound the domain or a region. */
  readonly outlines: Uint32Array;
  /** The factor on the movement of the points, if they are moved. */
  readonly deformation?: number;
  /** The ray is given as `points` are. */
  readonly pick: (origin: readonly number[], direction: readonly number[]) => Pointed | undefined;
}

/** @throws PlotError */
export function viewField(source: PiecewiseFields, options: SceneOptions = {}): FieldView {
  const scene = sceneOf(source, options);
  const { surface, quantity, range, deformation } = scene;
  const { center, scale, halfSides } = surface.space;
  return {
    label: quantity.label,
    center,
    scale,
    halfSides,
    points: new Float32Array(scene.points),
    shares: new Float32Array(scene.values.map((value) => (value - range[0]) / (range[1] - range[0]))),
    range,
    colors: Array.from({ length: 256 }, (_, i) => colorAt(i / 255, options.colors)),
    triangles: new Uint32Array(surface.triangles),
    edges: new Uint32Array(surface.edges),
    outlines: new Uint32Array(surface.outlines),
    deformation,
    pick(origin, direction) {
      const hit = firstHit(scene, origin, direction);
      if (!hit) return undefined;
      const corners = surface.triangles.slice(3 * hit.triangle, 3 * hit.triangle + 3);
      const point = pointOf((axis) =>
        surface.space.toMesh(
          corners.reduce((sum, vertex, i) => sum + hit.weights[i] * surface.points[3 * vertex + axis], 0),
          axis,
        ),
      );
      const cell = surface.triangleCells[hit.triangle];
      const value = valueOf(quantity, source.sample(cell, Float64Array.from(point))[quantity.field], 0);
      return { cell, point: point.slice(0, source.mesh.dimension), value };
    },
  };
}

/** By Möller and Trumbore's test: origin + t · direction = a + u (b − a) + v (c − a), solved by Cramer's rule. */
// prettier-ignore
function firstHit({ points: p, surface: { triangles } }: Scene, [ox, oy, oz]: readonly number[], [dx, dy, dz]: readonly number[]): { triangle: number; weights: number[] } | undefined {
  let hit;
  for (let at = 0, nearest = Infinity; at < triangles.length; at += 3) {
    const a = 3 * triangles[at], b = 3 * triangles[at + 1], c = 3 * triangles[at + 2];
    const bx = p[b] - p[a], by = p[b + 1] - p[a + 1], bz = p[b + 2] - p[a + 2];
    const cx = p[c] - p[a], cy = p[c + 1] - p[a + 1], cz = p[c + 2] - p[a + 2];
    const sx = ox - p[a], sy = oy - p[a + 1], sz = oz - p[a + 2];
    const hx = dy * cz - dz * cy, hy = dz * cx - dx * cz, hz = dx * cy - dy * cx;
    const determinant = bx * hx + by * hy + bz * hz;
    const u = (sx * hx + sy * hy + sz * hz) / determinant;
    if (!(u >= -1e-9 && u <= 1 + 1e-9)) continue;
    const qx = sy * bz - sz * by, qy = sz * bx - sx * bz, qz = sx * by - sy * bx;
    const v = (dx * qx + dy * qy + dz * qz) / determinant;
    const t = (cx * qx + cy * qy + cz * qz) / determinant;
    if (!(v >= -1e-9 && u + v <= 1 + 1e-9 && t >= 0 && t < nearest)) continue;
    nearest = t;
    hit = { triangle: at / 3, weights: [1 - u - v, u, v] };
  }
  return hit;
}
