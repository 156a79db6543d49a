import type { Scanner } from "../scanner.js";

export interface NumberType {
  readonly size: number;
  readonly get: (view: DataView, at: number, littleEndian: boolean) => number;
}

/** Under the name in XML, and then those of the legacy format. */
const TYPES: [names: string, size: number, get: NumberType["get"]][] = [
  ["int8 char signed_char", 1, (view, at) => view.getInt8(at)],
  ["uint8 unsigned_char", 1, (view, at) => view.getUint8(at)],
  ["int16 short", 2, (view, at, little) => view.getInt16(at, little)],
  ["uint16 unsigned_short", 2, (view, at, little) => view.getUint16(at, little)],
  ["int32 int vtkidtype", 4, (view, at, little) => view.getInt32(at, little)],
  ["uint32 unsigned_int", 4, (view, at, little) => view.getUint32(at, little)],
  [
    "int64 uint64 long unsigned_long",
    8,
    (view, at, little) =>
      view.getUint32(at + (little ? 0 : 4), little) + 2 ** 32 * view.getInt32(at + (little ? 4 : 0), little),
  ],
  ["float32 float", 4, (view, at, little) => view.getFloat32(at, little)],
  ["float64 double", 8, (view, at, little) => view.getFloat64(at, little)],
];

export function numberType(name: string): NumberType | undefined {
  const key = name.toLowerCase().replace(/^vtktype/, "");
  const [, size, get] = TYPES.find(([names]) => names.split(" ").includes(key)) ?? [];
  return get && { size: size!, get };
}

export function decodeNumbers(bytes: Uint8Array, { size, get }: NumberType, littleEndian: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const values = new Float64Array(Math.floor(bytes.length / size));
  for (let i = 0; i < values.length; i++) values[i] = get(view, size * i, littleEndian);
  return values;
}

export function readNumbers(scanner: Scanner, count: number, items: string): Float64Array {
  const values = new Float64Array(scanner.checkCount(count, items, 2));
  const what = `one of the ${count} ${items}`;
  for (let i = 0; i < count; i++) values[i] = scanner.datum(what);
  return values;
}
