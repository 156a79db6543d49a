// What surrounds a picture: axes, a color bar or a legend, a title and notes.
import { pointOf, type Point } from "../surface/space.js";
import type { Screen } from "./screen.js";
import { element, FONT_SIZE, INK, line, shorten, svgDocument, text, textWidth } from "./svg.js";
import { axisTicks } from "./ticks.js";

const MARGIN = 10;
const TICK = 5;
const BAR_WIDTH = 16;
const LEGEND_ROW = 21;
const MOST_LEGEND_ROWS = 20;

export interface Band {
  readonly color: string;
  /** The values at its two ends. */
  readonly from: number;
  readonly to: number;
}

export interface LegendEntry {
  readonly label: string;
  /** A heading has none. */
  readonly color?: string;
  readonly isLine?: boolean;
}

/** A drawing that grows round its screen. */
export class Figure {
  private content = "";
  /** Left, top, right and bottom of what is drawn. */
  private readonly box: number[];
  private readonly tickLabels: (readonly number[])[] = [];

  constructor(private readonly screen: Screen) {
    this.box = [0, 0, screen.width, screen.height];
    if (screen.surface.mesh.dimension === 3) this.addWireframe();
  }

  add(markup: string): void {
    this.content += markup;
  }

  addAxes(): void {
    const { screen } = this;
    if (screen.surface.mesh.dimension === 2) {
      this.addAxis(0, [0, screen.height + 8], [screen.width, screen.height + 8], [0, 1]);
      this.addAxis(1, [-8, screen.height], [-8, 0], [-1, 0]);
      return;
    }
    for (let axis = 0; axis < 3; axis++) {
      const edges = this.boxEdges(axis);
      const [dx, dy] = [0, 1].map((i) => edges[0][1][i] - edges[0][0][i]);
      const length = Math.hypot(dx, dy);
      if (length < 12) continue;
      // Labels go below an edge, or left of an upright one.
      const sign = Math.abs(dx) < 1e-6 * length ? Math.sign(dy) : Math.sign(dx);
      const outward = [(-sign * dy) / length, (sign * dx) / length];
      const reach = ([[x, y]]: Point[]): number => outward[0] * x + outward[1] * y;
      const [from, to] = edges.reduce((best, edge) => (reach(edge) > reach(best) ? edge : best));
      this.addAxis(axis, from, to, outward);
    }
  }

  addColorBar(label: string, bands: readonly Band[]): void {
    const [low, high] = [bands[0].from, bands.at(-1)!.to];
    const height = Math.max(160, Math.min(this.screen.height, 440));
    const [x, top] = [this.box[2] + 20, (this.screen.height - height) / 2];
    const yOf = (value: number): number => top + (height * (high - value)) / (high - low);
    // Each band reaches the top and is covered by the next, which leaves no seams.
    const rectangles = bands.map(({ color, from }) =>
      element("rect", { x, y: top, width: BAR_WIDTH, height: yOf(from) - top, fill: color }),
    );
    this.add(element("g", { class: "color-bar" }, rectangles.join("")));
    this.add(element("rect", { x, y: top, width: BAR_WIDTH, height, fill: "none", stroke: INK, "stroke-width": 0.8 }));
    this.include(x, top, x + BAR_WIDTH, top + height);
    const { ticks, suffix } = axisTicks(low, high, Math.max(4, height / 60));
    for (const { value, label } of ticks) {
      this.add(line(x + BAR_WIDTH, yOf(value), x + BAR_WIDTH + TICK, yOf(value)));
      this.addText(label, x + BAR_WIDTH + TICK + 3, yOf(value), "start");
    }
    const name = shorten(label, 40) + suffix;
    if (name.length === 1) this.addText(name, this.box[2] + 10, top + height / 2, "start", { "font-style": "italic" });
    else this.addUpright(name, this.box[2] + 14, top + height / 2);
  }

  addLegend(entries: readonly LegendEntry[]): void {
    const hidden = entries.slice(MOST_LEGEND_ROWS).filter(({ color }) => color).length;
    const rows = hidden > 0 ? [...entries.slice(0, MOST_LEGEND_ROWS), { label: `and ${hidden} more` }] : entries;
    const x = this.box[2] + 24;
    for (const [row, { label, color, isLine }] of rows.entries()) {
      const y = LEGEND_ROW * (row + 0.4);
      const height = isLine ? 3 : 13;
      if (color)
        this.add(
          element("rect", {
            x,
            y: y - height / 2,
            width: 18,
            height,
            fill: color,
            stroke: isLine ? undefined : "#777777",
            "stroke-width": 0.6,
          }),
        );
      this.addText(shorten(label, 28), color ? x + 25 : x, y, "start", color ? {} : { fill: "#666666" });
    }
  }

  /** @param description Names the picture for a screen reader, if it has no title. */
  toSvg(description: string, title: string | undefined, notes: readonly string[]): string {
    const all = this.screen.surface.space.isStretched ? [...notes, "axes not to the same scale"] : notes;
    if (all.length > 0)
      this.addText(all.join("; "), this.screen.width / 2, this.box[3] + 12, "middle", {
        fill: "#666666",
        "font-size": 12,
      });
    if (title)
      this.addText(shorten(title, 70), this.screen.width / 2, this.box[1] - 18, "middle", { "font-weight": "bold" });
    const box = this.box.map((side, i) => side + (i < 2 ? -MARGIN : MARGIN));
    return svgDocument(title ?? description, box, this.content);
  }

  private addWireframe(): void {
    for (const [from, to] of [0, 1, 2].flatMap((axis) => this.boxEdges(axis)))
      this.add(line(from[0], from[1], to[0], to[1], "#cccccc"));
  }

  /** The four edges of the mesh's box along an axis, each from its low end. */
  private boxEdges(axis: number): Point[][] {
    return [0, 1, 2, 3].map((edge) =>
      [0, 1].map((end) => {
        const corners = [end, edge & 1, edge >> 1];
        return this.screen.project(pointOf((i) => this.screen.box[corners[(i + 3 - axis) % 3]][i]));
      }),
    );
  }

  private addAxis(
    axis: number,
    [x1, y1]: readonly number[],
    [x2, y2]: readonly number[],
    [nx, ny]: readonly number[],
  ): void {
    const { space } = this.screen.surface;
    const [low, high] = this.screen.box.map((corner) => space.toMesh(corner[axis], axis));
    const length = Math.hypot(x2 - x1, y2 - y1);
    // Rounding must not cost the tick at an end.
    const slack = 1e-9 * (high - low);
    const ticksFor = (spacing: number): ReturnType<typeof axisTicks> =>
      axisTicks(low - slack, high + slack, Math.max(1, length / spacing));
    const widest = Math.max(0, ...ticksFor(75).ticks.map(({ label }) => textWidth(label)));
    const { ticks, suffix } = ticksFor(Math.max(75, 2 * widest * Math.abs(ny)));
    /** From the edge of a label to its center, along the normal. */
    const inset = (width: number): number => (Math.abs(nx) * width + Math.abs(ny) * FONT_SIZE) / 2;
    this.add(line(x1, y1, x2, y2));
    for (const { value, label } of ticks) {
      const share = (value - low) / (high - low);
      const [x, y] = [x1 + share * (x2 - x1), y1 + share * (y2 - y1)];
      const distance = TICK + 3 + (ny === 0 ? 0 : inset(textWidth(label)));
      this.add(line(x, y, x + TICK * nx, y + TICK * ny));
      const place = [x + distance * nx, y + distance * ny] as const;
      // Two axes of a 3D picture may end in one corner.
      const collides = ([px, py]: readonly number[]): boolean =>
        Math.abs(px - place[0]) < textWidth(label) && Math.abs(py - place[1]) < 0.8 * FONT_SIZE;
      if (ny !== 0 && this.tickLabels.some(collides)) continue;
      this.tickLabels.push(place);
      this.addText(label, ...place, ny === 0 ? "end" : "middle");
    }
    const name = "xyz"[axis] + suffix;
    const isUpright = ny === 0 && suffix !== "";
    const distance = TICK + 9 + 2 * inset(widest) + inset(isUpright ? FONT_SIZE : textWidth(name));
    const [x, y] = [(x1 + x2) / 2 + distance * nx, (y1 + y2) / 2 + distance * ny];
    if (isUpright) this.addUpright(name, x, y);
    else this.addText(name, x, y, "middle", { "font-style": suffix ? undefined : "italic" });
  }

  private addText(...[content, x, y, anchor, more]: Parameters<typeof text>): void {
    const width = textWidth(content);
    const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
    this.include(left, y - FONT_SIZE / 2, left + width, y + FONT_SIZE / 2);
    this.add(text(content, x, y, anchor, more));
  }

  private addUpright(content: string, x: number, y: number): void {
    this.include(x - FONT_SIZE / 2, y - textWidth(content) / 2, x + FONT_SIZE / 2, y + textWidth(content) / 2);
    this.add(text(content, x, y, "middle", { transform: `rotate(-90 ${x.toFixed(2)} ${y.toFixed(2)})` }));
  }

  private include(...box: number[]): void {
    for (let i = 0; i < 4; i++) this.box[i] = (i < 2 ? Math.min : Math.max)(this.box[i], box[i]);
  }
}
