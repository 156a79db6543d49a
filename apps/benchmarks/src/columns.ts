/** The rows as lines of text. The first columns are set left, and the others right. */
export function alignColumns(rows: readonly (readonly string[])[], leftColumns: number): string[] {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((text, i) => (i < leftColumns ? text.padEnd(widths[i]) : text.padStart(widths[i])))
      .join("  ")
      .trimEnd(),
  );
}
