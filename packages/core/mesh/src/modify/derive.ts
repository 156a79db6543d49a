import { Connector } from "../build/connector.js";
import type { Mesh } from "../mesh.js";

/** A connector that starts with a mesh's vertices, or the `kept` ones, and with the names of its tags. */
export function connectorFrom(mesh: Mesh, kept?: readonly number[]): Connector {
  const connector = new Connector(mesh.dimension);
  const { vertices } = mesh;
  for (let i = 0; i < (kept?.length ?? mesh.vertexCount); i++) {
    const at = 3 * (kept?.[i] ?? i);
    connector.addVertex(vertices[at], vertices[at + 1], vertices[at + 2]);
  }
  for (const { tag, name } of mesh.regions) connector.nameRegion(tag, name);
  for (const { tag, name } of mesh.boundaries) connector.nameBoundary(tag, name);
  connector.warnings.push(...mesh.warnings);
  return connector;
}

/** Gives the tags of each old cell and face, and its values in the cell arrays, to the new ones that take its place. */
export function inheritTags(
  connector: Connector,
  mesh: Mesh,
  cellRange: (cell: number) => [start: number, end: number],
  piecesOf: (face: number) => number[][],
): void {
  for (const { tag, members } of mesh.regions) {
    for (const cell of members)
      for (let [child, end] = cellRange(cell); child < end; child++) connector.tagCell(child, tag);
  }
  for (const { tag, members } of mesh.boundaries) {
    for (const face of members) for (const piece of piecesOf(face)) connector.tagFace(piece, tag);
  }
  for (const [name, { components, values }] of mesh.cellArrays) {
    const inherited = new Float64Array(components * cellRange(mesh.cellCount - 1)[1]);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const [start, end] = cellRange(cell);
      for (let at = components * start; at < components * end; at++)
        inherited[at] = values[components * cell + (at % components)];
    }
    connector.cellArrays.set(name, { components, values: inherited });
  }
}

/** The same cells, with each face replaced by pieces that turn as it does. In 2D the pieces come in order. */
export function replaceFaces(
  mesh: Mesh,
  piecesOf: (face: number) => number[][],
  connector = connectorFrom(mesh),
): Mesh {
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const faces = mesh.facesOfCell(cell).flatMap((face) =>
      mesh.orientation(face, cell) > 0
        ? piecesOf(face)
        : piecesOf(face)
            .map((piece) => piece.toReversed())
            .reverse(),
    );
    const label = mesh.cellLabels?.[cell];
    if (mesh.dimension === 3) connector.addOrientedPolyhedron(faces, label);
    else
      connector.addPolygon(
        faces.map(([first]) => first),
        label,
      );
  }
  inheritTags(connector, mesh, (cell) => [cell, cell + 1], piecesOf);
  return connector.build();
}
