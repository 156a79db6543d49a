import type { Mesh } from "@wgfem/mesh";
import { Scanner } from "../scanner.js";
import { Contents, type Sections } from "./contents.js";
import { toMesh } from "./to-mesh.js";
import { version2Sections } from "./version2.js";
import { version4Sections } from "./version4.js";

/** Reads Gmsh's formats 2.2 and 4.1, text or binary. */
export function readGmsh(bytes: Uint8Array): Mesh {
  const scanner = new Scanner(bytes);
  const contents = new Contents(scanner);
  let sections: Sections | undefined;
  let hasElements = false;

  while (scanner.hasMore()) {
    const start = scanner.position;
    const name = /^\$(\w+)$/.exec(scanner.line())?.[1];
    if (!sections && name !== "MeshFormat" && name !== "Comments") break;
    if (name === undefined) {
      scanner.position = start;
      throw scanner.unexpected("a section such as $Nodes");
    }
    if (name === "MeshFormat") sections = readFormat(contents);
    else if (name === "PhysicalNames") readNames(contents);
    else if (sections && Object.hasOwn(sections, name)) sections[name]();
    else scanner.seek(`$End${name}`);
    scanner.expect(`$End${name}`);
    hasElements ||= name === "Elements";
  }
  if (!sections) {
    const reason = bytes.length > 0 ? "this is not a Gmsh mesh, which starts with $MeshFormat" : "the file is empty";
    throw scanner.error(`${reason}; Gmsh makes a .msh file from a .geo file with -2 or -3`, 0);
  }
  if (!hasElements) throw scanner.unexpected("$Elements");
  return toMesh(contents);
}

function readFormat(contents: Contents): Sections {
  const { scanner } = contents;
  const version = scanner.number("the format's version");
  const isBinary = scanner.integer("0 for text or 1 for binary") === 1;
  const dataSize = scanner.integer("the data size");
  if (Math.floor(version) !== 2 && version !== 4.1) {
    throw scanner.error(`Gmsh format ${version} cannot be read; save the mesh with -format msh41 or -format msh22`);
  }
  if (isBinary) {
    if (dataSize !== 8 && (dataSize !== 4 || version < 4))
      throw scanner.error(`the data size is ${dataSize}, where 8 is expected`);
    scanner.line();
    scanner.binary = true;
    const one = scanner.int32("the byte order mark");
    if (one !== 1 && one !== 1 << 24)
      throw scanner.error("the byte order mark is damaged; was the file copied as text?");
    scanner.littleEndian = one === 1;
    if (version > 4) contents.sizeBytes = dataSize;
  }
  return version < 4 ? version2Sections(contents) : version4Sections(contents);
}

/** This section is text in a binary file too. */
function readNames({ scanner, names }: Contents): void {
  for (let left = scanner.integer("the number of names"); left > 0; left--) {
    const dimension = scanner.integer("a group's dimension");
    const tag = scanner.integer("a group's number");
    const name = scanner.line().replace(/^"(.*)"$/, "$1");
    if (name) names.push({ dimension, tag, name });
  }
}
