import type { GeneratorName } from "@wgfem/mesh";

/** The generators of straight-sided meshes, by dimension. Between them they have every common kind of cell. */
export const cellKinds: Readonly<Record<2 | 3, readonly GeneratorName[]>> = {
  2: ["triangles", "quadrilaterals", "hexagons", "voronoi", "chevrons"],
  3: ["tetrahedra", "hexahedra", "prisms"],
};

const WARP = ["x + 0.08*sin(3*y + 2*z)*(1 + x)", "y + 0.1*x*x*(1 + z)", "z + 0.1*x*y*(1 - 2*z)"];

/** A problem's `mesh` in which no two cells are alike. The warp bends the boundary too, and in 3D the faces. */
export function warpedMesh(
  generate: GeneratorName,
  n: number | readonly number[],
): { generate: GeneratorName; n: number | readonly number[]; map: string[] } {
  return { generate, n, map: WARP.slice(0, cellKinds[3].includes(generate) ? 3 : 2) };
}
