import type { Context } from "../context.js";
import { Datum } from "../data/datum.js";
import type { Entry } from "../entry.js";
import { membersOf, overlay } from "../tags.js";

/** A count, or a label for each cell. Cells that no listed tag covers have one label too. */
export function readPartition(
  { mesh, formulas }: Pick<Context, "mesh" | "formulas">,
  entry: Entry,
): number | Int32Array {
  const { cellCount } = mesh;
  const checked = (label: unknown, cell: number): number => {
    if (typeof label === "number" && label === (label | 0)) return label;
    throw entry.error(`must be a whole number for each cell, but is ${String(label)} for ${mesh.describeCell(cell)}`);
  };
  if (!Array.isArray(entry.value) && !ArrayBuffer.isView(entry.value)) {
    const labels = new Datum(mesh, formulas.scalar(entry), { path: entry.path });
    if (labels.constant) return formulas.integer(entry, 1);
    return new Int32Array(cellCount).map((_, cell) => checked(labels.atCentroid(cell)[0], cell));
  }
  const list = Array.from(entry.value as ArrayLike<unknown>);
  if (list.length === cellCount && list.every((item) => typeof item === "number"))
    return Int32Array.from(list, checked);
  if (list.length === 0 || (list.length > mesh.regions.length && list.every((item) => typeof item === "number")))
    throw entry.error(
      `needs a list of cell tags, or a number for each of the ${cellCount} cells, but has ${list.length} items`,
    );
  const groups = list.map((tag, i) => membersOf(mesh, "regions", String(tag), [...entry.path, i]));
  return overlay(cellCount, groups).classOf;
}
