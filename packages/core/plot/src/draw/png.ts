import { zlibSync } from "fflate";

const CRC_TABLE = new Uint32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

/** A chunk, as a string of bytes. */
function chunk(name: string, data: ArrayLike<number>): string {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set([...bigEndian(data.length), ...new TextEncoder().encode(name)]);
  bytes.set(data, 8);
  let crc = ~0;
  for (let at = 4; at < data.length + 8; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  bytes.set(bigEndian(~crc), data.length + 8);
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

/** A PNG as a data URL. The palette has at most 256 colors, each as red, green, blue and opacity. */
export function pngUrl(
  columns: number,
  rows: number,
  palette: number[][],
  indexAt: (column: number, row: number) => number,
): string {
  // Each row starts with its filter, which is none.
  const lines = new Uint8Array((columns + 1) * rows);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) lines[row * (columns + 1) + column + 1] = indexAt(column, row);
  const chunks = [
    chunk("IHDR", [...bigEndian(columns), ...bigEndian(rows), 8, 3, 0, 0, 0]),
    chunk(
      "PLTE",
      palette.flatMap((color) => color.slice(0, 3)),
    ),
    chunk(
      "tRNS",
      palette.map((color) => color[3]),
    ),
    chunk("IDAT", zlibSync(lines, { level: 4 })),
    chunk("IEND", []),
  ];
  return `data:image/png;base64,${btoa(`\x89PNG\r\n\x1a\n${chunks.join("")}`)}`;
}
