import type { CellArray } from "@wgfem/mesh";
import type { Solid } from "@wgfem/mesh/internal";
import { LINE, POLYGON, POLYHEDRON, type Draft, type Shape } from "../draft/draft.js";
import { MARKERS, NO_TAG, NONE, TAGGED_FACES, TAGS } from "./conventions.js";

/** What both forms of VTK hold. Cell i has the points `connectivity[ends[i − 1] … ends[i]]`. */
export interface Grid {
  readonly points: Float64Array;
  readonly types: ArrayLike<number>;
  readonly ends: ArrayLike<number>;
  readonly connectivity: Float64Array;
  /** For a polyhedron: the number of faces, and for each a count and its points. */
  readonly facesOf?: (cell: number) => ArrayLike<number>;
  readonly arrays: ReadonlyMap<string, CellArray>;
}

/** The types of all orders whose corners come first. */
const SOLIDS: [Solid, corners: number, types: number[]][] = [
  ["tetrahedron", 4, [10, 24, 71, 78]],
  ["hexahedron", 8, [12, 25, 29, 33, 72, 79]],
  ["prism", 6, [13, 26, 31, 32, 73, 80]],
  ["pyramid", 5, [14, 27, 37, 74]],
];

const CURVED: Shape = { dimension: 2, edgeNodes: 1 };
const range = (length: number, from = 0): number[] => Array.from({ length }, (_, i) => from + i);

/** The elements that stand for a cell of so many points, each with the places of its nodes among those. */
function elementsOf(type: number, count: number): [Shape, number[]][] | undefined {
  const [solid, corners] = SOLIDS.find(([, , types]) => types.includes(type)) ?? [];
  if (solid) return [[{ dimension: 3, solid }, range(corners!)]];
  if ([0, 1, 2].includes(type)) return [];
  if ([3, 21, 35, 68, 75].includes(type)) return [[LINE, [0, 1]]];
  if (type === 4) return range(Math.max(0, count - 1)).map((i) => [LINE, [i, i + 1]]);
  if (type === 5 || type === 7 || type === 9 || type === 30)
    return [[POLYGON, range(type === 7 ? count : type === 5 ? 3 : 4)]];
  if (type === 6) return range(Math.max(0, count - 2)).map((i) => [POLYGON, range(3, i)]);
  if (type === 8) return [[POLYGON, [0, 1, 3, 2]]];
  if (type === 11) return [[{ dimension: 3, solid: "hexahedron" }, [0, 1, 3, 2, 4, 5, 7, 6]]];
  if ([22, 34, 23, 28, 36].includes(type))
    return [[CURVED, range(type === 36 ? count : type === 22 || type === 34 ? 6 : 8)]];
  if (type === 69) {
    const order = count === 7 ? 2 : (Math.sqrt(8 * count + 1) - 3) / 2;
    return Number.isInteger(order) && order >= 1 && order <= 10
      ? [[{ dimension: 2, edgeNodes: order - 1 }, range(3 * order)]]
      : undefined;
  }
  if (type === 70) {
    const inner = Math.sqrt(count) - 2;
    if (!Number.isInteger(inner) || inner < 0 || inner > 9) return undefined;
    // The last two edges of a Lagrange quadrilateral run against its turn.
    const edges = range(4).flatMap((edge) =>
      range(inner).map((i) => 4 + edge * inner + (edge < 2 ? i : inner - 1 - i)),
    );
    return [[{ dimension: 2, edgeNodes: inner }, [...range(4), ...edges]]];
  }
  return undefined;
}

function prismFaces(points: Float64Array, sides: number): number[] {
  const walls = range(sides).map((i) => [i, (i + 1) % sides, sides + ((i + 1) % sides), sides + i]);
  return [
    sides + 2,
    ...[range(sides), range(sides, sides), ...walls].flatMap((face) => [face.length, ...face.map((i) => points[i])]),
  ];
}

/** Adds the pieces of a file. Its faults are put down to the scanner's position. */
export function addGrids(draft: Draft, grids: readonly Grid[], fields: ReadonlyMap<string, Float64Array>): void {
  const firstCells = [0];
  for (const grid of grids) {
    addGrid(draft, grid, firstCells.at(-1)!, markersOf(draft, grid.arrays, fields.get(NONE)?.[0]));
    firstCells.push(firstCells.at(-1)! + grid.types.length);
  }
  for (const [name, { components }] of grids[0]?.arrays ?? []) {
    if (name === TAGS || grids.some(({ arrays }) => arrays.get(name)?.components !== components)) continue;
    const pieces = grids.map(({ arrays }) => arrays.get(name)!.values);
    const at = (label: number, component: number): number => {
      const piece = firstCells.findLastIndex((first) => first <= label);
      return pieces[piece][components * (label - firstCells[piece]) + component];
    };
    draft.arrays.set(name, { components, at });
  }

  const faces = fields.get(TAGGED_FACES) ?? [];
  for (let at = 0; at < faces.length; at += 2 + faces[at + 1]) {
    if (!fits(faces, at + 1) || !Number.isInteger(faces[at]))
      throw draft.scanner.error(`expected tags, counts and points in ${TAGGED_FACES}`);
    for (let i = 0; i < faces[at + 1]; i++) draft.nodes.push(faces[at + 2 + i]);
    draft.addElement(POLYGON, at, draft.only(faces[at]));
  }
  // As in meshio, field data of a tag and a dimension give that tag a name.
  if (!grids.some(({ arrays }) => arrays.has(TAGS) || arrays.has(MARKERS[0]))) return;
  for (const [name, pairs] of fields) {
    if (name === TAGGED_FACES || pairs.length % 2 > 0 || !pairs.every(Number.isInteger)) continue;
    for (let at = 0; at < pairs.length; at += 2) draft.names.push({ name, tag: pairs[at], dimension: pairs[at + 1] });
  }
}

/** Whether a list holds a count at an index, and so many items after it. */
function fits(list: ArrayLike<number>, at: number): boolean {
  return Number.isInteger(list[at]) && list[at] >= 0 && at + list[at] < list.length;
}

function addGrid(
  draft: Draft,
  { points, types, ends, connectivity, facesOf }: Grid,
  firstCell: number,
  tagsOf: Markers,
): void {
  const base = draft.nodeCount;
  for (const coordinate of points) draft.addCoordinate(coordinate);
  const fault = (cell: number, reason: string): Error => draft.scanner.error(`cell ${firstCell + cell} ${reason}`);
  const known = new Map<number, ReturnType<typeof elementsOf>>();
  for (let cell = 0; cell < types.length; cell++) {
    const type = types[cell];
    const start = cell > 0 ? ends[cell - 1] : 0;
    const count = ends[cell] - start;
    if (!Number.isInteger(count) || count < 0 || ends[cell] > connectivity.length)
      throw fault(cell, "has an offset outside the list of points");
    if (type === 42 || type === 15 || type === 16) {
      const own = connectivity.subarray(start, start + count);
      const stream = type === 42 ? (facesOf?.(cell) ?? own) : prismFaces(own, type - 10);
      for (let at = 1, left = stream[0]; left > 0; left--, at += 1 + stream[at]) {
        if (!fits(stream, at)) throw fault(cell, "is a polyhedron whose list of faces ends too soon");
        draft.addFace(range(stream[at], at + 1).map((i) => base + stream[i]));
      }
      draft.addElement(POLYHEDRON, firstCell + cell, tagsOf(cell));
      continue;
    }
    const key = 256 * count + type;
    if (!known.has(key)) known.set(key, elementsOf(type, count));
    const elements = known.get(key);
    if (!elements) throw fault(cell, `has the VTK type ${type} with ${count} points, which cannot be read`);
    for (const [shape, places] of elements) {
      for (const place of places) {
        if (place >= count) throw fault(cell, `has only ${count} points, too few for its VTK type ${type}`);
        draft.nodes.push(base + connectivity[start + place]);
      }
      draft.addElement(shape, firstCell + cell, tagsOf(cell));
    }
  }
}

type Markers = (cell: number) => readonly number[] | undefined;

function markersOf(draft: Draft, arrays: Grid["arrays"], noTag = NO_TAG): Markers {
  const names = [...arrays.keys()];
  const name = [TAGS, ...MARKERS]
    .flatMap((marker) => names.filter((candidate) => candidate.toLowerCase() === marker))
    .find(
      (candidate) =>
        arrays.get(candidate)!.values.every(Number.isSafeInteger) &&
        (candidate === TAGS || arrays.get(candidate)!.components === 1),
    );
  if (name === undefined) return () => undefined;
  const { components, values } = arrays.get(name)!;
  // From a Gmsh file of format 2, meshio takes an element once for each of its groups.
  draft.repeatsForTags ||= name === MARKERS[0];
  const none = name === MARKERS[0] ? 0 : noTag;
  // The sign of one of Gmsh's groups gives an orientation.
  const tagOf = /^(gmsh:physical|cellentityids)$/i.test(name) ? Math.abs : Number;
  if (components === 1) return (cell) => (values[cell] === none ? undefined : draft.only(tagOf(values[cell])));
  return (cell) => [...values.subarray(components * cell, components * (cell + 1))].filter((tag) => tag !== none);
}
