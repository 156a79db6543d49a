/** An entry of a table: a text, a number, a vector, a matrix, or nothing. */
export type TableCell = string | number | readonly (number | readonly number[])[] | undefined;

/** How a column of a table is headed and shown. */
export interface TableColumn {
  /** The column's heading. */
  readonly title: string;
  /** In place of the title where the table is typeset: in HTML and LaTeX. */
  readonly caption?: string;
  /** @internal There, the columns of each part make a table of their own, with those that have none. */
  readonly part?: string;
  /** @internal Whether it is set right, as numbers are; by default if it holds no text. */
  readonly isNumeric?: boolean;
  /** Writes a number for people, by default to six digits. CSV has every digit. */
  readonly format?: (value: number) => string;
}

/** Rows with an entry for each column. */
export interface Table {
  /** From left to right. */
  readonly columns: readonly TableColumn[];
  /** From top to bottom, without the headings. */
  readonly rows: readonly (readonly TableCell[])[];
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

function cellText(cell: TableCell, format: (value: number) => string): string {
  if (typeof cell === "object") return `(${cell.map((item) => cellText(item, format)).join(", ")})`;
  return typeof cell === "number" ? format(cell) : (cell ?? "").replaceAll("\n", " ");
}

export function toStrings({ columns, rows }: Table): { lines: string[][]; isNumeric: boolean[] } {
  return {
    lines: [
      columns.map(({ title }) => title),
      ...rows.map((row) => columns.map((column, i) => cellText(row[i], column.format ?? formatNumber))),
    ],
    isNumeric: columns.map(({ isNumeric }, i) => isNumeric ?? rows.every((row) => typeof row[i] !== "string")),
  };
}

function align(lines: string[][], isNumeric: boolean[], least = 0): string[][] {
  const widths = isNumeric.map((_, i) => lines.reduce((width, line) => Math.max(width, line[i].length), least));
  return lines.map((line) => line.map((text, i) => (isNumeric[i] ? text.padStart(widths[i]) : text.padEnd(widths[i]))));
}

/** A table as aligned text for a terminal, with no line end after the last row. */
export function tableText(table: Table): string {
  const { lines, isNumeric } = toStrings(table);
  return align(lines, isNumeric)
    .map((line) => line.join("  ").trimEnd())
    .join("\n");
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_|<>[\]&]/g, "\\$&").replace(/\p{Cc}/gu, " ");
}

/** A table in Markdown, with no line end after the last row. */
export function tableMarkdown(table: Table): string {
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
export function csvLine(cells: readonly TableCell[]): string {
  const quote = (text: string): string => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const field = (cell: TableCell): TableCell => {
    if (typeof cell === "object") return quote(cellText(cell, String));
    return typeof cell === "string" ? quote(cell.replace(/^(?:\s*[=+\-@]|[\t\r])/, "'$&")) : cell;
  };
  return `${cells.map(field).join()}\n`;
}

/** A table as a CSV file, with every digit. A vector or a matrix is one field, as `"(1, 2)"`. */
export function tableCsv(table: Table): string {
  return [table.columns.map(({ title }) => title), ...table.rows].map(csvLine).join("");
}
