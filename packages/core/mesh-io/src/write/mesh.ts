import type { Mesh } from "@wgfem/mesh";
import { withoutAnnotations } from "@wgfem/mesh/internal";
import { cannotHold } from "./elements.js";
import { writeGmsh } from "./gmsh.js";
import { Lines } from "./lines.js";
import { writeGrid } from "./vtu.js";

/** The formats that `writeMesh` writes. `gmsh` is 4.1 as text, and `typ2` holds only polygons. */
export type WrittenFormat = "vtu" | "gmsh" | "typ2";

const WRITERS: Record<WrittenFormat, (mesh: Mesh) => Uint8Array> = { vtu: writeGrid, gmsh: writeGmsh, typ2: writeTyp2 };

/** The options of `writeMesh`. */
export interface WriteMeshOptions {
  /** What to leave out, rather than be refused by a format that cannot hold it. */
  readonly drop?: readonly ("tags" | "arrays" | "curves")[];
}

/**
 * The bytes of a mesh file, with the mesh's tags, cell arrays and curved edges.
 *
 * @throws MeshError if the format cannot hold the mesh.
 */
export function writeMesh(mesh: Mesh, format: WrittenFormat, options: WriteMeshOptions = {}): Uint8Array {
  if (!Object.hasOwn(WRITERS, format))
    throw new RangeError(`format must be one of ${Object.keys(WRITERS).join(", ")}.`);
  return WRITERS[format](withoutAnnotations(mesh, options.drop ?? []));
}

function writeTyp2(mesh: Mesh): Uint8Array {
  if (mesh.dimension !== 2) throw cannotHold("typ2", "a 3D mesh; write VTU");
  const counts = {
    tags: mesh.regions.length + mesh.boundaries.length,
    arrays: mesh.cellArrays.size,
    curves: mesh.curves.size,
  };
  const present = (["tags", "arrays", "curves"] as const).filter((kind) => counts[kind] > 0);
  if (present.length > 0) throw cannotHold("typ2", `the mesh's ${present.join(" and ")}`, present);
  const lines = new Lines();
  lines.add(`Vertices\n${mesh.vertexCount}`);
  for (let at = 0; at < mesh.vertices.length; at += 3) lines.add(mesh.vertices[at], mesh.vertices[at + 1]);
  lines.add(`cells\n${mesh.cellCount}`);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const corners = mesh.verticesOfCell(cell);
    lines.add(corners.length, ...corners.map((vertex) => vertex + 1));
  }
  return lines.toBytes();
}
