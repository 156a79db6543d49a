import type { PiecewiseFields } from "@wgfem/mesh";
import { tickStep } from "d3-array";
import { Canvas } from "./draw/canvas.js";
import { colorAt } from "./draw/colors.js";
import { Figure, type Band } from "./draw/figure.js";
import { arrows, flowOf, streamlines } from "./draw/flow.js";
import { Segments } from "./draw/paths.js";
import { Screen } from "./draw/screen.js";
import { element, INK, stroked } from "./draw/svg.js";
import { shortNumber } from "./draw/ticks.js";
import { PlotError } from "./error.js";
import type { FieldPlotOptions } from "./field-options.js";
import { sceneOf, type Scene } from "./scene.js";
import { findQuantity } from "./surface/quantity.js";

/** About so many contours span the range, with this many bands of color from one to the next. */
const CONTOURS = 12;
const BANDS = 5;

const FEW_CELLS = 2500;

/** Rounding about a level, such as a boundary value of zero, must not be traced as a contour. In bands. */
const OFF_LEVEL = 1e-6;

/**
 * An SVG of one field of a solution: the polynomial of each cell, with the jumps between them.
 *
 * @throws PlotError if there is no such field, it is not finite, or an option does not fit it.
 */
export function plotField(source: PiecewiseFields, options: FieldPlotOptions = {}): string {
  const scene = sceneOf(source, options);
  const { surface, quantity, range, deformation } = scene;
  const canvas = new Canvas(new Screen(surface, scene.points, options.view));
  const figure = new Figure(canvas.screen);

  // Band i holds the values from (first + i) · step to the next multiple.
  const step = tickStep(...range, CONTOURS) / BANDS;
  const first = Math.floor(range[0] / step + OFF_LEVEL);
  const count = Math.ceil(range[1] / step - OFF_LEVEL) - first;
  const bands = Array.from({ length: count }, (_, i): Band => {
    const [from, to] = [Math.max(range[0], (first + i) * step), Math.min(range[1], (first + i + 1) * step)];
    return { from, to, color: colorAt(((from + to) / 2 - range[0]) / (range[1] - range[0]), options.colors) };
  });
  const levels = scene.values.map((value) => value / step - first + OFF_LEVEL);

  if (deformation !== undefined && surface.mesh.dimension === 2) figure.add(undeformedOutline(canvas.screen));
  figure.add(canvas.fill({ colors: bands.map(({ color }) => color), levels }));
  if (options.edges ?? surface.cellCount <= FEW_CELLS)
    figure.add(stroked("edges", canvas.edges(surface.edges), "#ffffff", 0.6, { "stroke-opacity": 0.4 }));
  if (options.contours ?? quantity.component !== undefined) {
    // None in the two outer bands, where a field that is constant at its extreme would be traced with all its ripples.
    const inner = levels.map((level) => (Math.max(1.01, Math.min(count - 1.01, level)) + first) / BANDS);
    figure.add(stroked("contours", canvas.contours(inner), "#000000", 0.7, { "stroke-opacity": 0.6 }));
  }
  figure.add(flowLines(source, scene, canvas, options));
  figure.add(stroked("outline", canvas.outlines(surface.outlines), INK, 1));
  figure.addAxes();
  figure.addColorBar(quantity.label, bands);
  const notes = deformation === undefined ? [] : [`deformation drawn ${shortNumber(deformation)} times its size`];
  if (scene.values.every((value) => value === scene.values[0]))
    notes.push(`${quantity.label} is ${shortNumber(scene.values[0])} throughout`);
  return figure.toSvg(quantity.label, options.title, notes);
}

function undeformedOutline(screen: Screen): string {
  const { edges, edgeFaces, points, mesh } = screen.surface;
  const outlines = edges.filter((_, at) => mesh.isBoundary(edgeFaces[at >> 1]));
  const placeOf = (vertex: number): number[] =>
    screen.project(points.subarray(3 * vertex, 3 * vertex + 3)).map((value) => Math.max(0, value));
  const segments = new Segments();
  for (let at = 0; at < outlines.length; at += 2) {
    const [[x1, y1], [x2, y2]] = [placeOf(outlines[at]), placeOf(outlines[at + 1])];
    segments.add(x1, y1, x2, y2);
  }
  return stroked("undeformed", segments.toPath(), "#777777", 0.9, { "stroke-dasharray": "4 4" });
}

function flowLines(
  source: PiecewiseFields,
  { surface, quantity, deformation }: Scene,
  canvas: Canvas,
  options: FieldPlotOptions,
): string {
  const { dimension } = surface.mesh;
  const isFlow = quantity.components === dimension && quantity.component === undefined && deformation === undefined;
  const byDefault = isFlow && options.arrows === undefined && options.streamlines === undefined;
  if (options.streamlines && dimension === 3)
    throw new PlotError("streamlines are drawn only in 2D; in 3D there are arrows");
  const kinds = [
    ["arrows", arrows, options.arrows ?? (byDefault && dimension === 3)],
    ["streamlines", streamlines, options.streamlines ?? (byDefault && dimension === 2)],
  ] as const;
  const drawn = kinds.map(([kind, draw, wanted]) => {
    if (wanted === false) return "";
    const { field, components, name } = wanted === true ? quantity : findQuantity(source, wanted);
    if (components !== dimension) throw new PlotError(`${name} is not a vector, so it has no ${kind}`);
    const { lines, heads } = draw(
      flowOf(canvas.raster, surface.values[field]),
      canvas.screen.width,
      canvas.screen.height,
    );
    // White with a dark rim shows on every color of the bar.
    const rim = stroked("rim", lines + heads, "#000000", 2.2, { "stroke-opacity": 0.25 });
    return (
      lines && rim + stroked(kind, lines, "#ffffff", 1) + element("path", { class: "heads", d: heads, fill: "#ffffff" })
    );
  });
  return drawn.join("");
}
