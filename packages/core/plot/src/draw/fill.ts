// Colors a surface: by paths where those are few, and otherwise by an image.
import { channelsOf } from "./colors.js";
import { Segments } from "./paths.js";
import { pngUrl } from "./png.js";
import type { Raster } from "./raster.js";
import type { Screen } from "./screen.js";
import { element } from "./svg.js";

/** Beyond these, paths make a larger file than an image does, and viewers are slow to draw them. */
const MOST_CELLS = 20_000;
const MOST_CROSSINGS = 150_000;

/** How much light is lost on a face that is seen edge-on. Colors must stay close to those of the bar. */
const DARKEST = 0.3;
const SHADES = 48;

export type Paint = { readonly colors: readonly string[] } & (
  | { /** For each vertex. Color i fills where the level lies between i and i + 1. */ readonly levels: Float64Array }
  | { /** The color of each triangle. */ readonly classes: ArrayLike<number> }
);

export function fill(screen: Screen, paint: Paint, raster: () => Raster): string {
  const { mesh, cellCount, triangles } = screen.surface;
  const isVector =
    mesh.dimension === 2 &&
    cellCount <= MOST_CELLS &&
    ("classes" in paint || countCrossings(triangles, paint.levels) <= MOST_CROSSINGS);
  const content = isVector
    ? paths(screen, paint)
    : image(raster(), paint) + (mesh.dimension === 3 ? shading(raster()) : "");
  return element("g", { class: "fill", "stroke-width": 0.6 }, content);
}

/** How often a triangle holds a whole level. */
export function countCrossings(triangles: Int32Array, levels: Float64Array): number {
  let count = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = levels[triangles[at]];
    const b = levels[triangles[at + 1]];
    const c = levels[triangles[at + 2]];
    count += Math.floor(Math.max(a, b, c)) - Math.floor(Math.min(a, b, c));
  }
  return count;
}

/** One path for each color. Its stroke covers the hairline that viewers leave between neighbors. */
function paths({ points, surface: { triangles } }: Screen, paint: Paint): string {
  const areas = paint.colors.map(() => new Segments(true));
  const last = areas.length - 1;
  const ring: number[] = [];
  const addPoint = (from: number, to: number, share: number): void => {
    for (let axis = 0; axis < 2; axis++)
      ring.push(points[3 * from + axis] + share * (points[3 * to + axis] - points[3 * from + axis]));
  };
  const close = (color: number): void => {
    for (let at = 0; at < ring.length; at += 2)
      areas[color].add(ring[at], ring[at + 1], ring[(at + 2) % ring.length], ring[(at + 3) % ring.length]);
    ring.length = 0;
  };

  for (let at = 0; at < triangles.length; at += 3) {
    if ("classes" in paint) {
      for (let i = 0; i < 3; i++) addPoint(triangles[at + i], triangles[at + i], 0);
      close(paint.classes[at / 3]);
      continue;
    }
    const { levels } = paint;
    const colorOf = (i: number): number => Math.max(0, Math.min(last, Math.floor(levels[triangles[at + (i % 3)]])));
    const highest = Math.max(colorOf(0), colorOf(1), colorOf(2));
    for (let color = Math.min(colorOf(0), colorOf(1), colorOf(2)); color <= highest; color++) {
      for (let i = 0; i < 3; i++) {
        const from = triangles[at + i];
        const to = triangles[at + ((i + 1) % 3)];
        const start = colorOf(i);
        const end = colorOf(i + 1);
        if (start === color) addPoint(from, to, 0);
        // The band's two bounds, in the order in which this side meets them.
        for (let j = 0; j < 2; j++) {
          const bound = color + (start < end ? j : 1 - j);
          if (start < bound !== end < bound) addPoint(from, to, (bound - levels[from]) / (levels[to] - levels[from]));
        }
      }
      close(color);
    }
  }
  return areas
    .map((area, i) =>
      area.count > 0 ? element("path", { d: area.toPath(), fill: paint.colors[i], stroke: paint.colors[i] }) : "",
    )
    .join("");
}

function image(raster: Raster, paint: Paint): string {
  const { density } = raster;
  const last = paint.colors.length - 1;
  const palette = paint.colors.map((color) => [...channelsOf(color), 255]);
  return embed(raster, palette, (triangle, column, row) => {
    if ("classes" in paint) return paint.classes[triangle];
    raster.weigh(triangle, (column + 0.5) / density, (row + 0.5) / density);
    return Math.max(0, Math.min(last, Math.floor(raster.interpolate(triangle, paint.levels))));
  });
}

/** A veil of black, by the angle of each triangle to a lamp at the eye. */
// prettier-ignore
function shading(raster: Raster): string {
  const { points: p, surface: { triangles } } = raster.screen;
  const shades = new Uint8Array(triangles.length / 3).map((_, triangle) => {
    const a = 3 * triangles[3 * triangle], b = 3 * triangles[3 * triangle + 1], c = 3 * triangles[3 * triangle + 2];
    const bx = p[b] - p[a], by = p[b + 1] - p[a + 1], bz = p[b + 2] - p[a + 2];
    const cx = p[c] - p[a], cy = p[c + 1] - p[a + 1], cz = p[c + 2] - p[a + 2];
    const nz = bx * cy - by * cx;
    return Math.round(SHADES * Math.max(0, 1 - (1.25 * Math.abs(nz)) / Math.hypot(by * cz - bz * cy, bz * cx - bx * cz, nz)));
  });
  const palette = Array.from({ length: SHADES + 1 }, (_, shade) => [0, 0, 0, Math.round((255 * DARKEST * shade) / SHADES)]);
  return embed(raster, palette, (triangle) => shades[triangle]);
}

function embed(
  { columns, rows, density, triangles }: Raster,
  palette: number[][],
  colorAt: (triangle: number, column: number, row: number) => number,
): string {
  const url = pngUrl(columns, rows, [...palette, [255, 255, 255, 0]], (column, row) => {
    const triangle = triangles[row * columns + column];
    return triangle < 0 ? palette.length : colorAt(triangle, column, row);
  });
  return element("image", { width: columns / density, height: rows / density, "xlink:href": url });
}
