// fflate checks no sums, so that is done here.
import { Gunzip, Unzlib } from "fflate";

/** So many packed bytes unpack to at most 17 MB. */
const STEP = 1 << 14;

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let sum = byte;
  for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  return sum;
});

function feed(stream: Gunzip | Unzlib, bytes: Uint8Array, onStep?: (read: number) => void): void {
  for (let at = 0; at < bytes.length; at += STEP) {
    stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    onStep?.(Math.min(at + STEP, bytes.length));
  }
}

/** Unpacks step by step, so that `guard` can stop it by throwing. A file may have several members. */
export function gunzip(bytes: Uint8Array, guard: (unpacked: number, read: number) => void): Uint8Array[] {
  const members: Uint8Array[][] = [[]];
  const ends: number[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    members.at(-1)!.push(chunk);
  });
  stream.onmember = (offset) => {
    ends.push(offset);
    members.push([]);
  };
  feed(stream, bytes, (read) => guard(size, read));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  members.forEach((chunks, member) => {
    const end = ends[member] ?? bytes.length;
    if (end < 18 || view.getInt32(end - 8, true) !== ~chunks.reduce(updateCrc, -1))
      throw new Error("incorrect data check");
  });
  return members.flat();
}

function updateCrc(sum: number, bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) sum = (sum >>> 8) ^ CRC_TABLE[(sum ^ bytes[at]) & 255];
  return sum;
}

/** Fills the target, and returns whether the data were sound and of the right size. */
export function unpackZlib(block: Uint8Array, target: Uint8Array): boolean {
  let size = 0;
  try {
    feed(new Unzlib((chunk) => target.set(chunk, (size += chunk.length) - chunk.length)), block);
  } catch {
    return false;
  }
  // The block ends with the Adler-32 sum.
  let low = 1;
  let high = 0;
  for (let i = 0; i < size; i++) {
    if ((low += target[i]) >= 65521) low -= 65521;
    if ((high += low) >= 65521) high -= 65521;
  }
  return size === target.length && block.subarray(-4).reduce((sum, byte) => 256 * sum + byte, 0) === 65536 * high + low;
}
