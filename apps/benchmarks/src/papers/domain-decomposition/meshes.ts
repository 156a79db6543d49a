import type { Mesh } from "@wgfem/mesh";
import { meshOf, polygons, tiles } from "../../habits/meshes.js";

/** Four squares whose common vertex is drawn out into a short edge along the diagonal. */
const BLOCK = polygons(
  "0,0 0.5,0 0.375,0.375 0,0.5",
  "0.5,0 1,0 1,0.5 0.625,0.625 0.375,0.375",
  "1,0.5 1,1 0.5,1 0.625,0.625",
  "0,0.5 0.375,0.375 0.625,0.625 0.5,1 0,1",
);

/** It stands in for the mesh of Example 2. */
export function quadrilateralsAndPentagons(level: number): Mesh {
  return meshOf(tiles(2 ** level, () => BLOCK));
}

/** The number of a cell's square among `count` equal ones. Level 1 has room for four only. */
export function squareSubdomains(count: number, level: number): string {
  const side = level > 1 ? Math.sqrt(count) : 2;
  return `floor(${side}*x) + ${side}*floor(${side}*y)`;
}
