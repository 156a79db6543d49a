import { Connector } from "../build/connector.js";
import type { Mesh } from "../mesh.js";

/** A connector that starts with a mesh's vertices, and with the names of its tags. */
export function connectorFrom(mesh: Mesh): Connector {
  const connector = new Connector(mesh.dimension);
  const { vertices } = mesh;
  for (let at = 0; at < vertices.length; at += 3) connector.addVertex(vertices[at], vertices[at + 1], vertices[at + 2]);
  for (const { tag, name } of mesh.regions) connector.nameRegion(tag, name);
  for (const { tag, name } of mesh.boundaries) connector.nameBoundary(tag, name);
  connector.warnings.push(...mesh.warnings);
  return connector;
}

/** Gives the tags of each old cell and face to the new ones that take its place. */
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
