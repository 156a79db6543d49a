import { MatrixMarketError } from "./error.js";
import { SparseMatrix } from "./matrix.js";

const LINES_PER_CHUNK = 1 << 14;

/**
 * A matrix in Matrix Market's coordinate format, or a vector in its array format, with every digit. With
 * `symmetric`, only the lower triangle is written.
 */
export function writeMatrixMarket(
  data: SparseMatrix | Float64Array,
  options: { readonly symmetric?: boolean } = {},
): Uint8Array {
  const { symmetric = false } = options;
  // The whole file can be longer than the longest string.
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let text = "";
  let lines = 0;
  const add = (line: string): void => {
    text += `${line}\n`;
    if (++lines % LINES_PER_CHUNK > 0) return;
    chunks.push(encoder.encode(text));
    text = "";
  };

  let header;
  if ("blockStarts" in data) {
    data.forEach((row, column, value) => {
      if (!symmetric || column <= row) add(`${row + 1} ${column + 1} ${value}`);
    });
    header = `coordinate real ${symmetric ? "symmetric" : "general"}\n${data.size} ${data.size} ${lines}`;
  } else {
    for (const value of data) add(`${value}`);
    header = `array real general\n${data.length} 1`;
  }
  const parts = [encoder.encode(`%%MatrixMarket matrix ${header}\n`), ...chunks, encoder.encode(text)];
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}

/**
 * Reads a square matrix in coordinate format: real, integer or pattern; general, symmetric or skew-symmetric.
 *
 * @throws MatrixMarketError
 */
export function readMatrixMarket(file: string | Uint8Array): SparseMatrix {
  const lines = (typeof file === "string" ? file : new TextDecoder().decode(file)).trimEnd().split(/\r\n?|\n/);
  const banner =
    /^\s*%%MatrixMarket\s+matrix\s+coordinate\s+(real|integer|pattern)\s+(general|symmetric|skew-symmetric)\s*$/i;
  const [, field, symmetry] = banner.exec(lines[0].toLowerCase()) ?? [];
  if (!field)
    throw new MatrixMarketError('expected a banner such as "%%MatrixMarket matrix coordinate real general"', 1);

  let line = 1;
  const readNumbers = (count: number, what: string): number[] => {
    while (line < lines.length && /^\s*(%|$)/.test(lines[line])) line++;
    if (line === lines.length) throw new MatrixMarketError(`the file ends where ${what} should follow`, line);
    const numbers = lines[line++].trim().split(/\s+/).map(Number);
    if (numbers.length !== count || !numbers.every(Number.isFinite))
      throw new MatrixMarketError(`expected ${what}`, line);
    return numbers;
  };

  const [size, width, count] = readNumbers(3, "the numbers of rows, columns and entries");
  if (size !== width || ![size, count].every((n) => Number.isInteger(n) && n >= 0 && n < 2 ** 31)) {
    throw new MatrixMarketError(`expected a square matrix, found ${size} × ${width} with ${count} entries`, line);
  }
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let entry = 0; entry < count; entry++) {
    const [row, column, value = 1] =
      field === "pattern" ? readNumbers(2, "a row and a column") : readNumbers(3, "a row, a column and a value");
    if (![row, column].every((index) => Number.isInteger(index) && index >= 1 && index <= size)) {
      throw new MatrixMarketError(`(${row}, ${column}) is not inside a matrix of size ${size}`, line);
    }
    rows.push(row - 1);
    columns.push(column - 1);
    values.push(value);
    if (symmetry === "general" || row === column) continue;
    rows.push(column - 1);
    columns.push(row - 1);
    values.push(symmetry === "symmetric" ? value : -value);
  }
  const extra = lines.findIndex((text, index) => index >= line && /^\s*[^%\s]/.test(text));
  if (extra >= 0) throw new MatrixMarketError(`more than the ${count} entries that the file announces`, extra + 1);
  return SparseMatrix.fromTriplets(size, rows, columns, values);
}
