import { MeshFileError } from "./error.js";

/** How each format starts, after comments. The first that matches counts. */
const OPENINGS = {
  gmsh: /^\$(MeshFormat|Comments)/,
  vtu: /^<(\?xml|!--|VTKFile)/,
  medit: /^(MeshVersionFormatted|Dimension\s+\d)/i,
  off: /^(ST)?C?N?n?OFF\b/,
  fvca6: /^[ \t]*Volumes ?->|^[ \t]*(Nombre de|Number of) (sommets|vertices)/im,
  fvca5: /^vertices\s+\d/i,
  obj: /^(v|vn|vt|o|g|s|mtllib|usemtl)[ \t]/,
  triangle: /^\d+([ \t]+\d+){1,3}[ \t]*(#|\r?\n)/,
};

export type Format = keyof typeof OPENINGS | "vtk";

/** Files that are taken for meshes, with what to do about them. */
const OTHERS: [RegExp, string][] = [
  [/^\$(NOD|NOE)\b/, "this is Gmsh's format 1; save the mesh with -format msh41"],
  [/^(SetFactory|Point)\s*\(/m, "this is a geometry and not a mesh; Gmsh makes a .msh file from it with -2 or -3"],
  [/^version https:\/\/git-lfs/, "this is a pointer of Git LFS; fetch the file with git lfs pull"],
  [/^PK\p{Cc}/u, "this is a zip archive; unpack it first"],
  [/^$/, "the file is empty, so it has no cells"],
];

/** By the contents alone. */
export function formatOf(bytes: Uint8Array): Format {
  const head = new TextDecoder().decode(bytes.subarray(0, 1 << 16));
  // A binary Medit file starts with the number 1, in either byte order.
  if (["1,0,0,0", "0,0,0,1"].includes(bytes.subarray(0, 4).join())) return "medit";
  if (/^\s*# vtk DataFile/i.test(head)) return "vtk";
  const text = head.replace(/^[ \t]*#.*/gm, "").trimStart();
  const format = Object.entries(OPENINGS).find(([, opening]) => opening.test(text))?.[0];
  if (format) return format as Format;
  const reason =
    OTHERS.find(([opening]) => opening.test(text))?.[1] ??
    "expected a mesh in one of the formats Gmsh, VTK, VTU, Medit, Triangle, TetGen, OFF, OBJ, typ1, typ2, RF and FVCA6, " +
      `but found ${JSON.stringify(text.slice(0, 20))}`;
  throw new MeshFileError(reason, { line: 1 });
}
