// Reads a picture as a person does: places by the axes' labels, and values by the color bar's.
import { inflateSync } from "node:zlib";
import { DOMParser } from "linkedom/worker";

/** The point lists of a path of the form `Mx yl dx dy …`. */
export function chainsOf(path) {
  return path
    .getAttribute("d")
    .split("M")
    .slice(1)
    .map((part) => {
      const numbers = part.match(/-?[\d.]+/g).map(Number);
      const points = [numbers.slice(0, 2)];
      for (let at = 2; at < numbers.length; at += 2)
        points.push(points.at(-1).map((value, axis) => value + numbers[at + axis]));
      return points;
    });
}

function winding(chains, [x, y]) {
  let turns = 0;
  for (const chain of chains) {
    for (const [i, [ax, ay]] of chain.entries()) {
      const [bx, by] = chain[(i + 1) % chain.length];
      if (ay <= y !== by <= y && ax + ((y - ay) * (bx - ax)) / (by - ay) > x) turns += Math.sign(by - ay);
    }
  }
  return turns;
}

function decodePng(url) {
  const bytes = Buffer.from(url.split(",")[1], "base64");
  const chunk = (name) =>
    bytes.subarray(bytes.indexOf(name) + 4).subarray(0, bytes.readUInt32BE(bytes.indexOf(name) - 4));
  const columns = chunk("IHDR").readUInt32BE(0);
  const [lines, palette, opacity] = [inflateSync(chunk("IDAT")), chunk("PLTE"), chunk("tRNS")];
  const colorAt = (column, row) => {
    const index = lines[row * (columns + 1) + column + 1];
    return opacity[index] ? `#${palette.subarray(3 * index, 3 * index + 3).toString("hex")}` : undefined;
  };
  return { columns, colorAt };
}

export function readSvg(svg) {
  const document = new DOMParser().parseFromString(svg, "image/svg+xml");
  const all = (selector) => [...document.querySelectorAll(selector)];
  const number = (node, name) => Number(node.getAttribute(name));
  /** The linear map from the labels with this anchor to pixels. Each label follows its tick. */
  const scale = (anchor, axis) => {
    const ticks = all(`line + text[text-anchor=${anchor}]`)
      .map((label) => [Number(label.textContent.replace("−", "-")), number(label.previousElementSibling, `${axis}1`)])
      .filter(([value]) => Number.isFinite(value));
    const [[a, p], [b, q]] = [ticks[0], ticks.at(-1)];
    return {
      to: (value) => p + ((value - a) * (q - p)) / (b - a),
      from: (pixel) => a + ((pixel - p) * (b - a)) / (q - p),
    };
  };
  const [image] = all(".fill image");
  const png = image && decodePng(image.getAttribute("xlink:href"));
  const areas = all(".fill path").map((path) => ({ color: path.getAttribute("fill"), chains: chainsOf(path) }));
  const bands = all(".color-bar rect");
  const [x, y, bar] = [scale("middle", "x"), scale("end", "y"), bands.length > 0 && scale("start", "y")];

  const colorAtPixel = (pixel) => {
    if (png) return png.colorAt(...pixel.map((value) => Math.floor((value * png.columns) / number(image, "width"))));
    return areas.find(({ chains }) => winding(chains, pixel) !== 0)?.color;
  };
  const valueAtPixel = (pixel) => {
    const color = colorAtPixel(pixel);
    const ends = bands.map((band) => number(band, "y") + number(band, "height"));
    const index = bands.findIndex((band) => band.getAttribute("fill") === color);
    return index < 0 ? undefined : bar.from((ends[index] + (ends[index + 1] ?? number(bands[0], "y"))) / 2);
  };
  const toMesh = ([px, py]) => [x.from(px), y.from(py)];
  return {
    all,
    toMesh,
    valueAtPixel,
    isVector: !image,
    texts: all("text").map(({ textContent }) => textContent),
    colorAt: (a, b) => colorAtPixel([x.to(a), y.to(b)]),
    valueAt: (a, b) => valueAtPixel([x.to(a), y.to(b)]),
    lines: (name) =>
      all(`path.${name}`)
        .flatMap(chainsOf)
        .map((chain) => chain.map(toMesh)),
  };
}
