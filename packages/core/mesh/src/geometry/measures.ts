import { allocate } from "@wgfem/threads/internal";
import type { Topology } from "../mesh.js";
import { Polygon } from "./polygon.js";

export type Centroids = Readonly<Record<"cells" | "faces", Float64Array>>;

/** Where a mesh lies, and how large its parts are. `Mesh` describes the members. */
export interface Geometry {
  readonly vertices: Float64Array;
  readonly cellMeasures: Float64Array;
  readonly faceMeasures: Float64Array;
  readonly faceNormals: Float64Array;
  /** A third of a mesh's memory, which many solves never need. So they are computed when they are first asked for. */
  readonly centroids?: Centroids;
  readonly warpedFaces: ReadonlySet<number>;
  readonly followsCurves?: boolean;
}

/** A face is flat if no vertex lies further from its plane than this times its size, beyond rounding. */
const FLATNESS = 1e-9;

/** How far rounding may have moved a vertex. Far from the origin this can be a sizable part of a cell. */
export function roundingAt(vertices: ArrayLike<number>, vertex: number): number {
  return (
    4 *
    Number.EPSILON *
    (Math.abs(vertices[3 * vertex]) + Math.abs(vertices[3 * vertex + 1]) + Math.abs(vertices[3 * vertex + 2]))
  );
}

/** All sums are taken relative to a vertex of the cell or face, so that map coordinates lose no digits. */
export function measureMesh(topology: Topology, vertices: Float64Array, withCentroids = false): Geometry {
  const { cellFaces, faceVertices } = topology;
  const cellCount = cellFaces.starts.length - 1;
  const faceCount = faceVertices.starts.length - 1;
  const geometry = {
    vertices,
    cellMeasures: allocate(Float64Array, cellCount),
    faceMeasures: allocate(Float64Array, faceCount),
    centroids: withCentroids
      ? { cells: allocate(Float64Array, 3 * cellCount), faces: allocate(Float64Array, 3 * faceCount) }
      : undefined,
    faceNormals: allocate(Float64Array, 3 * faceCount),
    warpedFaces: new Set<number>(),
  };
  measureFaces(topology, geometry);

  const concaveTriangles = new Map<number, Int32Array>();
  const polygon = new Polygon();
  for (const face of geometry.warpedFaces) {
    polygon.setFace({ ...geometry, faceVertices }, face);
    if (!polygon.isConvex() && polygon.triangulate())
      concaveTriangles.set(face, Int32Array.from(polygon.listTriangles().flat()));
  }

  measureCells(topology, geometry, concaveTriangles);
  return geometry;
}

function measureFaces(
  { dimension, faceVertices: { starts, items } }: Topology,
  geometry: Geometry & { warpedFaces: Set<number> },
): void {
  for (let face = 0; face + 1 < starts.length; face++) {
    if (dimension === 2) measureEdge(geometry, face, items[2 * face], items[2 * face + 1]);
    else if (!geometry.centroids && starts[face + 1] - starts[face] === 3)
      measureTriangle(geometry, face, items, starts[face]);
    else if (!measurePolygon(geometry, face, items, starts[face], starts[face + 1])) geometry.warpedFaces.add(face);
  }
}

function measureCells(topology: Topology, geometry: Geometry, concaveTriangles: Map<number, Int32Array>): void {
  const { cellFaces, cellVertices, faceCells } = topology;
  const { starts, items } = topology.faceVertices;
  const { vertices } = geometry;
  const moments = new Float64Array(4);
  for (let cell = 0; cell + 1 < cellFaces.starts.length; cell++) {
    const first = cellVertices.starts[cell];
    // A tetrahedron is the cone from its last vertex to the others.
    const isTetrahedron = topology.dimension === 3 && cellVertices.starts[cell + 1] - first === 4;
    const apex = cellVertices.items[isTetrahedron ? first + 3 : first];
    moments[0] = moments[1] = moments[2] = moments[3] = 0;
    if (isTetrahedron) coneMoments(vertices, apex, cellVertices.items, first, first + 3, 1, moments);
    for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1] && !isTetrahedron; at++) {
      const face = cellFaces.items[at];
      const sign = faceCells[2 * face] === cell ? 1 : -1;
      const triangles = concaveTriangles.size > 0 ? concaveTriangles.get(face) : undefined;
      if (triangles)
        for (let i = 0; i < triangles.length; i += 3) coneMoments(vertices, apex, triangles, i, i + 3, sign, moments);
      else coneMoments(vertices, apex, items, starts[face], starts[face + 1], sign, moments);
    }
    geometry.cellMeasures[cell] = moments[0];
    for (let axis = 0; geometry.centroids && axis < 3; axis++) {
      geometry.centroids.cells[3 * cell + axis] =
        vertices[3 * apex + axis] + (moments[0] && moments[axis + 1] / moments[0]);
    }
  }
}

/** Adds sign · (∫1, ∫(x − apex)) over the cone from a vertex to the face `list[start … end]`. */
// prettier-ignore
export function coneMoments(
  vertices: Float64Array, apex: number, list: Int32Array, start: number, end: number, sign: number, moments: Float64Array,
): void {
  const count = end - start;
  if (count <= 3 && (list[start] === apex || list[start + 1] === apex || list[end - 1] === apex)) return;
  const ox = vertices[3 * apex], oy = vertices[3 * apex + 1], oz = vertices[3 * apex + 2];
  let ax = vertices[3 * list[end - 1]] - ox, ay = vertices[3 * list[end - 1] + 1] - oy, az = vertices[3 * list[end - 1] + 2] - oz;
  if (count === 2) {
    const bx = vertices[3 * list[start]] - ox, by = vertices[3 * list[start] + 1] - oy;
    const area = (sign * (bx * ay - by * ax)) / 2;
    moments[0] += area;
    moments[1] += (area * (ax + bx)) / 3;
    moments[2] += (area * (ay + by)) / 3;
    return;
  }
  if (count === 3) {
    const b = 3 * list[start], bx = vertices[b] - ox, by = vertices[b + 1] - oy, bz = vertices[b + 2] - oz;
    const c = 3 * list[start + 1], cx = vertices[c] - ox, cy = vertices[c + 1] - oy, cz = vertices[c + 2] - oz;
    const volume = (sign * (cx * (ay * bz - az * by) + cy * (az * bx - ax * bz) + cz * (ax * by - ay * bx))) / 6;
    moments[0] += volume;
    moments[1] += (volume * (ax + bx + cx)) / 4;
    moments[2] += (volume * (ay + by + cy)) / 4;
    moments[3] += (volume * (az + bz + cz)) / 4;
    return;
  }
  let cx = 0, cy = 0, cz = 0;
  for (let at = start; at < end; at++) {
    cx += (vertices[3 * list[at]] - ox) / count;
    cy += (vertices[3 * list[at] + 1] - oy) / count;
    cz += (vertices[3 * list[at] + 2] - oz) / count;
  }
  for (let at = start; at < end; at++) {
    const bx = vertices[3 * list[at]] - ox, by = vertices[3 * list[at] + 1] - oy, bz = vertices[3 * list[at] + 2] - oz;
    const volume = (sign * (cx * (ay * bz - az * by) + cy * (az * bx - ax * bz) + cz * (ax * by - ay * bx))) / 6;
    moments[0] += volume;
    moments[1] += (volume * (ax + bx + cx)) / 4;
    moments[2] += (volume * (ay + by + cy)) / 4;
    moments[3] += (volume * (az + bz + cz)) / 4;
    ax = bx; ay = by; az = bz;
  }
}

function measureEdge(
  { vertices, faceMeasures, faceNormals, centroids }: Geometry,
  face: number,
  a: number,
  b: number,
): void {
  const dx = vertices[3 * b] - vertices[3 * a];
  const dy = vertices[3 * b + 1] - vertices[3 * a + 1];
  const length = (faceMeasures[face] = Math.sqrt(dx * dx + dy * dy));
  faceNormals[3 * face] = dy / length;
  faceNormals[3 * face + 1] = -dx / length;
  if (!centroids) return;
  centroids.faces[3 * face] = vertices[3 * a] + dx / 2;
  centroids.faces[3 * face + 1] = vertices[3 * a + 1] + dy / 2;
}

// prettier-ignore
function measureTriangle({ vertices, faceMeasures, faceNormals }: Geometry, face: number, list: Int32Array, start: number): void {
  const o = 3 * list[start], a = 3 * list[start + 1], b = 3 * list[start + 2];
  const ax = vertices[a] - vertices[o], ay = vertices[a + 1] - vertices[o + 1], az = vertices[a + 2] - vertices[o + 2];
  const bx = vertices[b] - vertices[o], by = vertices[b + 1] - vertices[o + 1], bz = vertices[b + 2] - vertices[o + 2];
  const nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
  const twiceArea = Math.sqrt(nx * nx + ny * ny + nz * nz);
  faceMeasures[face] = twiceArea / 2;
  faceNormals[3 * face] = nx / twiceArea; faceNormals[3 * face + 1] = ny / twiceArea; faceNormals[3 * face + 2] = nz / twiceArea;
}

/** Sums over the signed triangles about the first vertex. Returns whether the face is flat. */
// prettier-ignore
function measurePolygon(geometry: Geometry, face: number, list: Int32Array, start: number, end: number): boolean {
  const { vertices, faceMeasures, faceNormals, centroids } = geometry;
  const ox = vertices[3 * list[start]], oy = vertices[3 * list[start] + 1], oz = vertices[3 * list[start] + 2];
  let nx = 0, ny = 0, nz = 0, cx = 0, cy = 0, cz = 0, twiceArea = 0, warp = 0, reach = 0;
  // The first pass finds the normal, along which the second one measures.
  for (let pass = 0; pass < 2; pass++) {
    let ax = 0, ay = 0, az = 0;
    for (let at = start + 1; at < end; at++) {
      const bx = vertices[3 * list[at]] - ox, by = vertices[3 * list[at] + 1] - oy, bz = vertices[3 * list[at] + 2] - oz;
      const wx = ay * bz - az * by, wy = az * bx - ax * bz, wz = ax * by - ay * bx;
      if (pass === 0) {
        nx += wx; ny += wy; nz += wz;
      } else {
        const weight = (wx * nx + wy * ny + wz * nz) / (3 * twiceArea);
        cx += weight * (ax + bx); cy += weight * (ay + by); cz += weight * (az + bz);
        warp = Math.max(warp, Math.abs(bx * nx + by * ny + bz * nz));
        reach = Math.max(reach, bx * bx + by * by + bz * bz);
      }
      ax = bx; ay = by; az = bz;
    }
    if (pass === 0) {
      twiceArea = Math.sqrt(nx * nx + ny * ny + nz * nz);
      nx /= twiceArea; ny /= twiceArea; nz /= twiceArea;
    }
  }
  faceMeasures[face] = twiceArea / 2;
  faceNormals[3 * face] = nx; faceNormals[3 * face + 1] = ny; faceNormals[3 * face + 2] = nz;
  if (centroids) { centroids.faces[3 * face] = ox + cx; centroids.faces[3 * face + 1] = oy + cy; centroids.faces[3 * face + 2] = oz + cz; }
  return end - start === 3 || warp <= FLATNESS * Math.sqrt(reach) + roundingAt(vertices, list[start]);
}
