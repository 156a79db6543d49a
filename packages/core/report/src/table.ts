export type Cell = string | number | readonly (number | readonly number[])[] | undefined;

export interface Column {
  readonly title: string;
  /** In place of the title where the table is typeset: in HTML and LaTeX. */
  readonly caption?: string;
  /** There, the columns of each part make a table of their own, with those that have none. */
  readonly part?: string;
  /** Whether it is set right, as numbers are; by default if it holds no text. */
  readonly isNumeric?: boolean;
  /** For people. CSV has every digit. */
  readonly format?: (value: number) => string;
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export function formatNumber(value: number, digits = 6): string {
  if (Number.isSafeInteger(value) && Math.abs(value) < 1e9) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7 ? String(rounded) : rounded.toExponential();
}

export const formatError = (value: number): string => value.toExponential(4);

/** With captions for titles, and as one table for each part, so that each fits the width of a page. */
export function typeset({ columns, rows }: Table): Table[] {
  const parts = [...new Set(columns.flatMap(({ part }) => part ?? []))];
  return (parts.length > 0 ? parts : [undefined]).map((wanted) => {
    const kept = [...columns.keys()].filter((i) => (columns[i].part ?? wanted) === wanted);
    return {
      columns: kept.map((i) => ({ ...columns[i], title: columns[i].caption ?? columns[i].title })),
      rows: rows.map((row) => kept.map((i) => row[i])),
    };
  });
}

export function toStrings({ columns, rows }: Table): { lines: string[][]; isNumeric: boolean[] } {
  const text = (cell: Cell, column: Column): string => {
    if (typeof cell === "object") return `(${cell.map((item) => text(item, column)).join(", ")})`;
    return typeof cell === "number" ? (column.format ?? formatNumber)(cell) : (cell ?? "").replaceAll("\n", " ");
  };
  return {
    lines: [columns.map(({ title }) => title), ...rows.map((row) => columns.map((column, i) => text(row[i], column)))],
    isNumeric: columns.map(({ isNumeric }, i) => isNumeric ?? rows.every((row) => typeof row[i] !== "string")),
  };
}

function align(lines: string[][], isNumeric: boolean[], least = 0): string[][] {
  const widths = isNumeric.map((_, i) => lines.reduce((width, line) => Math.max(width, line[i].length), least));
  return lines.map((line) => line.map((text, i) => (isNumeric[i] ? text.padStart(widths[i]) : text.padEnd(widths[i]))));
}

export function toText(table: Table): string {
  const { lines, isNumeric } = toStrings(table);
  return align(lines, isNumeric)
    .map((line) => line.join("  ").trimEnd())
    .join("\n");
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_|<>[\]&]/g, "\\$&").replace(/\p{Cc}/gu, " ");
}

export function toMarkdown(table: Table): string {
  const { lines, isNumeric } = toStrings(table);
  const [titles, ...rows] = align(
    lines.map((line) => line.map(escapeMarkdown)),
    isNumeric,
    4,
  );
  const rule = titles.map((title, i) => "-".repeat(title.length - 1) + (isNumeric[i] ? ":" : "-"));
  return [titles, rule, ...rows].map((line) => `| ${line.join(" | ")} |`).join("\n");
}

/** One line. A text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvLine(cells: readonly Cell[]): string {
  const quote = (text: string): string => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return `${cells.map((cell) => (typeof cell === "string" ? quote(cell.replace(/^(?:\s*[=+\-@]|[\t\r])/, "'$&")) : cell)).join()}\n`;
}

export function toCsv({ columns, rows }: Table): string {
  return [columns.map(({ title }) => title), ...rows].map(csvLine).join("");
}

/** The column titles of a quantity: its name, or one for each component. */
export function componentTitles(name: string, components: number): string[] {
  const axes = [..."xyz"].slice(0, components <= 3 ? components : Math.sqrt(components));
  const suffixes = components <= 3 ? axes : axes.flatMap((row) => axes.map((column) => row + column));
  return components === 1 ? [name] : suffixes.map((suffix) => `${name}_${suffix}`);
}
