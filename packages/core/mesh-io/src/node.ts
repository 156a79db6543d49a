import { existsSync } from "node:fs";
import { open } from "node:fs/promises";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Mesh } from "@wgfem/mesh";
import { join } from "./bytes.js";
import { MeshFileError } from "./error.js";
import { formatOf, type Format } from "./formats.js";
import { checkLimit, withDefaults, type MeshLimits } from "./limits.js";
import { damagedGzip, inFile, isGzipped, recode, splitName, unpackingGuard, type Reader } from "./source.js";

/** A run loads only the reader that it needs. */
const READERS: Record<Format, () => Promise<Reader>> = {
  gmsh: async () => (await import("./gmsh/read.js")).readGmsh,
  vtk: async () => (await import("./vtk/legacy.js")).readVtk,
  vtu: async () => (await import("./vtk/vtu.js")).readVtu,
  medit: async () => (await import("./plain/medit.js")).readMedit,
  triangle: async () => (await import("./plain/triangle.js")).readTriangle,
  off: async () => (await import("./plain/surfaces.js")).readOff,
  obj: async () => (await import("./plain/surfaces.js")).readObj,
  fvca5: async () => (await import("./plain/fvca.js")).readFvca5,
  fvca6: async () => (await import("./plain/fvca.js")).readFvca6,
};

const COMPANIONS = ["node", "ele", "edge", "poly", "face"];

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission to read it is denied",
};

/** The options of `readMesh`. */
export interface ReadMeshOptions {
  /** Those left out keep their defaults. */
  readonly limits?: Partial<MeshLimits>;
}

/**
 * Reads a mesh file in any format that `parseMesh` takes, with the files beside it that belong to it.
 *
 * @throws MeshFileError if it cannot be opened, holds no valid mesh, or is past a limit.
 */
export async function readMesh(path: string | URL, options: ReadMeshOptions = {}): Promise<Mesh> {
  const file = typeof path === "string" ? path : fileURLToPath(path);
  try {
    const limits = withDefaults(options.limits);
    const bytes = await load(file, limits);
    const format = formatOf(bytes);
    const companions: Record<string, Uint8Array> = {};
    const [stem, own] = splitName(file);
    for (const extension of format === "triangle" ? COMPANIONS : []) {
      const other = [extension, `${extension}.gz`, extension.toUpperCase()]
        .map((end) => `${stem}.${end}`)
        .find(existsSync);
      if (other && extension !== own) companions[extension] = await load(other, limits);
    }
    return (await READERS[format]())({ bytes, file, companions, limits });
  } catch (error) {
    throw inFile(error, file);
  }
}

async function load(file: string, limits: MeshLimits): Promise<Uint8Array> {
  try {
    const bytes = await readWhole(file, limits);
    return recode(isGzipped(bytes) ? await gunzip(bytes, limits) : bytes);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw inFile(error, file);
    const isForeign = code === "ENOENT" && sep === "/" && /(^|\/)[a-z]:[\\/]/i.test(file);
    const advice = isForeign ? ". This is a path on a Windows drive; give one relative to the problem file" : "";
    throw new MeshFileError((REASONS[code] ?? message) + advice, { file });
  }
}

/** A pipe has no size, so the limit is also held as the bytes come. */
async function readWhole(file: string, limits: MeshLimits): Promise<Uint8Array> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    checkLimit(limits, "fileBytes", size);
    let bytes: Uint8Array = new Uint8Array(Math.max(size + 1, 1 << 16));
    for (let length = 0; ;) {
      const { bytesRead } = await handle.read(bytes, length, Math.min(bytes.length - length, 1 << 30));
      if (bytesRead === 0) return bytes.subarray(0, length);
      checkLimit(limits, "fileBytes", (length += bytesRead));
      if (length === bytes.length)
        bytes = join([bytes, new Uint8Array(Math.min(length, limits.fileBytes + 1 - length))]);
    }
  } finally {
    await handle.close();
  }
}

async function gunzip(bytes: Uint8Array, limits: MeshLimits): Promise<Uint8Array> {
  const stream = (await import("node:zlib")).createGunzip({ chunkSize: 1 << 20 });
  const guard = unpackingGuard(bytes, limits);
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of stream.end(bytes) as AsyncIterable<Uint8Array>) {
      guard((size += chunk.length), Math.max(1, stream.bytesWritten));
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof MeshFileError ? error : damagedGzip((error as Error).message, bytes.length);
  }
  return join(chunks);
}
