import { MeshError, type Mesh } from "@wgfem/mesh";
import { MeshFileError } from "./error.js";
import { checkLimit, type MeshLimits } from "./limits.js";

/** A mesh file, unpacked. */
export interface Source {
  readonly bytes: Uint8Array;
  readonly file?: string;
  /** For the formats that take several files, the others of the same stem, by extension. */
  readonly companions: Readonly<Partial<Record<string, Uint8Array>>>;
  readonly limits: MeshLimits;
}

export type Reader = (source: Source) => Mesh;

/** The error as one of this file, if it is about a mesh. */
export function inFile(error: unknown, file: string | undefined): unknown {
  if (error instanceof MeshFileError)
    return new MeshFileError(error.reason, { ...error.place, file: error.place.file ?? file }, error.cell);
  return error instanceof MeshError ? new MeshFileError(error.message, { file }, error.cell) : error;
}

export function isGzipped(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** So much is unpacked before a file is judged by other signs than its size so far. */
const TRIAL_BYTES = 3e7;
/** No mesh packs this well. */
const PADDING_RATIO = 200;

/**
 * Watches a gzipped file unpack, and throws as soon as it is seen to be past the limit. A file ends with its size,
 * but only modulo 2³², and not if it is cut off or made of several. Nothing packs better than 1032 to 1.
 */
export function unpackingGuard(bytes: Uint8Array, limits: MeshLimits): (unpacked: number, read: number) => void {
  const last = bytes.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  const stated = last <= 1032 * bytes.length ? last : 0;
  return (unpacked, read) => {
    const projected = unpacked > PADDING_RATIO * read ? (unpacked / read) * bytes.length : 0;
    checkLimit(limits, "unpackedBytes", unpacked > TRIAL_BYTES ? Math.max(unpacked, stated, projected) : unpacked);
  };
}

export function damagedGzip(reason: string, length: number): MeshFileError {
  return new MeshFileError(`expected gzipped data up to byte ${length}, but they are damaged or cut off (${reason})`);
}

/** Text in UTF-16, or with bare carriage returns, as plain UTF-8. Anything else stays as it is. */
export function recode(bytes: Uint8Array): Uint8Array {
  const mark = 256 * bytes[0] + bytes[1];
  if (mark === 0xfffe || mark === 0xfeff)
    return recode(new TextEncoder().encode(new TextDecoder(mark === 0xfffe ? "utf-16le" : "utf-16be").decode(bytes)));
  const head = bytes.subarray(0, 4096);
  const hasReturns = head.includes(13) && !head.includes(10) && !head.includes(0);
  return hasReturns ? bytes.map((byte) => (byte === 13 ? 10 : byte)) : bytes;
}

/** A file's name without .gz, as its stem and its extension. */
export function splitName(file = ""): [stem: string, extension: string] {
  const [, stem, extension = ""] = /^(.*?)(?:\.(\w+))?$/s.exec(file.replace(/\.gz$/i, ""))!;
  return [stem, extension.toLowerCase()];
}
