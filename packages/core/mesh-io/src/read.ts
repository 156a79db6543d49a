import { MeshError, type Mesh } from "@wgfem/mesh";
import { join } from "./bytes.js";
import { formatOf, type Format } from "./formats.js";
import { readGmsh } from "./gmsh/read.js";
import { gunzip } from "./inflate.js";
import { checkLimit, withDefaults, type MeshLimits } from "./limits.js";
import { readFvca5, readFvca6 } from "./plain/fvca.js";
import { readMedit } from "./plain/medit.js";
import { readObj, readOff } from "./plain/surfaces.js";
import { readTriangle } from "./plain/triangle.js";
import { damagedGzip, inFile, isGzipped, recode, unpackingGuard, type Reader } from "./source.js";
import { readVtk } from "./vtk/legacy.js";
import { readVtu } from "./vtk/vtu.js";

const READERS: Record<Format, Reader> = {
  gmsh: readGmsh,
  vtk: readVtk,
  vtu: readVtu,
  medit: readMedit,
  triangle: readTriangle,
  off: readOff,
  obj: readObj,
  fvca5: readFvca5,
  fvca6: readFvca6,
};

/** The options of `parseMesh`. */
export interface ParseMeshOptions {
  /** The file's name, for errors. */
  readonly name?: string;
  /** Those left out keep their defaults. */
  readonly limits?: Partial<MeshLimits>;
  /** The contents of the files beside a .node file, by extension: its `ele`, and perhaps its `edge`, `poly` or `face`. */
  readonly companions?: Readonly<Record<string, Uint8Array | string>>;
}

/**
 * Reads the contents of a mesh file, which may be gzipped. The format is told from the contents: Gmsh, VTK, VTU, Medit,
 * Triangle, TetGen, OFF, OBJ, typ1, typ2, RF or FVCA6.
 *
 * @throws MeshFileError if they hold no valid mesh, or are past a limit.
 */
export function parseMesh(contents: Uint8Array | string, options: ParseMeshOptions = {}): Mesh {
  const { name: file } = options;
  try {
    const limits = withDefaults(options.limits);
    const bytes = unpack(contents, limits);
    const companions = Object.entries(options.companions ?? {}).map(
      ([key, other]) => [key, unpack(other, limits)] as const,
    );
    return READERS[formatOf(bytes)]({ bytes, file, companions: Object.fromEntries(companions), limits });
  } catch (error) {
    throw inFile(error, file);
  }
}

function unpack(contents: Uint8Array | string, limits: MeshLimits): Uint8Array {
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  checkLimit(limits, "fileBytes", bytes.length);
  if (!isGzipped(bytes)) return recode(bytes);
  let chunks: Uint8Array[];
  try {
    chunks = gunzip(bytes, unpackingGuard(bytes, limits));
  } catch (error) {
    throw error instanceof MeshError ? error : damagedGzip((error as Error).message, bytes.length);
  }
  return recode(join(chunks));
}
