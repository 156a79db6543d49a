import { readFile } from "node:fs/promises";
import type { Mesh } from "@wgfem/mesh";
import { MeshFileError } from "./error.js";
import { parseMesh } from "./read.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission to read it is denied",
};

/**
 * Reads a mesh file.
 *
 * @throws MeshFileError
 */
export async function readMesh(path: string | URL): Promise<Mesh> {
  const file = String(path);
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new MeshFileError(REASONS[error.code ?? ""] ?? error.message, { file });
  });
  return parseMesh(bytes, file);
}
