// Grid i is n × n copies of a tile of two cells, with n = 2^(i−1).
import type { Mesh } from "@wgfem/mesh";
import { interpolant, type Field } from "../../habits/data.js";
import { meshOf, polygons, tiles, type Polygon } from "../../habits/meshes.js";

export interface Tile {
  readonly name: string;
  readonly cells: Polygon[];
  /** For each cell, the triangle on which the tables interpolate. */
  readonly triangles: Polygon[];
  /** The degree of the weak strain and divergence, minus k, for a cell with so many faces. */
  readonly extraDegree: string;
}

export const TYPE_1: Tile = {
  name: "type 1",
  cells: polygons("0,0 0.75,0.5 0,1", "0,0 1,0 1,1 0,1 0.75,0.5"),
  triangles: polygons("0,0 0.75,0.5 0,1", "0,0 1,0 0.75,0.5"),
  extraDegree: "1",
};

/** Table 7.1 has this at k = 1, against the text. */
export const TYPE_1_RAISED: Tile = { ...TYPE_1, extraDegree: "if(faces == 5, 2, 1)" };

export const TYPE_2: Tile = {
  name: "type 2",
  cells: polygons("0,0 1,0 0.75,0.75 0.5,0.25 0.25,0.75", "0,0 0.25,0.75 0.5,0.25 0.75,0.75 1,0 1,1 0,1"),
  triangles: polygons("0,0 0.5,0.25 0.25,0.75", "0.25,0.75 0.5,0.25 0.75,0.75"),
  extraDegree: "if(faces == 7, 2, 1)",
};

export function gridOf({ cells }: Tile, grid: number): Mesh {
  return meshOf(tiles(2 ** (grid - 1), () => cells));
}

/** What the tables put in the place of f and u in a cell: an interpolant of degree k + 1. */
export function interpolation({ triangles }: Tile, grid: number, k: number): (f: Field, cell: number) => Field {
  const all = tiles(2 ** (grid - 1), () => triangles);
  return (f, cell) => interpolant(f, all[cell], k + 1);
}
