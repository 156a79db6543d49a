import { MeshError, type Mesh } from "@wgfem/mesh";
import { MeshFileError } from "./error.js";
import { readGmsh } from "./gmsh/read.js";

/**
 * Reads the contents of a mesh file. `file` names it in messages.
 *
 * @throws MeshFileError
 */
export function parseMesh(contents: Uint8Array | string, file?: string): Mesh {
  try {
    return readGmsh(typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  } catch (error) {
    if (error instanceof MeshFileError) throw new MeshFileError(error.reason, { ...error.place, file }, error.cell);
    throw error instanceof MeshError ? new MeshFileError(error.message, { file }, error.cell) : error;
  }
}
