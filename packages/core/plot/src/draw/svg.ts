// Plain SVG 1.1 with attributes only: no style sheet and no ids, so that any program reads it and any page can hold many.

const FONT = "Helvetica, Arial, sans-serif";
export const FONT_SIZE = 14;
export const INK = "#1a1a1a";

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Without the characters that XML has no way to write. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");

const escape = (text: string): string => printable(text).replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** `content` is markup. Text goes through `text`. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const list = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escape(value)}"`,
  );
  return `<${name}${list.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}\n`;
}

/** Centered on y. */
export function text(
  content: string,
  x: number,
  y: number,
  anchor: "start" | "middle" | "end",
  more?: Attributes,
): string {
  return element("text", { x, y: y + 0.35 * FONT_SIZE, "text-anchor": anchor, ...more }, escape(content));
}

/** No font is at hand, so this is a generous guess. */
export function textWidth(content: string): number {
  return (
    FONT_SIZE *
    [...content].reduce(
      (sum, mark) => sum + (/[^\0-\u2e7f]|[MWmw@]/u.test(mark) ? 1 : /[A-Z]/.test(mark) ? 0.74 : 0.63),
      0,
    )
  );
}

export function shorten(content: string, length: number): string {
  return [...content].length > length ? `${[...content].slice(0, length - 1).join("")}…` : content;
}

export function line(x1: number, y1: number, x2: number, y2: number, stroke = INK): string {
  return element("line", { x1, y1, x2, y2, stroke, "stroke-width": 0.8 });
}

/** Nothing if the path is empty. */
export function stroked(name: string, d: string, stroke: string, width: number, more?: Attributes): string {
  return d && element("path", { class: name, d, fill: "none", stroke, "stroke-width": width, ...more });
}

/** The box is that of what is drawn. */
export function svgDocument(title: string, [left, top, right, bottom]: readonly number[], content: string): string {
  const [x, y] = [Math.floor(left), Math.floor(top)];
  const [width, height] = [Math.ceil(right) - x, Math.ceil(bottom) - y];
  return element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      "xmlns:xlink": "http://www.w3.org/1999/xlink",
      width,
      height,
      viewBox: `${x} ${y} ${width} ${height}`,
      role: "img",
      "font-family": FONT,
      "font-size": FONT_SIZE,
      fill: INK,
      "stroke-linejoin": "round",
      "stroke-linecap": "round",
    },
    element("title", {}, escape(title)) + element("rect", { x, y, width, height, fill: "#ffffff" }) + content,
  );
}
