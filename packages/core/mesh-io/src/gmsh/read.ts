import type { Mesh } from "@wgfem/mesh";
import { Rows } from "../draft/rows.js";
import { toMesh } from "../draft/to-mesh.js";
import { Scanner } from "../scanner.js";
import type { Source } from "../source.js";
import { Contents, type Sections } from "./contents.js";
import { version2Sections } from "./version2.js";
import { version4Sections } from "./version4.js";

/** Reads Gmsh's formats 2.2, 4.0 and 4.1, text or binary. */
export function readGmsh({ bytes, limits }: Source): Mesh {
  const scanner = new Scanner(bytes);
  const contents = new Contents(scanner, limits);
  let sections: Sections | undefined;
  /** The bytes of each section of the mesh itself. */
  const read = new Map<string, Uint8Array>();

  while (scanner.hasMore()) {
    const start = scanner.position;
    const name = /^\$(\w+)$/.exec(scanner.line())?.[1];
    if (!sections && name !== "MeshFormat" && name !== "Comments") break;
    if (name === undefined) {
      scanner.position = start;
      throw scanner.unexpected("a section such as $Nodes");
    }
    // Gmsh writes the mesh again with each view that it appends.
    const earlier = read.get(name);
    if (earlier?.every((byte, i) => bytes[start + i] === byte)) {
      scanner.position = start + earlier.length;
      continue;
    }
    if (name === "MeshFormat") sections = readFormat(contents);
    else if (name === "PhysicalNames") readNames(contents);
    else if (name === "ElementData") readElementData(contents);
    else if (sections && Object.hasOwn(sections, name)) sections[name]();
    else scanner.seek(`$End${name}`);
    scanner.expect(`$End${name}`);
    if (name !== "ElementData") read.set(name, bytes.subarray(start, scanner.position));
  }
  if (!sections) throw scanner.error("expected $MeshFormat", 0);
  if (!read.has("Elements"))
    throw scanner.error("the file is cut off, or has no cells: it ends where $Elements should follow");
  if (contents.names.length > 0 && contents.runs.every(({ tags }) => tags.length === 0)) {
    contents.warnings.push(
      "The mesh names physical groups, but no element is in one. With -save_all, Gmsh keeps them only in -format msh41.",
    );
  }
  return toMesh(contents, ". Gmsh saves only what is in a physical group: add a Physical Surface or Physical Volume");
}

function readFormat(contents: Contents): Sections {
  const { scanner } = contents;
  const version = scanner.number("the format's version");
  const isBinary = scanner.integer("0 for text or 1 for binary") === 1;
  const dataSize = scanner.integer("the data size");
  if (Math.floor(version) !== 2 && version !== 4 && version !== 4.1) {
    throw scanner.error(`Gmsh format ${version} cannot be read; save the mesh with -format msh41 or -format msh22`);
  }
  scanner.binary = false;
  if (isBinary) {
    if (dataSize !== 8 && (dataSize !== 4 || version < 4))
      throw scanner.error(`the data size is ${dataSize}, where 8 is expected`);
    scanner.line();
    scanner.binary = true;
    const one = scanner.int32("the byte order mark");
    if (one !== 1 && one !== 1 << 24)
      throw scanner.error("the byte order mark is damaged; was the file copied as text?");
    scanner.littleEndian = one === 1;
    if (version >= 4) contents.sizeBytes = dataSize;
  }
  return version < 4 ? version2Sections(contents) : version4Sections(contents, version === 4);
}

/** This section is text in a binary file too. */
function readNames({ scanner, names }: Contents): void {
  for (let left = scanner.count("names"); left > 0; left--) {
    const dimension = scanner.integer("a group's dimension");
    const tag = scanner.integer("a group's number");
    const name = readString(scanner);
    if (name) names.push({ dimension, tag, name });
  }
}

function readString(scanner: Scanner): string {
  return scanner.line().replace(/^"(.*)"$/, "$1");
}

/** Its heading is text in a binary file too. A later time step replaces an earlier one, and a partition adds to it. */
function readElementData(contents: Contents): void {
  const { scanner } = contents;
  const readList = <Item>(items: string, read: () => Item): Item[] =>
    Array.from({ length: scanner.count(items) }, read);
  const [name = "data"] = readList("strings", () => (scanner.hasMore(), readString(scanner)));
  readList("times", () => scanner.number("a time"));
  const [, components, count] = readList("integer tags", () => scanner.integer("an integer tag"));
  if (!(components >= 1 && components <= 81))
    throw scanner.error("expected a time step, 1 to 81 components, and a count");
  scanner.skipLine();
  const earlier = contents.elementData.get(name);
  const rows = earlier?.components === components ? earlier : new Rows(components, scanner.bytes.length);
  for (let left = scanner.checkCount(count, "rows of data", 2 * components); left > 0; left--) {
    rows.start(contents.int("an element's number"));
    for (let i = 0; i < components; i++)
      rows.values.push(scanner.binary ? scanner.float64("a value") : scanner.datum("a value"));
  }
  contents.elementData.set(name, rows);
  contents.arrays.set(name, rows);
}
