// The papers' meshes that no generator makes.
import { createMesh, type Mesh } from "@wgfem/mesh";
import type { MeshDescription } from "@wgfem/problem";
import { pointAt, range, type Point } from "./geometry.js";
import { latticeShift } from "./random.js";

export type Polygon = readonly Point[];
export type Box = readonly [low: Point, high: Point];

// prettier-ignore
export const UNIT_BOX: Box = [[0, 0], [1, 1]];
// prettier-ignore
export const CENTERED_BOX: Box = [[-1, -1], [1, 1]];

/** Polygons from text such as "0,0 1,0 0,1". */
export function polygons(...texts: string[]): Polygon[] {
  return texts.map((text) => text.split(" ").map((point) => point.split(",").map(Number)));
}

// The unit square, whole or cut along a diagonal.
export const SQUARE = polygons("0,0 1,0 1,1 0,1");
export const CUT_UP = polygons("0,0 1,0 1,1", "0,0 1,1 0,1");
export const CUT_DOWN = polygons("0,0 1,0 0,1", "1,0 1,1 0,1");

/** n × n squares, each cut from its upper left to its lower right. Most papers use these. */
export function downTriangles(n: number, box = UNIT_BOX): MeshDescription {
  return { generate: "triangles", diagonal: "down", n, box };
}

/** Corners at one place are one vertex, unless a third coordinate tells them apart. */
export function meshOf(cells: readonly Polygon[]): Mesh {
  const numbers = new Map<string, number>();
  const vertices: Point[] = [];
  const numberOf = ([x, y, sheet = 0]: Point): number => {
    const key = `${Math.round(x * 2 ** 24)} ${Math.round(y * 2 ** 24)} ${sheet}`;
    if (!numbers.has(key)) numbers.set(key, vertices.push([x, y]) - 1);
    return numbers.get(key)!;
  };
  return createMesh({ cells: cells.map((cell) => cell.map(numberOf)), vertices });
}

/** Fills each square of side 1/n in a box, row by row, with the polygons of the unit square that its center is given. */
export function tiles(n: number, tileAt: (x: number, y: number) => Polygon[], [low, high] = UNIT_BOX): Polygon[] {
  const [columns, rows] = [0, 1].map((axis) => range(n * (high[axis] - low[axis])).map((i) => low[axis] * n + i));
  return rows.flatMap((j) =>
    columns.flatMap((i) =>
      tileAt((i + 0.5) / n, (j + 0.5) / n).map((polygon) => polygon.map(([x, y]) => [(i + x) / n, (j + y) / n])),
    ),
  );
}

/** (−1, 1)² without its lower right quarter. */
export function lShape(n: number, tile: Polygon[]): Mesh {
  return meshOf(tiles(n, (x, y) => (x > 0 && y < 0 ? [] : tile), CENTERED_BOX));
}

/** With a corner in the middle of each edge. */
export function withMidpoints(tile: Polygon[]): Polygon[] {
  return tile.map((polygon) =>
    polygon.flatMap((corner, i) => [corner.map((value, axis) => (value + polygon.at(i - 1)![axis]) / 2), corner]),
  );
}

/** Moves the vertices that are not on the boundary. */
export function moveInside(mesh: Mesh, move: (vertex: Point) => Point): Mesh {
  const outer = new Set(
    range(mesh.faceCount).flatMap((face) => (mesh.isBoundary(face) ? mesh.verticesOfFace(face) : [])),
  );
  return createMesh({
    vertices: range(mesh.vertexCount).map((vertex) => {
      const point = pointAt(mesh.vertices, vertex).slice(0, 2);
      return outer.has(vertex) ? point : move(point);
    }),
    cells: range(mesh.cellCount).map((cell) => mesh.verticesOfCell(cell)),
  });
}

/** n × n tiles, whose inner vertices move at random by up to share/n along each axis. */
export function shaken(n: number, tile: Polygon[], share: number): Mesh {
  return moveInside(meshOf(tiles(n, () => tile)), ([x, y]) => {
    const [dx, dy] = latticeShift(Math.round(2 * n * x), Math.round(2 * n * y), 2 * n);
    return [x + (share * dx) / n, y + (share * dy) / n];
  });
}
