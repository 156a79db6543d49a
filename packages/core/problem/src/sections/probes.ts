import { formatPoint, Locator, type Mesh } from "@wgfem/mesh";
import { measureCurves } from "@wgfem/mesh/internal";
import type { Formulas } from "../data/formulas.js";
import type { Entry } from "../entry.js";
import { membersOf } from "../tags.js";

/** A point, and the cells whose values are averaged there. */
export interface LocatedProbe {
  readonly point: readonly number[];
  readonly cells: readonly number[];
}

export class ProbeReader {
  private locator: Locator | undefined;
  private curvedLocator: Locator | undefined;

  constructor(
    private readonly mesh: Mesh,
    private readonly formulas: Formulas,
  ) {}

  read(entry: Entry): LocatedProbe {
    const { mesh } = this;
    const { at, region } =
      entry.isMap && !(entry.value instanceof Float64Array)
        ? entry.fields(["at", "region"])
        : { at: entry, region: undefined };
    const point = this.formulas.point(at, mesh.dimension);
    const where = formatPoint(point, mesh.dimension);

    const locator = (this.locator ??= new Locator(mesh));
    let cells = locator.cellsAt(point);
    // A point between a chord and its curve is in the domain, even for a scheme that takes the chord.
    if (cells.length === 0 && mesh.curves.size > 0)
      cells = (this.curvedLocator ??= new Locator(measureCurves(mesh))).cellsAt(point);
    if (cells.length === 0) {
      const [low, high] = mesh.bounds.map((corner) => formatPoint(corner, mesh.dimension));
      throw at.error(`the point ${where} is outside the mesh, which lies between ${low} and ${high}`);
    }
    if (!region?.exists) return { point, cells };

    if (typeof region.value !== "string" && typeof region.value !== "number") throw region.expected("a cell tag");
    const members = membersOf(mesh, "regions", region.value, region.path);
    const inRegion = cells.filter((cell) => members.includes(cell));
    if (inRegion.length === 0) throw region.error(`the point ${where} is outside the region "${region.value}"`);
    return { point, cells: inRegion };
  }
}
