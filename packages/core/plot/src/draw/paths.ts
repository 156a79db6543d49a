/** Points are rounded to a tenth of a pixel, and x and y then fit in one small integer. */
const GRID = 10;
const ROW = 1 << 14;

const keyOf = (x: number, y: number): number => Math.round(GRID * x) * ROW + Math.round(GRID * y);

/** Segments in any order, which become a short SVG path. Coordinates lie between 0 and 1600. */
export class Segments {
  count = 0;

  /** For each point, those that segments lead to. */
  private readonly targets = new Map<number, number[]>();

  /** @param isArea The segments go round areas, so two opposite ones cancel, as between neighboring triangles. */
  constructor(private readonly isArea = false) {}

  add(x1: number, y1: number, x2: number, y2: number): void {
    const from = keyOf(x1, y1);
    const to = keyOf(x2, y2);
    if (from === to) return;
    const opposite = this.isArea ? this.targets.get(to) : undefined;
    const at = opposite?.indexOf(from) ?? -1;
    this.count += at < 0 ? 1 : -1;
    if (at >= 0) opposite!.splice(at, 1);
    else if (this.targets.has(from)) this.targets.get(from)!.push(to);
    else this.targets.set(from, [to]);
  }

  /** Joins the segments, and drops the points that are within `tolerance` pixels of the rest. It empties the object. */
  toPath(tolerance = 0.1): string {
    const { targets } = this;
    const reached = new Set(this.isArea ? [] : [...targets.values()].flat());
    const starts = [...targets.keys()];
    let path = "";
    for (const start of [...starts.filter((key) => !reached.has(key)), ...starts.filter((key) => reached.has(key))]) {
      while (targets.get(start)!.length > 0) {
        const chain = [];
        for (let key: number | undefined = start; key !== undefined; key = targets.get(key)?.pop()) chain.push(key);
        const kept = simplify(chain, GRID * tolerance);
        if (kept.length > (this.isArea ? 3 : 1)) path += write(kept) + (this.isArea ? "z" : "");
      }
    }
    return path;
  }
}

const xOf = (key: number): number => Math.floor(key / ROW);
const yOf = (key: number): number => key % ROW;

/** Douglas and Peucker's method. */
function simplify(chain: number[], tolerance: number): number[] {
  const kept = [chain[0]];
  for (let first = 0, pending = [chain.length - 1]; pending.length > 0;) {
    const last = pending.at(-1)!;
    const [x, y] = [xOf(chain[first]), yOf(chain[first])];
    const [dx, dy] = [xOf(chain[last]) - x, yOf(chain[last]) - y];
    let farthest = -1;
    for (let i = first + 1, most = tolerance ** 2; i < last; i++) {
      const px = xOf(chain[i]) - x;
      const py = yOf(chain[i]) - y;
      const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const square = (px - share * dx) ** 2 + (py - share * dy) ** 2;
      if (square <= most) continue;
      farthest = i;
      most = square;
    }
    if (farthest >= 0) pending.push(farthest);
    else kept.push(chain[(first = pending.pop()!)]);
  }
  return kept;
}

function write(chain: number[]): string {
  const steps = chain
    .slice(1)
    .map((key, i) => `${(xOf(key) - xOf(chain[i])) / GRID} ${(yOf(key) - yOf(chain[i])) / GRID}`);
  return `M${xOf(chain[0]) / GRID} ${yOf(chain[0]) / GRID}l${steps.join(" ").replaceAll(" -", "-")}`;
}
