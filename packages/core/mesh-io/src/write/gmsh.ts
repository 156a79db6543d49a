import type { Mesh, Tag } from "@wgfem/mesh";
import type { Annotation } from "@wgfem/mesh/internal";
import { cannotHold, elementsOf, type Element } from "./elements.js";
import { Lines } from "./lines.js";

const FORMAT = "Gmsh's format";

/** By kind and order. Polygons of a higher order have no node inside. */
const TYPES: Readonly<Partial<Record<Element["kind"], number[]>>> = {
  line: [1, 8, 26, 27, 28, 62, 63, 64, 65, 66],
  triangle: [2, 9, 20, 22, 24, 52, 53, 54, 55, 56],
  quadrilateral: [3, 16, 39, 40, 41, 57, 58, 59, 60, 61],
  tetrahedron: [4],
  hexahedron: [5],
  prism: [6],
  pyramid: [7],
};

/** The elements of one dimension that have the same tags, by type. */
type Entity = { tags: readonly number[]; blocks: Map<number, Element[]> };

/** Format 4.1, as text. */
export function writeGmsh(mesh: Mesh): Uint8Array {
  const { points, cells, faces, order } = elementsOf(mesh, FORMAT, TYPES.line!.length);
  const odd = cells.find(({ kind }) => !TYPES[kind]);
  if (odd) throw cannotHold(FORMAT, `${mesh.describeCell(odd.index)}, which is a general ${odd.kind}; write VTU`);
  const huge = [...mesh.regions, ...mesh.boundaries].find(({ tag }) => tag >= 2 ** 31);
  if (huge) throw cannotHold(FORMAT, `tags as large as ${huge.tag}`, ["tags"]);
  const levels = [
    { dimension: mesh.dimension - 1, groups: groupsOf(mesh.boundaries), entities: entitiesOf(faces, order) },
    { dimension: mesh.dimension, groups: groupsOf(mesh.regions), entities: entitiesOf(cells, order) },
  ];
  const lines = new Lines();
  const section = (name: string, write: () => void): void => {
    lines.add(`$${name}`);
    write();
    lines.add(`$End${name}`);
  };

  section("MeshFormat", () => lines.add("4.1 0 8"));
  const names = levels.flatMap(({ dimension, groups }) =>
    [...groups.values()].flatMap(({ tag, name }) =>
      name === null ? [] : [`${dimension} ${tag} ${quote(name, "tags")}`],
    ),
  );
  if (names.length > 0) section("PhysicalNames", () => lines.add([names.length, ...names].join("\n")));
  section("Entities", () => {
    const box = boxOf(points);
    // meshio needs a group on all entities or on none, and 0 stands for none.
    const none = mesh.regions.length + mesh.boundaries.length > 0 ? [0] : [];
    lines.add(
      ...[0, 1, 2, 3].map((wanted) => levels.find(({ dimension }) => dimension === wanted)?.entities.length ?? 0),
    );
    for (const { groups, entities } of levels) {
      entities.forEach(({ tags }, entity) => {
        const numbers = tags.length > 0 ? tags.map((tag) => groups.get(tag)!.tag) : none;
        lines.add(entity + 1, ...box, numbers.length, ...numbers, 0);
      });
    }
  });
  section("Nodes", () => {
    const count = points.length / 3;
    lines.add(`1 ${count} 1 ${count}\n${mesh.dimension} 1 0 ${count}`);
    for (let node = 1; node <= count; node++) lines.add(node);
    for (let at = 0; at < points.length; at += 3) lines.add(points[at], points[at + 1], points[at + 2]);
  });
  const blocks = levels.flatMap(({ dimension, entities }) =>
    entities.flatMap((entity, i) =>
      Array.from(entity.blocks, ([type, elements]) => ({
        heading: [dimension, i + 1, type, elements.length],
        elements,
      })),
    ),
  );
  const written = blocks.flatMap(({ elements }) => elements);
  // The blocks sort the cells by tag and kind. Their numbers keep their order.
  const faceLabels = new Map(faces.map((face, i) => [face, cells.length + i + 1]));
  const labelOf = (element: Element): number =>
    element.dimension === mesh.dimension ? element.index + 1 : faceLabels.get(element)!;
  section("Elements", () => {
    lines.add(blocks.length, written.length, 1, written.length);
    for (const { heading, elements } of blocks) {
      lines.add(...heading);
      for (const element of elements) lines.add(labelOf(element), ...element.nodes.map((node) => node + 1));
    }
  });
  // Gmsh has arrays of 1, 3 and 9 components. Any other is written as its components, under their names in formulas.
  for (const [name, { components, values }] of mesh.cellArrays) {
    const width = [3, 9].includes(components) ? components : 1;
    for (let first = 0; first < components; first += width) {
      section("ElementData", () => {
        lines.add(
          [1, quote(width < components ? `${name}_${first}` : name, "arrays"), 1, 0, 3, 0, width, written.length].join(
            "\n",
          ),
        );
        written.forEach((element) => {
          const { index, dimension } = element;
          const start = components * index + first;
          lines.add(
            labelOf(element),
            ...(dimension === mesh.dimension ? values.subarray(start, start + width) : new Float64Array(width)),
          );
        });
      });
    }
  }
  return lines.toBytes();
}

function quote(name: string, of: Annotation): string {
  if (/["\p{Cc}]/u.test(name))
    throw cannotHold(FORMAT, `names with a quote or a control code, as ${JSON.stringify(name)}`, [of]);
  return `"${name}"`;
}

/** Groups count from 1. Another tag gets a free number, and keeps its own as a name if it has none. */
function groupsOf(tags: readonly Tag[]): Map<number, Pick<Tag, "tag" | "name">> {
  let last = Math.max(0, tags.at(-1)?.tag ?? 0);
  return new Map(
    tags.map(({ tag, name }) => [tag, tag > 0 ? { tag, name } : { tag: ++last, name: name ?? String(tag) }]),
  );
}

function entitiesOf(elements: Element[], order: number): Entity[] {
  const entities = new Map<string, Entity>();
  for (const element of elements) {
    const key = element.tags.join();
    if (!entities.has(key)) entities.set(key, { tags: element.tags, blocks: new Map() });
    const { blocks } = entities.get(key)!;
    const type = TYPES[element.kind]![order - 1];
    if (!blocks.get(type)?.push(element)) blocks.set(type, [element]);
  }
  return [...entities.values()];
}

function boxOf(points: Float64Array): number[] {
  const box = [...points.subarray(0, 3), ...points.subarray(0, 3)];
  points.forEach((value, at) => {
    box[at % 3] = Math.min(box[at % 3], value);
    box[3 + (at % 3)] = Math.max(box[3 + (at % 3)], value);
  });
  return box;
}
