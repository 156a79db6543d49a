// A mesh as the elements of formats that know kinds of cells.
import { MeshError, type Mesh, type Tag } from "@wgfem/mesh";
import { pointOnEdge, type Annotation, type Solid } from "@wgfem/mesh/internal";

export interface Element {
  /** The cell or the face. */
  readonly index: number;
  readonly dimension: number;
  readonly kind: "line" | "triangle" | "quadrilateral" | "polygon" | Solid | "polyhedron";
  /** The corners in Gmsh's order, and then the nodes within each edge. */
  readonly nodes: readonly number[];
  readonly tags: readonly number[];
}

export interface Elements {
  /** The mesh's vertices, and then the nodes within edges. */
  readonly points: Float64Array;
  readonly cells: Element[];
  /** Those that have a tag. */
  readonly faces: Element[];
  /** That of the curved edges, or 1. */
  readonly order: number;
}

/** By the numbers of vertices and of faces. */
const SOLIDS: Readonly<Partial<Record<string, Solid>>> = {
  "5 5": "pyramid",
  "6 5": "prism",
  "8 6": "hexahedron",
};

export function cannotHold(format: string, what: string, droppable: readonly Annotation[] = []): MeshError {
  const advice = droppable.length > 0 ? `; --drop ${droppable.join()}, or the option drop, leaves them out` : "";
  return new MeshError(`${format} cannot hold ${what}${advice}`);
}

/** @throws MeshError if an edge is a curve above the highest order. */
export function elementsOf(mesh: Mesh, format: string, highestOrder: number): Elements {
  const order = [...mesh.curves.values()].reduce((most, { degree }) => Math.max(most, degree), 1);
  if (order > highestOrder) throw cannotHold(format, `curved edges of an order above ${highestOrder}`, ["curves"]);
  const inner = order - 1;
  const points = new Float64Array(3 * (mesh.vertexCount + inner * mesh.faceCount));
  points.set(mesh.vertices);
  for (let i = 0; i < inner * mesh.faceCount; i++) {
    const point = pointOnEdge(mesh, Math.floor(i / inner), ((i % inner) + 1) / order, [0, 0]);
    points.set(point.subarray(0, 2), 3 * (mesh.vertexCount + i));
  }
  const nodesWithin = (face: number, sense = 1): number[] =>
    Array.from({ length: inner }, (_, i) => mesh.vertexCount + inner * face + (sense > 0 ? i : inner - 1 - i));

  const cellTags = tagsOf(mesh.regions, mesh.cellCount);
  const cells = Array.from({ length: mesh.cellCount }, (_, index): Element => {
    const tags = cellTags[index];
    if (mesh.dimension === 3) {
      const { kind, nodes } = solidOf(mesh, index);
      return { index, dimension: 3, tags, kind, nodes };
    }
    const corners = mesh.verticesOfCell(index);
    const within = mesh.facesOfCell(index).flatMap((face) => nodesWithin(face, mesh.orientation(face, index)));
    return { index, dimension: 2, tags, kind: flatKind(corners), nodes: corners.concat(within) };
  });
  const faces = tagsOf(mesh.boundaries, mesh.faceCount).flatMap((tags, index): Element | [] => {
    if (tags.length === 0) return [];
    const corners = mesh.verticesOfFace(index);
    return {
      index,
      dimension: mesh.dimension - 1,
      tags,
      kind: flatKind(corners),
      nodes: [...corners, ...nodesWithin(index)],
    };
  });
  return { points, cells, faces, order };
}

/** The faces of a cell, each turning so that its normal points out. */
export function outwardFaces(mesh: Mesh, cell: number): number[][] {
  return mesh
    .facesOfCell(cell)
    .map((face) =>
      mesh.orientation(face, cell) > 0 ? mesh.verticesOfFace(face) : mesh.verticesOfFace(face).reverse(),
    );
}

/** Items with the same tags share one list. */
function tagsOf(groups: readonly Tag[], count: number): (readonly number[])[] {
  const tags = new Array<readonly number[]>(count).fill([]);
  for (const { tag, members } of groups) {
    const extended = new Map<readonly number[], readonly number[]>();
    for (const member of members) {
      if (!extended.has(tags[member])) extended.set(tags[member], [...tags[member], tag]);
      tags[member] = extended.get(tags[member])!;
    }
  }
  return tags;
}

function flatKind({ length }: number[]): Element["kind"] {
  return (["line", "triangle", "quadrilateral"] as const)[length - 2] ?? "polygon";
}

function solidOf(mesh: Mesh, cell: number): Pick<Element, "kind" | "nodes"> {
  const vertices = mesh.verticesOfCell(cell);
  if (vertices.length === 4)
    return { kind: "tetrahedron", nodes: [vertices[2], vertices[1], vertices[0], vertices[3]] };
  const faces = outwardFaces(mesh, cell);
  const kind = SOLIDS[`${vertices.length} ${faces.length}`];
  const isCone = vertices.length < 6;
  const base = faces
    .find(({ length }) => length === (isCone ? vertices.length - 1 : vertices.length / 2))
    ?.toReversed();
  if (!kind || !base || faces.some(({ length }) => length > 4)) return { kind: "polyhedron", nodes: vertices };
  // Above each corner of the base lies its one neighbor outside the base.
  const above = base.map(
    (corner) =>
      faces
        .map((face) => face[(face.indexOf(corner) + 1) % face.length])
        .find((next, i) => faces[i].includes(corner) && !base.includes(next)) ?? -1,
  );
  const nodes = [...new Set([...base, ...above])];
  return nodes.length === vertices.length && !nodes.includes(-1)
    ? { kind, nodes }
    : { kind: "polyhedron", nodes: vertices };
}
