// The papers' quadrature rules, and their places in a mesh.
import type { Mesh } from "@wgfem/mesh";
import type { Rule } from "@wgfem/problem";
import { simplexRule } from "@wgfem/quadrature";
import { combine, cornersOf, cross, endsOf, pointAt, range, type Point } from "./geometry.js";

/** On an edge or a triangle. Each row is a weight, and then the barycentric coordinates of its point. */
export type Rows = readonly (readonly number[])[];

/** The library's rule of a degree on an edge or a triangle. On an edge it is that of Gauss. */
export function exactRule(dimension: 1 | 2, degree: number): Rows {
  const { count, weights, barycentric } = simplexRule(dimension, degree);
  const size = dimension + 1;
  return range(count).map((i) => [weights[i], ...barycentric.subarray(i * size, (i + 1) * size)]);
}

export const gauss = (points: number): Rows => exactRule(1, 2 * points - 1);

/** A plain sum over points at these shares of an edge. */
export const sumAt = (...places: number[]): Rows => places.map((t) => [1, 1 - t, t]);

/** The same over the Lagrange nodes of a degree. */
export const nodalSum = (degree: number): Rows =>
  sumAt(...range(degree + 1).map((i) => (degree > 0 ? i / degree : 0.5)));

export const SIMPSON: Rows = [
  [1 / 6, 1, 0],
  [2 / 3, 0.5, 0.5],
  [1 / 6, 0, 1],
];

const center = (weight: number): Rows => [[weight, 1 / 3, 1 / 3, 1 / 3]];

/** The three cyclic orders of (a, b, 1 − a − b). */
function orbit(weight: number, a: number, b = a): Rows {
  const point = [a, b, 1 - a - b];
  return range(3).map((shift) => [weight, ...point.slice(shift), ...point.slice(0, shift)]);
}

// The symmetric rules on a triangle, of degree 2, 3, 5 and 7.
export const EDGE_MIDPOINTS = orbit(1 / 3, 0.5);
export const FOUR_POINTS = [...center(-27 / 48), ...orbit(25 / 48, 0.2)];
export const SEVEN_POINTS = [
  ...center(9 / 40),
  ...[-Math.sqrt(15), Math.sqrt(15)].flatMap((root) => orbit((155 + root) / 1200, (6 + root) / 21)),
];
export const THIRTEEN_POINTS = [
  ...center(-0.149570044467682),
  ...orbit(0.175615257433208, 0.26034596607904),
  ...orbit(0.053347235608838, 0.065130102902216),
  ...orbit(0.077113760890257, 0.048690315425316, 0.312865496004874),
  ...orbit(0.077113760890257, 0.312865496004874, 0.048690315425316),
];

export type Weighted = readonly (readonly [weight: number, point: Point])[];

export function place(rows: Rows, corners: readonly Point[], factor = 1): Weighted {
  return rows.map(([weight, ...shares]) => [factor * weight, combine(corners, shares)]);
}

/** The rule that it returns holds until the next call. */
export function onTriangles(mesh: Mesh, rows: Rows): (cell: number) => Rule {
  const rule = { points: new Float64Array(3 * rows.length), weights: Float64Array.from(rows, ([weight]) => weight) };
  return (cell) => {
    const [a, b, c] = cornersOf(mesh, cell);
    rows.forEach((row, i) => {
      for (let axis = 0; axis < 2; axis++)
        rule.points[3 * i + axis] = row[1] * a[axis] + row[2] * b[axis] + row[3] * c[axis];
    });
    return rule;
  };
}

export function onEdges(mesh: Mesh, rows: Rows, factorOf?: (face: number) => number): (face: number) => Rule {
  return (face) => pack(place(rows, endsOf(mesh, face), factorOf?.(face)));
}

/** On the triangles that join a polygon's centroid to its edges. */
export function onFans(mesh: Mesh, rows: Rows): (cell: number) => Rule {
  return (cell) => {
    const middle = pointAt(mesh.cellCentroids, cell);
    const parts = cornersOf(mesh, cell).flatMap((corner, i, corners) => {
      const previous = corners.at(i - 1)!;
      return place(rows, [middle, previous, corner], cross(middle, previous, corner) / (2 * mesh.cellMeasures[cell]));
    });
    return pack(parts);
  };
}

/** The product of a rule on an edge with itself, on rectangles or boxes along the axes. */
export function onBoxes(mesh: Mesh, rows: Rows): (cell: number) => Rule {
  return (cell) => {
    const corners = cornersOf(mesh, cell);
    let product: Weighted = [[1, []]];
    for (let axis = 0; axis < mesh.dimension; axis++) {
      const along = corners.map((corner) => corner[axis]);
      const line = place(rows, [[Math.min(...along)], [Math.max(...along)]]);
      product = product.flatMap(([weight, point]) => line.map(([own, [x]]) => [weight * own, [...point, x]] as const));
    }
    return pack(product);
  };
}

function pack(rule: Weighted): Rule {
  const points = new Float64Array(3 * rule.length);
  rule.forEach(([, point], i) => points.set(point, 3 * i));
  return { points, weights: new Float64Array(rule.map(([weight]) => weight)) };
}
