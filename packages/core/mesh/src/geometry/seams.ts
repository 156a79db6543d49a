// Where boundary faces lie against each other: at a slit, between pieces that touch, or along hanging nodes.
import { formatPoint } from "../error.js";
import type { Mesh } from "../mesh.js";
import { roundingAt } from "./measures.js";
import { connectedPieces } from "./pieces.js";
import { PointTree } from "./point-tree.js";
import { cross, dot, mean, minus, norm, vectorAt, type Vector } from "./vector.js";

/** Things this close, in sizes of their cells, are meant to coincide. That allows for six digits in a file. */
export const COINCIDENT = 1e-4;

/** Ends each warning of this file. */
export const WELD_ADVICE = "Unless that is meant, set mesh.weld to true.";

/** Opposite boundary faces in one plane, of which the second has its middle in the box round the first. */
export interface Contact {
  readonly face: number;
  readonly other: number;
  readonly tolerance: number;
}

export function boundaryFaces({ faceCount, faceCells }: Mesh): number[] {
  const faces = [];
  for (let face = 0; face < faceCount; face++) if (faceCells[2 * face + 1] < 0) faces.push(face);
  return faces;
}

export function findContacts(mesh: Mesh): Contact[] {
  const { vertices, faceNormals, faceMeasures, cellMeasures, faceCells } = mesh;
  const { starts, items } = mesh.faceVertices;
  const faces = boundaryFaces(mesh);
  const middles = new Float64Array(3 * faces.length);
  faces.forEach((face, i) => {
    for (let at = starts[face]; at < starts[face + 1]; at++)
      for (let axis = 0; axis < 3; axis++)
        middles[3 * i + axis] += vertices[3 * items[at] + axis] / (starts[face + 1] - starts[face]);
  });
  const tree = new PointTree(middles, Array.from(faces.keys()));

  const contacts: Contact[] = [];
  faces.forEach((face, i) => {
    const width = mesh.dimension === 2 ? faceMeasures[face] : Math.sqrt(faceMeasures[face]);
    const depth = cellMeasures[faceCells[2 * face]] / faceMeasures[face];
    const tolerance = COINCIDENT * Math.min(width, depth) + roundingAt(middles, i);
    tree.visitNear(vertices, mesh.verticesOfFace(face), tolerance, (j) => {
      let cosine = 0;
      let distance = 0;
      for (let axis = 0; axis < 3; axis++) {
        cosine += faceNormals[3 * face + axis] * faceNormals[3 * faces[j] + axis];
        distance += faceNormals[3 * face + axis] * (middles[3 * j + axis] - middles[3 * i + axis]);
      }
      if (cosine < -0.99 && Math.abs(distance) <= tolerance) contacts.push({ face, other: faces[j], tolerance });
    });
  });
  return contacts;
}

/** The boundary faces that lie against others. */
export function touchingFaces(mesh: Mesh): number[] {
  const contacts = findContacts(mesh).filter((contact) => kindOf(mesh, contact) !== "apart");
  return [...new Set(contacts.flatMap(({ face, other }) => [face, other]))];
}

/** A slit whose sides match, within one piece, is taken as meant. */
export function seamWarnings(mesh: Mesh, contacts = findContacts(mesh)): string[] {
  if (contacts.length === 0) return [];
  const { count, ofCell } = connectedPieces(mesh);
  const pieceOf = (face: number): number => ofCell[mesh.faceCells[2 * face]];
  const placeOf = ({ other }: Contact): string => formatPoint(mean(cornersOf(mesh, other)), mesh.dimension);
  const split = contacts.find(
    (contact) => pieceOf(contact.face) !== pieceOf(contact.other) && kindOf(mesh, contact) === "twins",
  );
  const gap = contacts.find((contact) => kindOf(mesh, contact) === "overlapping");
  return [
    split && `The mesh falls into ${count} pieces, which touch at ${placeOf(split)} but have their own vertices there.`,
    gap && `The mesh has a gap along hanging nodes at ${placeOf(gap)}: its cells touch there, but are not joined.`,
  ].flatMap((text) => (text ? [`${text} ${WELD_ADVICE}`] : []));
}

function cornersOf(mesh: Mesh, face: number): Vector[] {
  return mesh.verticesOfFace(face).map((vertex) => vectorAt(mesh.vertices, vertex));
}

function kindOf(mesh: Mesh, { face, other, tolerance }: Contact): "twins" | "overlapping" | "apart" {
  const [corners, others] = [cornersOf(mesh, face), cornersOf(mesh, other)];
  const hasTwin = (corner: Vector): boolean => others.some((point) => norm(minus(point, corner)) <= 4 * tolerance);
  if (corners.length === others.length && corners.every(hasTwin)) return "twins";
  if (mesh.dimension === 2) return "overlapping";
  // Seen from a point inside a polygon, its edges sweep a full turn, and from one on an edge a half.
  const middle = mean(others);
  const normal = vectorAt(mesh.faceNormals, face);
  const rays = corners.map((corner) => minus(corner, middle));
  const angles = rays.map((ray, i) => Math.atan2(dot(cross(rays.at(i - 1)!, ray), normal), dot(rays.at(i - 1)!, ray)));
  return angles.reduce((sum, angle) => sum + angle) > 1 || angles.some((angle) => angle < -3.14)
    ? "overlapping"
    : "apart";
}
