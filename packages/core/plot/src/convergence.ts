import type { Markish } from "@observablehq/plot";
import { distinctColor } from "./draw/colors.js";
import { element, FONT_SIZE, INK, printable, shorten, svgDocument, text, textWidth } from "./draw/svg.js";
import { powerOfTen, shortNumber, withMinus } from "./draw/ticks.js";
import { PlotError } from "./error.js";

/** One line of a convergence plot. */
export interface ConvergenceSeries {
  /** Its label in the legend. */
  readonly name: string;
  /** A point that a logarithmic axis cannot show, such as an error of zero, is left out. */
  readonly points: readonly (readonly [h: number, error: number])[];
  /** Draws it dashed, with open marks and no slope, in the color of the series before it: for values to compare those with. */
  readonly isReference?: boolean;
}

/** The options of `plotConvergence`. */
export interface ConvergencePlotOptions {
  /** Above the picture; by default there is none. */
  readonly title?: string;
  /** By default "h". */
  readonly xLabel?: string;
  /** By default "error". */
  readonly yLabel?: string;
}

const [WIDTH, HEIGHT] = [500, 400];
const MARGINS = { marginTop: 12, marginRight: 12, marginBottom: 50, marginLeft: 76 };

/** Marks that tell series apart in gray too. Each is a path about the origin. */
const SYMBOLS = [
  "M4 0A4 4 0 1 1-4 0A4 4 0 1 1 4 0z",
  "M-3.6-3.6h7.2v7.2h-7.2z",
  "M0-5L4.6 3.4H-4.6z",
  "M0-5L5 0 0 5-5 0z",
  "M0 5L4.6-3.4H-4.6z",
];

/**
 * An SVG of errors against the mesh size, on logarithmic axes. The legend has each series' slope between its two
 * finest meshes, and a triangle shows each whole order that a slope is close to.
 *
 * @throws PlotError if no point can be shown.
 */
export async function plotConvergence(
  series: readonly ConvergenceSeries[],
  options: ConvergencePlotOptions = {},
): Promise<string> {
  const { title, xLabel = "h", yLabel = "error" } = options;
  let style = -1;
  const curves = series
    .map(({ name, points: given, isReference = false }) => {
      const points = given
        .filter((point) => point.every((value) => value > 0 && value < Infinity))
        .sort((a, b) => a[0] - b[0]);
      const [finest, next = finest] = points;
      const slope = finest && !isReference ? Math.log(next[1] / finest[1]) / Math.log(next[0] / finest[0]) : NaN;
      if (!isReference || style < 0) style++;
      return { name, points, slope, isReference, color: distinctColor(style), symbol: SYMBOLS[style % SYMBOLS.length] };
    })
    .filter(({ points }) => points.length > 0);
  if (curves.length === 0) throw new PlotError("there is no positive error to draw on logarithmic axes");

  // These take half a second to load, which the other pictures should not pay.
  const [Plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom/worker")]);
  const triangles = slopeTriangles(curves);
  const all = [...curves, ...triangles].flatMap(({ points }) => points);
  const [x, y] = [0, 1].map((axis) => logarithmicAxis(all.map((point) => point[axis])));
  const marks: Markish[] = [
    Plot.gridX(x.ticks, { stroke: "#e3e3e3", strokeOpacity: 1 }),
    Plot.gridY(y.ticks, { stroke: "#e3e3e3", strokeOpacity: 1 }),
    Plot.frame({ stroke: INK, strokeWidth: 0.8 }),
    ...triangles.flatMap(({ points, order }) => [
      Plot.line([...points, points[0]], { stroke: "#555555", strokeWidth: 0.9 }),
      Plot.text([[points[1][0], Math.sqrt(points[1][1] * points[2][1])]], {
        text: () => String(order),
        dx: 9,
        fill: "#555555",
      }),
    ]),
    ...curves.map(({ points, color, isReference }) =>
      Plot.line(points, {
        stroke: color,
        strokeWidth: isReference ? 1 : 1.7,
        strokeDasharray: isReference ? "4 4" : undefined,
      }),
    ),
  ];
  const plot = Plot.plot({
    document: (parseHTML("<html></html>") as { document: Document }).document,
    width: WIDTH,
    height: HEIGHT,
    ...MARGINS,
    x: { type: "log", label: null, ...x },
    y: { type: "log", label: null, ...y },
    marks,
  });
  plot.querySelector("style")?.remove();

  const [toX, toY] = (["x", "y"] as const).map((axis) => (value: number) => plot.scale(axis)!.apply(value) as number);
  const mark = ({ symbol, color, isReference }: (typeof curves)[number], px: number, py: number): string =>
    element("path", {
      d: symbol,
      transform: `translate(${px.toFixed(1)} ${py.toFixed(1)})${isReference ? " scale(1.7)" : ""}`,
      fill: isReference ? "none" : color,
      stroke: isReference ? color : undefined,
      "stroke-width": 0.6,
    });
  const labels = curves.map(
    ({ name, slope }) =>
      shorten(printable(name), 36) +
      (Number.isFinite(slope) ? `, slope ${withMinus((Math.round(100 * slope) / 100).toFixed(2))}` : ""),
  );
  const legend = curves.map((curve, row) => {
    const py = MARGINS.marginTop + 22 * (row + 0.5);
    const dashes = curve.isReference ? "4 4" : undefined;
    const sample = element("path", {
      d: `M${WIDTH + 6} ${py}h28`,
      stroke: curve.color,
      "stroke-width": dashes ? 1 : 1.7,
      "stroke-dasharray": dashes,
    });
    return sample + mark(curve, WIDTH + 20, py) + text(labels[row], WIDTH + 42, py, "start");
  });
  const [middleX, middleY] = [
    (MARGINS.marginLeft + WIDTH - MARGINS.marginRight) / 2,
    (MARGINS.marginTop + HEIGHT - MARGINS.marginBottom) / 2,
  ];
  const content = [
    element(
      "g",
      { color: INK, "text-anchor": "middle" },
      Array.from(plot.children, ({ outerHTML }) => outerHTML).join("\n"),
    ),
    ...curves.flatMap((curve) => curve.points.map(([h, error]) => mark(curve, toX(h), toY(error)))),
    ...legend,
    text(xLabel, middleX, HEIGHT - 12, "middle", { "font-style": xLabel.length === 1 ? "italic" : undefined }),
    text(yLabel, FONT_SIZE, middleY, "middle", { transform: `rotate(-90 ${FONT_SIZE} ${middleY})` }),
    title ? text(shorten(title, 60), middleX, -8, "middle", { "font-weight": "bold" }) : "",
  ];
  const box = [
    0,
    title ? -26 : 0,
    WIDTH + 48 + Math.max(...labels.map(textWidth)),
    Math.max(HEIGHT + 4, 22 * curves.length + 20),
  ];
  return svgDocument(title ?? `${yLabel} against ${xLabel}`, box, content.join(""));
}

/** Ticks at powers of ten, and between them where the span is short. */
function logarithmicAxis(values: number[]): {
  domain: number[];
  ticks: number[];
  tickFormat: (value: number) => string;
} {
  const [least, most] = [Math.min(...values), Math.max(...values)].map(Math.log10);
  const margin = Math.max(0.07 * (most - least), (0.8 - (most - least)) / 2);
  const [low, high] = [least - margin, most + margin];
  const digits = high - low > 2.2 ? [1] : high - low > 1.1 ? [1, 2, 5] : [1, 2, 3, 5, 7];
  const stride = Math.ceil((high - low) / 9);
  const ticks = [];
  for (let power = stride * Math.floor(low / stride); power <= high; power += stride)
    ticks.push(...digits.map((digit) => Number(`${digit}e${power}`)));
  return {
    domain: [10 ** low, 10 ** high],
    ticks: ticks.filter((tick) => tick >= 10 ** low && tick <= 10 ** high),
    tickFormat: (value) => (digits.length === 1 ? powerOfTen(Math.round(Math.log10(value))) : shortNumber(value)),
  };
}

type Points = ConvergenceSeries["points"];

/** One for each order, under the finest step of the lowest series that has it. */
function slopeTriangles(curves: readonly { points: Points; slope: number }[]): { order: number; points: Points }[] {
  const triangles = new Map<number, Points>();
  for (const { points, slope } of curves.toSorted((a, b) => b.points[0][1] - a.points[0][1])) {
    const order = Math.round(slope);
    if (!(order > 0 && Math.abs(slope - order) < 0.25)) continue;
    const [[h, error], [coarser]] = points;
    const [left, right] = [0.2, 0.7].map((share) => h * (coarser / h) ** share);
    const base = (error * (left / h) ** slope) / 1.5;
    triangles.set(order, [
      [left, base],
      [right, base],
      [right, base * (right / left) ** order],
    ]);
  }
  return Array.from(triangles, ([order, points]) => ({ order, points }));
}
