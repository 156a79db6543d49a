import type { Connector } from "../build/connector.js";
import { prismFaces } from "../build/solids.js";
import type { PlanarSink } from "./planar.js";

/** Receives a mesh of the unit cube. */
export type SpatialSink = Pick<Connector, "addVertex" | "addSolid" | "addOrientedPolyhedron">;

/** Stacks nz layers of prisms on a planar mesh. */
export function extrude(sink: SpatialSink, nz: number, generateBase: (sink: PlanarSink) => void): void {
  const points: [number, number][] = [];
  const polygons: number[][] = [];
  generateBase({
    addVertex: (x, y) => points.push([x, y]) - 1,
    addPolygon: (vertices) => polygons.push([...vertices]),
  });
  for (let k = 0; k <= nz; k++) for (const [x, y] of points) sink.addVertex(x, y, k / nz);

  const prisms = polygons.map((polygon) => {
    const vertices = [...polygon, ...polygon.map((vertex) => vertex + points.length)];
    return prismFaces(polygon.length).map((face) => face.map((corner) => vertices[corner]));
  });
  for (let k = 0; k < nz; k++) {
    for (const faces of prisms)
      sink.addOrientedPolyhedron(faces.map((face) => face.map((vertex) => vertex + k * points.length)));
  }
}

/** Six tetrahedra in each box: one for each path along the edges from its lowest corner to its highest. */
export function tetrahedra(sink: SpatialSink, nx: number, ny: number, nz: number): void {
  for (let k = 0; k <= nz; k++)
    for (let j = 0; j <= ny; j++) for (let i = 0; i <= nx; i++) sink.addVertex(i / nx, j / ny, k / nz);
  const [x, y, z] = [1, nx + 1, (nx + 1) * (ny + 1)];
  // The two middle corners of each path, ordered for a positive volume.
  const middles = [
    [x, x + y],
    [x + z, x],
    [y, y + z],
    [x + y, y],
    [z, x + z],
    [y + z, z],
  ];
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        const low = i * x + j * y + k * z;
        for (const middle of middles)
          sink.addSolid("tetrahedron", [low, low + middle[0], low + middle[1], low + x + y + z]);
      }
    }
  }
}
