// The formats of the benchmarks of Finite Volumes for Complex Applications. They count from 1, and have no tags.
import type { Mesh } from "@wgfem/mesh";
import { Draft, POLYGON, POLYHEDRON } from "../draft/draft.js";
import { toMesh } from "../draft/to-mesh.js";
import { Scanner } from "../scanner.js";
import type { Source } from "../source.js";

/** The words up to the next number or the end of the line, in lower case and without spaces. */
function readHeading(scanner: Scanner): string {
  let heading = scanner.word("a heading");
  while (scanner.lineHasMore() && !/\d/.test(String.fromCharCode(scanner.bytes[scanner.position])))
    heading += scanner.word("a heading");
  return heading.toLowerCase();
}

/** typ1 has a section for each number of sides. typ2 has one, whose rows start with that number. */
export function readFvca5({ bytes, limits }: Source): Mesh {
  const scanner = new Scanner(bytes, "comments");
  const draft = new Draft(scanner, limits);
  readHeading(scanner);
  for (let left = scanner.count("vertices"); left > 0; left--) draft.readPoint(2);
  while (scanner.hasMore()) {
    if (scanner.atNumber()) throw scanner.unexpected("a heading such as cells or triangles");
    const heading = readHeading(scanner);
    if (/edges|cent(er|re)s/.test(heading)) break;
    const isTyp2 = /cells|volumes/.test(heading);
    for (let left = draft.readCellCount(2); left > 0; left--) {
      if (isTyp2) draft.readNodes(scanner.count("vertices of a cell"), 1);
      else {
        do draft.readNodes(1, 1);
        while (scanner.lineHasMore());
      }
      draft.addElement(POLYGON, draft.elementCount + 1);
    }
    if (isTyp2) break;
  }
  return toMesh(draft);
}

/** Its headings are French or English. */
export function readFvca6({ bytes, limits }: Source): Mesh {
  const scanner = new Scanner(bytes, "comments");
  const draft = new Draft(scanner, limits);
  const readRows = (count: number, what: string): { items: number[]; position: number }[] =>
    Array.from({ length: count }, () => ({
      items: Array.from({ length: scanner.count(what) }, () => scanner.integer(`one of the ${what}`) - 1),
      position: scanner.position,
    }));
  let cells, faces;
  while (draft.nodeCount === 0 || !cells || !faces) {
    if (!scanner.hasMore())
      throw scanner.unexpected(draft.nodeCount === 0 ? "Vertices" : cells ? "Faces->Vertices" : "Volumes->faces");
    const heading = scanner.atNumber() ? "" : readHeading(scanner);
    if (/^(sommets|vertices)$/.test(heading))
      for (let left = scanner.count("vertices"); left > 0; left--) draft.readPoint(3);
    else if (heading === "volumes->faces") cells = readRows(draft.readCellCount(2), "faces of a cell");
    else if (/^faces->(sommets|vertices)/.test(heading)) faces = readRows(scanner.count("faces"), "vertices of a face");
    else scanner.skipLine();
  }
  for (const { items, position } of cells) {
    scanner.position = position;
    for (const face of items) {
      if (!(face in faces)) throw scanner.error(`expected a face from 1 to ${faces.length}, but found ${face + 1}`);
      draft.addFace(faces[face].items);
    }
    draft.addElement(POLYHEDRON, draft.elementCount + 1);
  }
  return toMesh(draft);
}
