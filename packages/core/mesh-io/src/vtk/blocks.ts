// The encodings of a binary array of VTU.
import { BASE64 } from "../bytes.js";
import { unpackZlib } from "../inflate.js";
import type { Scanner } from "../scanner.js";
import { unpackLzma } from "./lzma.js";

/** Gives the next so many bytes. */
export type Stream = (count: number) => Uint8Array;

const PADDING = 64;
const DIGITS = new Int8Array(256).map((_, byte) => `${BASE64}=`.indexOf(String.fromCharCode(byte)));

export function rawStream(scanner: Scanner): Stream {
  return (count) =>
    scanner.bytes.subarray(scanner.position, (scanner.position += scanner.checkCount(count, "bytes", 1)));
}

/** Some programs encode an array's heading apart from its data, so padding may stand in the middle. */
export function base64Stream(scanner: Scanner): Stream {
  let buffer = 0;
  let bits = 0;
  return (count) => {
    const { bytes } = scanner;
    const result = new Uint8Array(scanner.checkCount(count, "bytes", 1));
    let at = scanner.position;
    for (let written = 0; written < count; at++) {
      const digit = DIGITS[bytes[at]];
      if (digit === PADDING) bits = 0;
      else if (digit >= 0) {
        buffer = (buffer << 6) | digit;
        if ((bits += 6) >= 8) result[written++] = buffer >> (bits -= 8);
      } else if (!(bytes[at] <= 32)) {
        scanner.position = at;
        throw scanner.unexpected(`${count - written} more bytes in base64`);
      }
    }
    scanner.position = at;
    return result;
  };
}

/** Each fills its target from a block, and returns whether that was sound and of the right size. */
export const DECOMPRESSORS = new Map([
  ["vtkZLibDataCompressor", unpackZlib],
  ["vtkLZ4DataCompressor", unpackLz4],
  ["vtkLZMADataCompressor", unpackLzma],
]);

/** Runs of literal bytes alternate with copies of earlier ones. */
function unpackLz4(block: Uint8Array, target: Uint8Array): boolean {
  let at = 0;
  let size = 0;
  const readLength = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more && at < block.length; more = block[at++] === 255) length += block[at];
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = readLength(token >> 4);
    if (size + literals > target.length) return false;
    for (const end = size + literals; size < end;) target[size++] = block[at++];
    if (at >= block.length) break;
    const distance = block[at++] + 256 * block[at++];
    const end = size + 4 + readLength(token & 15);
    if (!(distance > 0 && distance <= size) || end > target.length) return false;
    for (; size < end; size++) target[size] = target[size - distance];
  }
  return at === block.length && size === target.length;
}
