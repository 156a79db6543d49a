import type { Connector } from "../build/connector.js";
import { undirectedKey } from "../build/edge-keys.js";
import { prismFaces } from "../build/solids.js";
import { pointOnEdge, withCurves, type CurvedEdge } from "../curves/edges.js";
import { MeshError } from "../error.js";
import { Polygon } from "../geometry/polygon.js";
import { Simplices } from "../geometry/simplices.js";
import { dot, mean, minus, norm, plus, vectorAt, type Vector } from "../geometry/vector.js";
import type { Mesh } from "../mesh.js";
import { connectorFrom, inheritTags } from "./derive.js";

/**
 * The mesh with every edge halved. New cells and faces have the tags and cell values of their parents. A curved edge is halved on its curve.
 *
 * - A triangle becomes four, and another convex polygon one quadrilateral for each vertex. Any other polygon is cut
 *   into triangles first.
 * - A tetrahedron becomes eight. A prism over any polygon, a hexahedron too, becomes two layers over its refined base.
 *   A pyramid becomes pyramids and tetrahedra. Any other polyhedron is cut into pyramids about an inner point first.
 *
 * @throws MeshError for a polyhedron that is neither a prism nor star-shaped.
 */
export function refineMesh(mesh: Mesh): Mesh {
  return new Refinement(mesh).run();
}

/** A new vertex, as the old ones whose mean it is. */
type Mean = number[];

class Refinement {
  private readonly connector: Connector;
  private readonly polygon = new Polygon();
  private readonly means = new Map<number | string, number>();
  private readonly newPoints: Vector[] = [];
  /** The triangles of the faces that are not convex. */
  private readonly triangulations = new Map<number, number[][]>();
  private lastCell = -1;

  constructor(private readonly mesh: Mesh) {
    this.connector = connectorFrom(mesh);
  }

  run(): Mesh {
    const { mesh, connector } = this;
    const starts = new Int32Array(mesh.cellCount + 1);
    const halves = this.halveCurves();
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      if (mesh.dimension === 3) this.refinePolyhedron(cell);
      else {
        const children = splitPolygon(mesh.verticesOfCell(cell), trianglesOf(this.polygon.setCell(mesh, cell)));
        for (const child of children) this.lastCell = connector.addPolygon(this.verticesAt(child));
      }
      starts[cell + 1] = this.lastCell + 1;
    }
    inheritTags(
      connector,
      mesh,
      (cell) => [starts[cell], starts[cell + 1]],
      (face) => this.splitFace(face).map((child) => this.verticesAt(child)),
    );
    return withCurves(connector.build(), halves);
  }

  private halveCurves(): CurvedEdge[] {
    return [...this.mesh.curves].flatMap(([face, curve]): CurvedEdge[] => {
      const [a, b] = this.mesh.verticesOfFace(face);
      const [x, y] = pointOnEdge(this.mesh, face, 0.5, [0, 0]);
      const middle = this.addPoint([x, y, 0]);
      this.means.set(undirectedKey(a, b), middle);
      return [
        [a, middle, curve.part(0, 0.5)],
        [middle, b, curve.part(0.5, 1)],
      ];
    });
  }

  /** A polygon's center moves with the middles of its curves, as in transfinite interpolation. */
  private centerOf(corners: Mean): Vector {
    const middles = corners.map((vertex, i) =>
      this.pointAt([this.vertexAt([vertex, corners[(i + 1) % corners.length]])]),
    );
    return plus(mean(middles), 1, minus(mean(middles), this.pointAt(corners)));
  }

  private splitFace(face: number): Mean[][] {
    const corners = this.mesh.verticesOfFace(face);
    return corners.length === 2
      ? corners.map((vertex) => [[vertex], corners])
      : splitPolygon(corners, this.faceTriangles(face));
  }

  private faceTriangles(face: number): number[][] | undefined {
    return this.triangulations.get(face) ?? trianglesOf(this.polygon.setFace(this.mesh, face));
  }

  private refinePolyhedron(cell: number): void {
    const faces = this.mesh.facesOfCell(cell);
    const vertices = this.mesh.verticesOfCell(cell);
    const base = faces.find((face) => this.mesh.verticesOfFace(face).length === vertices.length - 1);
    if (base !== undefined && faces.length === vertices.length) {
      const corners = this.mesh.verticesOfFace(base);
      return this.refineCone(
        base,
        vertices.find((vertex) => !corners.includes(vertex))!,
      );
    }
    if (faces.some((face) => this.refinePrism(cell, face, faces))) return;
    const apex = this.addPoint(this.pointSeeingAllFaces(cell));
    for (const face of faces) this.refineCone(face, apex);
  }

  /** Returns false, and does nothing, unless the cell is a prism over `bottom` whose two ends can be split alike. */
  private refinePrism(cell: number, bottom: number, faces: number[]): boolean {
    const { mesh } = this;
    const corners = mesh.verticesOfFace(bottom);
    const top = faces.find((face) => !mesh.verticesOfFace(face).some((vertex) => corners.includes(vertex)));
    if (top === undefined || faces.length !== corners.length + 2) return false;

    const above = new Map<number, number>();
    for (const side of faces.filter((face) => face !== bottom && face !== top)) {
      const ring = mesh.verticesOfFace(side);
      if (ring.length !== 4 || this.faceTriangles(side)) return false;
      ring.forEach((vertex, i) => {
        if (corners.includes(vertex))
          above.set(vertex, corners.includes(ring[(i + 1) % 4]) ? ring[(i + 3) % 4] : ring[(i + 1) % 4]);
      });
    }
    if (new Set(above.values()).size !== corners.length) return false;
    const lift = (vertices: number[]): number[] => vertices.map((vertex) => above.get(vertex)!);

    const triangles = this.faceTriangles(bottom);
    if (!triangles !== !this.faceTriangles(top)) return false;
    if (triangles && corners.length > 3) {
      // The top takes the bottom's triangles, unless an earlier cell has already split it otherwise.
      const lifted = triangles.map(lift);
      const isSettled = mesh.faceCells[2 * top] < cell;
      if (isSettled && keyOf(this.faceTriangles(top)!) !== keyOf(lifted)) return false;
      this.triangulations.set(top, lifted);
    }

    for (const child of splitPolygon(corners, triangles)) {
      const layers = [child, child.map((point) => [...point, ...lift(point)]), child.map(lift)].map((layer) =>
        this.verticesAt(layer),
      );
      for (const vertices of [
        [...layers[0], ...layers[1]],
        [...layers[1], ...layers[2]],
      ]) {
        this.lastCell = this.connector.addOrientedPolyhedron(
          prismFaces(child.length).map((face) => face.map((i) => vertices[i])),
        );
      }
    }
    return true;
  }

  private refineCone(base: number, apex: number): void {
    const triangles = this.faceTriangles(base);
    if (triangles) return triangles.forEach((triangle) => this.refineTetrahedron([...triangle, apex]));

    const corners = this.mesh.verticesOfFace(base);
    const waist = corners.map((vertex) => [vertex, apex]);
    this.addPyramid(waist, [apex]);
    this.addPyramid(waist, corners);
    splitPolygon(corners, undefined).forEach((child, i) => {
      const next = (i + 1) % corners.length;
      this.addPyramid(child, waist[i]);
      this.addPyramid([waist[i], waist[next], corners], [corners[i], corners[next]]);
    });
  }

  /** The inner octahedron is cut along its shortest diagonal, which keeps the shapes from degrading. */
  private refineTetrahedron(vertices: number[]): void {
    for (const corner of vertices)
      this.addPyramid(
        vertices.filter((other) => other !== corner).map((other) => [corner, other]),
        [corner],
      );
    const [a, ...others] = vertices;
    const choices = others.map((_, i) => [0, 1, 2].map((step) => others[(i + step) % 3]));
    const lengths = choices.map(([b, c, d]) => norm(minus(this.pointAt([a, b]), this.pointAt([c, d]))));
    const [b, c, d] = choices[lengths.findIndex((length) => length <= (1 + 1e-4) * Math.min(...lengths))];
    const ring = [
      [a, c],
      [a, d],
      [b, d],
      [b, c],
    ];
    ring.forEach((point, i) => this.addPyramid([point, ring[(i + 1) % 4], [a, b]], [c, d]));
  }

  private addPyramid(base: Mean[], apex: Mean): void {
    const ring = this.verticesAt(base);
    const top = this.vertexAt(apex);
    const sides = ring.map((vertex, i) => [vertex, ring[(i + 1) % ring.length], top]);
    this.lastCell = this.connector.addOrientedPolyhedron([ring.toReversed(), ...sides]);
  }

  /** Of the centroids of the cell and of its simplices, the one that lies deepest behind all faces. */
  private pointSeeingAllFaces(cell: number): Vector {
    const { mesh } = this;
    const depthOf = (point: Vector): number =>
      Math.min(
        ...mesh
          .facesOfCell(cell)
          .map(
            (face) =>
              mesh.orientation(face, cell) *
              dot(vectorAt(mesh.faceNormals, face), minus(vectorAt(mesh.faceCentroids, face), point)),
          ),
      );
    const thickness = mesh.cellMeasures[cell] / mesh.cellDiameter(cell) ** 2;
    let best = vectorAt(mesh.cellCentroids, cell);
    if (depthOf(best) > 0.1 * thickness) return best;
    const { count, corners, origin } = new Simplices(mesh).setCell(cell);
    for (let simplex = 0; simplex < count; simplex++) {
      const point = plus(
        vectorAt(origin, 0),
        1,
        mean([0, 1, 2, 3].map((corner) => vectorAt(corners, 4 * simplex + corner))),
      );
      if (depthOf(point) > depthOf(best)) best = point;
    }
    if (depthOf(best) > 1e-6 * thickness) return best;
    throw new MeshError(`${mesh.describeCell(cell)} cannot be refined: it is neither a prism nor star-shaped`, cell);
  }

  private verticesAt(points: Mean[]): number[] {
    return points.map((point) => this.vertexAt(point));
  }

  private vertexAt(point: Mean): number {
    if (point.length === 1) return point[0];
    const key = point.length === 2 ? undirectedKey(point[0], point[1]) : keyOf([point]);
    let vertex = this.means.get(key);
    if (vertex !== undefined) return vertex;
    vertex = this.addPoint(point.length > 2 && this.mesh.curves.size > 0 ? this.centerOf(point) : this.pointAt(point));
    this.means.set(key, vertex);
    return vertex;
  }

  private pointAt(point: Mean): Vector {
    const { vertices, vertexCount } = this.mesh;
    return mean(
      point.map((vertex) => (vertex < vertexCount ? vectorAt(vertices, vertex) : this.newPoints[vertex - vertexCount])),
    );
  }

  private addPoint(point: Vector): number {
    this.newPoints.push(point);
    return this.connector.addVertex(...point);
  }
}

/** The triangles into which a polygon is cut before it is refined, or `undefined` if it is split about its center. */
function trianglesOf(polygon: Polygon): number[][] | undefined {
  if (polygon.count === 3) return [polygon.vertices.slice(0, 3)];
  return !polygon.isConvex() && polygon.triangulate() ? polygon.listTriangles() : undefined;
}

function splitPolygon(corners: number[], triangles: number[][] | undefined): Mean[][] {
  // prettier-ignore
  if (triangles) {
    return triangles.flatMap(([a, b, c]) => [
      [[a], [a, b], [c, a]],
      [[a, b], [b], [b, c]],
      [[c, a], [b, c], [c]],
      [[b, c], [c, a], [a, b]],
    ]);
  }
  return corners.map((vertex, i) => [
    [vertex],
    [vertex, corners[(i + 1) % corners.length]],
    corners,
    [corners.at(i - 1)!, vertex],
  ]);
}

/** The same for any order of the sets and of their members. */
function keyOf(sets: number[][]): string {
  return sets
    .map((set) => set.toSorted((a, b) => a - b).join())
    .sort()
    .join(";");
}
