import type { Mesh } from "@wgfem/mesh";
import { Draft, LINE, POLYGON, type Shape } from "../draft/draft.js";
import { toMesh } from "../draft/to-mesh.js";
import { Scanner } from "../scanner.js";
import type { Source } from "../source.js";

const CURVED: Shape = { dimension: 2, edgeNodes: 1 };

/** For each kind of element: its code in a binary file, its shape, its nodes, and how many of those are kept. */
const ELEMENTS = new Map<string, [code: number, shape: Shape, nodes: number, kept: number]>([
  ["edges", [5, LINE, 2, 2]],
  ["triangles", [6, POLYGON, 3, 3]],
  ["quadrilaterals", [7, POLYGON, 4, 4]],
  ["tetrahedra", [8, { dimension: 3, solid: "tetrahedron" }, 4, 4]],
  ["prisms", [9, { dimension: 3, solid: "prism" }, 6, 6]],
  ["hexahedra", [10, { dimension: 3, solid: "hexahedron" }, 8, 8]],
  ["pyramids", [49, { dimension: 3, solid: "pyramid" }, 5, 5]],
  ["edgesp2", [25, LINE, 3, 2]],
  ["trianglesp2", [24, CURVED, 6, 6]],
  ["quadrilateralsq2", [27, CURVED, 9, 8]],
  ["tetrahedrap2", [30, { dimension: 3, solid: "tetrahedron" }, 10, 4]],
  ["hexahedraq2", [33, { dimension: 3, solid: "hexahedron" }, 27, 8]],
]);
const SYNONYMS = new Map([
  ["quadrangles", "quadrilaterals"],
  ["pentahedra", "prisms"],
  ["tetrahedrons", "tetrahedra"],
  ["hexaedra", "hexahedra"],
]);
const KEYWORDS = new Map([
  [3, "dimension"],
  [4, "vertices"],
  [54, "end"],
  ...Array.from(ELEMENTS, ([keyword, [code]]) => [code, keyword] as const),
]);

/** Reads Medit's .mesh and .meshb. The reference numbers of the elements are their tags. */
export function readMedit({ bytes, limits }: Source): Mesh {
  const scanner = new Scanner(bytes, "comments");
  const draft = new Draft(scanner, limits);
  draft.repeatsForTags = true;
  scanner.binary = bytes[0] <= 1;
  scanner.littleEndian = bytes[0] === 1;
  // Version 2 widens the reals, 3 the positions, and 4 the integers.
  const version = scanner.binary ? (scanner.int32("the mark"), scanner.int32("the version")) : 0;
  if (scanner.binary && !(version >= 1 && version <= 4))
    throw scanner.error(`expected a version from 1 to 4, but found ${version}`);
  const integer = (what: string): number =>
    version === 0 ? scanner.integer(what) : version < 4 ? scanner.int32(what) : scanner.int64(what);
  const real = (what: string): number =>
    version === 0 ? scanner.number(what) : version < 2 ? scanner.float32(what) : scanner.float64(what);
  const count = (items: string): number => scanner.checkCount(integer(`the number of ${items}`), items, 2);

  for (let dimension = 3; scanner.binary || scanner.hasMore();) {
    if (!scanner.binary && scanner.atNumber()) throw scanner.unexpected("a keyword such as Vertices");
    const keyword = scanner.binary ? KEYWORDS.get(scanner.int32("a keyword")) : scanner.word("a keyword").toLowerCase();
    if (keyword === "end") return toMesh(draft);
    const next = version === 0 ? 0 : version < 3 ? scanner.int32("a position") : scanner.int64("a position");
    const kind = ELEMENTS.get(SYNONYMS.get(keyword!) ?? keyword!);
    if (keyword === "dimension") {
      dimension = scanner.binary ? scanner.int32("the dimension") : scanner.integer("the dimension");
      if (dimension !== 2 && dimension !== 3)
        throw scanner.error(`expected the dimension 2 or 3, but found ${dimension}`);
    } else if (keyword === "vertices") {
      for (let left = count("vertices"); left > 0; left--) {
        for (let axis = 0; axis < 3; axis++) draft.addCoordinate(axis < dimension ? real("a vertex's coordinate") : 0);
        integer("a vertex's reference");
      }
    } else if (kind) {
      const [, shape, nodes, kept] = kind;
      for (let label = 1, last = count(keyword!); label <= last; label++) {
        for (let i = 0; i < nodes; i++) {
          const node = integer("an element's vertex");
          if (i < kept) draft.nodes.push(node - 1);
        }
        draft.addElement(shape, label, draft.only(integer("an element's reference")));
      }
    } else if (scanner.binary) {
      if (next < scanner.position) throw scanner.error(`expected the position of the next keyword, but found ${next}`);
      scanner.position = Math.min(next, bytes.length);
    } else if (/^(tri|quad|tet|hex|pri|pyr)\w+[pq]\d$/.test(keyword!)) {
      throw scanner.error(`${keyword} cannot be read; save the mesh at order 1, or in Gmsh's format`);
    } else {
      do scanner.skipLine();
      while (scanner.atNumber());
    }
  }
  // Some programs leave End out.
  if (bytes.at(-1)! > 32)
    draft.warnings.push("The mesh file stops within a line and has no End, so it may be cut off.");
  return toMesh(draft);
}
