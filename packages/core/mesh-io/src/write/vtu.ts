import type { Mesh } from "@wgfem/mesh";
import { CELL_TYPES, NO_TAG, NONE, TAGGED_FACES, TAGS } from "../vtk/conventions.js";
import { cannotHold, elementsOf, outwardFaces, type Element } from "./elements.js";
import { dataArray, vtuFile, type Parts } from "./vtu-parts.js";

const QUADRATIC_TYPES: Readonly<Record<string, number>> = { line: 21, triangle: 22, quadrilateral: 23, polygon: 36 };

/** The cells, and then the tagged faces as cells of a lower dimension. */
export function writeGrid(mesh: Mesh): Uint8Array {
  const { points, cells, faces, order } = elementsOf(mesh, "VTU", 2);
  const groups = [mesh.regions, mesh.boundaries].flatMap((tags, i) =>
    tags.map((group) => ({ ...group, dimension: mesh.dimension - i })),
  );
  const odd = groups.find(({ tag }) => Math.abs(tag) >= 2 ** 31);
  if (odd) throw cannotHold("VTU", `tags as large as ${odd.tag}`, ["tags"]);
  const none = groups.reduce((least, { tag }) => Math.min(least, tag - 1), NO_TAG);
  // A region and a boundary may have one name, but two arrays may not.
  const named = new Map<string, number[]>(none === NO_TAG ? [] : [[NONE, [none]]]);
  for (const { tag, name, dimension } of groups)
    if (name) named.set(name, [...(named.get(name) ?? []), tag, dimension]);
  const fields = [...named].flatMap(([name, values]) => dataArray(name, Int32Array.from(values), 1, true));

  // meshio reads polyhedra only if there is nothing else, and their data only if they are sorted by size.
  const hasPolyhedra = cells.some(({ kind }) => kind === "polyhedron");
  const elements = hasPolyhedra ? cells.toSorted((a, b) => a.nodes.length - b.nodes.length) : [...cells, ...faces];
  if (hasPolyhedra && faces.length > 0) {
    const stream = faces.flatMap(({ tags, nodes }) => tags.flatMap((tag) => [tag, nodes.length, ...nodes]));
    fields.push(...dataArray(TAGGED_FACES, Int32Array.from(stream), 1, true));
  }
  const types = Uint8Array.from(elements, ({ kind }) =>
    hasPolyhedra ? CELL_TYPES.polyhedron : (order > 1 ? QUADRATIC_TYPES : CELL_TYPES)[kind],
  );
  // The base of VTK's wedge turns the other way.
  const nodesOf = ({ kind, nodes }: Element): readonly number[] =>
    kind === "prism" ? [0, 2, 1, 3, 5, 4].map((i) => nodes[i]) : nodes;
  const streamOf = ({ index }: Element): number[] => [
    mesh.facesOfCell(index).length,
    ...outwardFaces(mesh, index).flatMap((face) => [face.length, ...face]),
  ];
  const lists = [
    ...listArrays("connectivity", "offsets", elements.map(nodesOf)),
    ...dataArray("types", types),
    ...(hasPolyhedra ? listArrays("faces", "faceoffsets", elements.map(streamOf)) : []),
  ];
  return vtuFile(
    points,
    elements.length,
    lists,
    ["<CellData>\n", ...cellData(mesh, elements, none), "</CellData>\n"],
    fields,
  );
}

function listArrays(name: string, endsName: string, lists: (readonly number[])[]): Parts {
  let end = 0;
  const ends = Int32Array.from(lists, ({ length }) => (end += length));
  const items = new Int32Array(end);
  lists.forEach((list, i) => items.set(list, ends[i] - list.length));
  return [...dataArray(name, items), ...dataArray(endsName, ends)];
}

function cellData(mesh: Mesh, elements: Element[], none: number): Parts {
  const width = elements.reduce((most, { tags }) => Math.max(most, tags.length), 1);
  const tags = new Int32Array(width * elements.length).map(
    (_, at) => elements[Math.floor(at / width)].tags[at % width] ?? none,
  );
  const arrays = Array.from(mesh.cellArrays, ([name, { components, values }]) => {
    const padded = new Float64Array(components * elements.length).map((_, at) => {
      const { index, dimension } = elements[Math.floor(at / components)];
      return dimension === mesh.dimension ? values[components * index + (at % components)] : NaN;
    });
    return dataArray(name, padded, components);
  });
  return [...dataArray(TAGS, tags, width), ...arrays.flat()];
}
