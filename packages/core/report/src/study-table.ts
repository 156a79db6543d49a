import { componentNames } from "@wgfem/mesh/internal";
import { NORMS, type StudyLevel } from "./study.js";
import { formatError, formatNumber, type Table, type TableColumn } from "./table.js";

const NORM_NAMES = { l2: "L²", h1: "H¹" };

interface Measure extends TableColumn {
  readonly kind?: "error" | "quantity";
  readonly of: (level: StudyLevel) => number | undefined;
}

/** A row for each level, with its errors and orders, and the first field at each probe. Without `exact`, the integrals by tag instead of errors. */
export function studyTable(levels: readonly StudyLevel[]): Table {
  const columns = measuresOf(levels);
  return { columns, rows: levels.map((level) => columns.map(({ of }) => of(level))) };
}

export function measuresOf([first]: readonly StudyLevel[]): Measure[] {
  if (!first) throw new RangeError("A study needs at least one level.");
  const columns: Measure[] = [
    { title: "cells", of: ({ mesh }) => mesh.cells },
    { title: "unknowns", of: ({ unknowns }) => unknowns },
    { title: "h", of: ({ h }) => h, format: (value) => formatNumber(value, 4) },
  ];
  for (const field of Object.keys(first.errors ?? {})) {
    for (const norm of NORMS) {
      columns.push(
        {
          title: `${field} ${norm}`,
          caption: `${field}, ${NORM_NAMES[norm]}`,
          part: field,
          kind: "error",
          of: ({ errors }) => errors?.[field][norm],
          format: formatError,
        },
        {
          title: `${field} ${norm} order`,
          caption: "order",
          part: field,
          of: ({ orders }) => orders[field]?.[norm],
          format: (value) => (Math.round(100 * value) / 100).toFixed(2),
        },
      );
    }
  }
  if (first.indicator !== undefined)
    columns.push({
      title: "indicator",
      part: "(indicator)",
      kind: "error",
      of: ({ indicator }) => indicator,
      format: formatError,
    });
  let quantities = 0;
  const addQuantity = (section: "probes" | "boundaries", label: string, name: string): void => {
    const values = (level: StudyLevel): (number | undefined)[] => [level[section][label]?.[name]].flat(2);
    componentNames(name, values(first).length).forEach((title, i) =>
      columns.push({
        title: `${title} at ${label}`,
        kind: "quantity",
        part: `(quantities ${Math.floor(quantities++ / 3)})`,
        of: (level) => values(level)[i],
        format: (value) => formatNumber(value, 8),
      }),
    );
  };
  for (const [label, values] of Object.entries(first.probes)) addQuantity("probes", label, Object.keys(values)[0]);
  for (const [label, values] of Object.entries(first.errors ? {} : first.boundaries)) {
    for (const name of Object.keys(values)) if (name !== "measure") addQuantity("boundaries", label, name);
  }
  return columns;
}
