import type { Mesh } from "@wgfem/mesh";
import { meanOf } from "../../habits/geometry.js";
import { CUT_DOWN, meshOf, tiles } from "../../habits/meshes.js";

export const MESHES = {
  square: (n) => meshOf(tiles(n, () => CUT_DOWN)),
  "L-shape": (n) => meshOf(tiles(2 * n, (x, y) => (x > 0.5 && y > 0.5 ? [] : CUT_DOWN))),
  // The upper lip of the slit, from the center to the right, has vertices of its own.
  "cracked square": (n) =>
    meshOf(
      tiles(2 * n, () => CUT_DOWN).map((cell) =>
        cell.map(([x, y]) => [x, y, Number(y === 0.5 && x > 0.5 && meanOf(cell)[1] > 0.5)]),
      ),
    ),
} satisfies Record<string, (n: number) => Mesh>;
