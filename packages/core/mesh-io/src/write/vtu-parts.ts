import { BASE64, join } from "../bytes.js";

type Values = Float64Array | Int32Array | Uint8Array;
export type Parts = (string | Uint8Array)[];

/** A file of one piece. `cells` and `data` are its arrays of that name, and the sections after them. */
export function vtuFile(
  points: Float64Array,
  cellCount: number,
  cells: Parts,
  data: Parts,
  fields: Parts = [],
): Uint8Array {
  return join([
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n<UnstructuredGrid>\n',
    ...(fields.length > 0 ? ["<FieldData>\n", ...fields, "</FieldData>\n"] : []),
    `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cellCount}">\n<Points>\n`,
    ...dataArray("Points", points, 3),
    "</Points>\n<Cells>\n",
    ...cells,
    "</Cells>\n",
    ...data,
    "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
  ]);
}

/** An array of field data must state its length. */
export function dataArray(name: string, values: Values, components = 1, isField = false): Parts {
  const type = values instanceof Float64Array ? "Float64" : values instanceof Int32Array ? "Int32" : "UInt8";
  const block = new Uint8Array(8 + values.byteLength);
  new DataView(block.buffer).setBigUint64(0, BigInt(values.byteLength), true);
  block.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 8);
  const size = isField
    ? ` NumberOfTuples="${values.length}"`
    : components > 1
      ? ` NumberOfComponents="${components}"`
      : "";
  return [
    `<DataArray type="${type}" Name="${escapeXml(name)}"${size} format="binary">\n`,
    base64(block),
    "\n</DataArray>\n",
  ];
}

/** As bytes, since a large array would be longer than the longest string. */
function base64(bytes: Uint8Array): Uint8Array {
  const alphabet = new TextEncoder().encode(BASE64);
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const triple = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = alphabet[(triple >> shift) & 63];
  }
  return text.fill("=".charCodeAt(0), Math.ceil((4 * bytes.length) / 3));
}

/** XML has no way to hold most control codes. */
export function escapeXml(text: string): string {
  return text
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\ufffe\uffff]/gu, "\ufffd");
}
