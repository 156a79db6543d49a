import type { Mesh } from "@wgfem/mesh";

/** x, y and, in space, z. */
export type Point = readonly number[];

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export function sumOf<Item>(items: readonly Item[], term: (item: Item, index: number) => number): number {
  return items.reduce((sum, item, i) => sum + term(item, i), 0);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const squared = (values: ArrayLike<number>): number => dot(values, values);

export const minus = (a: readonly number[], b: ArrayLike<number>): number[] => a.map((value, i) => value - b[i]);

/** One of a mesh's triples. */
export function pointAt(triples: Float64Array, index: number): Point {
  return [triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]];
}

export function cornersOf(mesh: Mesh, cell: number): Point[] {
  return mesh.verticesOfCell(cell).map((vertex) => pointAt(mesh.vertices, vertex));
}

/** Those of an edge, toward increasing x + y. */
export function endsOf(mesh: Mesh, face: number): Point[] {
  const ends = mesh.verticesOfFace(face).map((vertex) => pointAt(mesh.vertices, vertex));
  return ends.sort((a, b) => a[0] + a[1] - b[0] - b[1]);
}

/** Σ shareᵢ · cornerᵢ */
export function combine(corners: readonly Point[], shares: readonly number[]): Point {
  return corners[0].map((_, axis) => sumOf(corners, (corner, i) => shares[i] * corner[axis]));
}

export function meanOf(corners: readonly Point[]): Point {
  return combine(
    corners,
    corners.map(() => 1 / corners.length),
  );
}

/** Twice the signed area of a triangle. */
export function cross(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The barycentric coordinates, times the degree, of the Lagrange nodes of a simplex with this many corners. */
export function lattice(degree: number, corners: number): number[][] {
  if (corners === 1) return [[degree]];
  return range(degree + 1).flatMap((first) => lattice(degree - first, corners - 1).map((rest) => [first, ...rest]));
}

/** The Lagrange nodes of an edge or a triangle. For degree 0 that is its center. */
export function nodesOf(corners: readonly Point[], degree: number): Point[] {
  if (degree === 0) return [meanOf(corners)];
  return lattice(degree, corners.length).map((steps) =>
    combine(
      corners,
      steps.map((step) => step / degree),
    ),
  );
}
