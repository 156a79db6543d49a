// Triangle, TetGen and RF keep a mesh in a .node file and an .ele file. Each row starts with its number.
import type { Mesh } from "@wgfem/mesh";
import { Draft, LINE, POLYGON, POLYHEDRON, type Shape } from "../draft/draft.js";
import { Rows } from "../draft/rows.js";
import { toMesh } from "../draft/to-mesh.js";
import { MeshFileError } from "../error.js";
import { Scanner } from "../scanner.js";
import { splitName, type Source } from "../source.js";

const TETRAHEDRON: Shape = { dimension: 3, solid: "tetrahedron" };

export function readTriangle({ bytes, file, companions, limits }: Source): Mesh {
  const [stem, extension] = splitName(file);
  const own = ["ele", "edge", "poly", "face"].includes(extension) ? extension : "node";
  const open = (part: string): Scanner | undefined => {
    if (part === own) return new Scanner(bytes, "comments", file);
    return companions[part] && new Scanner(companions[part], "comments", `${stem}.${part}`);
  };
  const [nodes, cells] = ["node", "ele"].map((part) => {
    const scanner = open(part);
    if (scanner) return scanner;
    throw new MeshFileError(
      `this starts as a file of Triangle, TetGen or RF does, but there is no ${stem}.${part} beside it`,
    );
  });

  const draft = new Draft(nodes, limits);
  const dimension = readNodes(draft);
  draft.scanner = cells;
  const count = draft.readCellCount(2);
  const [nodesEach, attributes = 0] = restOfHeading(cells);
  if (nodesEach === 0) readPolyhedra(draft, count);
  else readSimplices(draft, count, dimension, nodesEach, attributes);

  const faces = dimension === 3 ? open("face") : (open("edge") ?? segmentsOf(open("poly")));
  if (faces && nodesEach > 0) {
    draft.scanner = faces;
    readMarkers(draft, dimension, nodesEach === 10 ? 3 : 0);
    draft.scanner = cells;
  }
  return toMesh(draft);
}

function restOfHeading(scanner: Scanner): number[] {
  const numbers = [];
  while (scanner.lineHasMore()) numbers.push(scanner.integer("a number of the heading"));
  return numbers;
}

/** Returns the dimension. */
function readNodes(draft: Draft): number {
  const { scanner } = draft;
  const count = scanner.count("nodes");
  const [dimension] = restOfHeading(scanner);
  if (dimension !== 2 && dimension !== 3)
    throw scanner.error("expected the dimension, 2 or 3, after the number of nodes");
  for (let i = 0; i < count; i++, scanner.skipLine()) {
    draft.numberNode(scanner.integer("a node's number"));
    draft.readPoint(dimension);
  }
  return dimension;
}

function readNumbered(draft: Draft, count: number, label: number): void {
  for (let i = 0; i < count; i++) draft.addNumbered(draft.scanner.integer("an element's node"), label);
}

/** The attributes are the cell array `attribute`. The first is also the tag, if it is a whole number throughout. */
function readSimplices(draft: Draft, count: number, dimension: number, nodesEach: number, attributes: number): void {
  const { scanner } = draft;
  const sizes = dimension === 2 ? [3, 6] : [4, 10];
  if (!sizes.includes(nodesEach)) throw scanner.error(`expected ${sizes.join(" or ")} nodes for each element`);
  const rows = new Rows(scanner.checkCount(attributes, "attributes", 2), scanner.bytes.length);
  for (let i = 0; i < count; i++, scanner.skipLine()) {
    const label = scanner.integer("an element's number");
    readNumbered(draft, dimension + 1, label);
    for (let j = dimension + 1; j < nodesEach; j++) scanner.integer("an element's node");
    if (attributes > 0) rows.start(label);
    for (let j = 0; j < attributes; j++) rows.values.push(scanner.number("an element's attribute"));
    draft.addElement(
      dimension === 2 ? POLYGON : TETRAHEDRON,
      label,
      attributes > 0 ? draft.only(rows.at(label, 0)) : undefined,
    );
  }
  if (attributes === 0) return;
  draft.arrays.set("attribute", rows);
  if (!draft.runs.every(({ tags }) => Number.isSafeInteger(tags[0]))) for (const run of draft.runs) run.tags = [];
}

function readPolyhedra(draft: Draft, count: number): void {
  const { scanner } = draft;
  for (let i = 0; i < count; i++) {
    const label = scanner.integer("a cell's number");
    for (let left = scanner.count("faces"); left > 0; left--) {
      scanner.integer("a face's number");
      const corners = scanner.count("vertices of a face");
      draft.nodes.push(corners);
      readNumbered(draft, corners, label);
    }
    draft.addElement(POLYHEDRON, label);
  }
}

/** A .poly file that lists no nodes of its own goes on as an .edge file does. */
function segmentsOf(scanner: Scanner | undefined): Scanner | undefined {
  if (scanner?.integer("the number of nodes") !== 0) return undefined;
  scanner.skipLine();
  return scanner;
}

/** The marker 0 is none. */
function readMarkers(draft: Draft, dimension: number, furtherNodes: number): void {
  const { scanner } = draft;
  const count = scanner.count("faces");
  if (!restOfHeading(scanner)[0]) return;
  for (let i = 0; i < count; i++, scanner.skipLine()) {
    const label = scanner.integer("a face's number");
    readNumbered(draft, dimension, label);
    for (let j = 0; j < furtherNodes; j++) scanner.integer("a face's node");
    const marker = scanner.integer("a face's marker");
    draft.addElement(dimension === 2 ? LINE : POLYGON, label, marker ? draft.only(marker) : undefined);
  }
}
