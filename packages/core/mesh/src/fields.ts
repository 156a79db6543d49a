import type { Mesh } from "./mesh.js";

/**
 * Fields that are polynomials on each cell of a mesh, to draw or to write. A scheme's solution is one. Its values must
 * never change, since pictures of one object share their samples.
 */
export interface PiecewiseFields {
  /** The mesh on whose cells the fields are given. */
  readonly mesh: Mesh;
  /** That of the polynomials. */
  readonly degree: number;
  /** @internal Takes the place of `degree` in a solution whose cells have another degree than the scheme's k. */
  readonly fieldDegree?: number;
  /** A scalar has one component, a vector one for each dimension, and a matrix its rows end to end. */
  readonly fields: readonly { readonly name: string; readonly components: number }[];
  /** For each field, the components of one cell's polynomial at each of the points, which are x, y, z triples. */
  sample(cell: number, points: Float64Array): Float64Array[];
}

const SUFFIXES: Readonly<Partial<Record<number, string>>> = {
  2: "x y",
  3: "x y z",
  4: "xx xy yx yy",
  9: "xx xy xz yx yy yz zx zy zz",
};

/** As `flux_x` or `stress_xy`. A scalar keeps its name. Components that form no vector or matrix are numbered. */
export function componentNames(name: string, components: number): string[] {
  if (components === 1) return [name];
  const suffixes = SUFFIXES[components]?.split(" ");
  return Array.from({ length: components }, (_, component) => `${name}_${suffixes?.[component] ?? component}`);
}
