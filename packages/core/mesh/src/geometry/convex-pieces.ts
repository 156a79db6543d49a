import { cross, dot, mean, minus, norm, plus, unit, type Vector } from "./vector.js";

/** A convex polygon in the plane normal · x = level. */
interface Facet {
  readonly points: readonly Vector[];
  readonly normal: Vector;
  readonly level: number;
}

/**
 * Tetrahedra that fill the inside of a closed surface of outward triangles, whatever its shape. A binary space
 * partition by the planes of the triangles cuts a box into convex pieces, each wholly inside or wholly outside.
 * Points closer to a plane than `tolerance` count as on it.
 */
export function fillSurface(triangles: readonly Vector[][], tolerance: number): Vector[][] {
  const reach = 2 * triangles.flat().reduce((most, point) => Math.max(most, norm(point)), 0);
  const tetrahedra: Vector[][] = [];

  const partition = (region: Facet[], surface: Facet[]): void => {
    const [plane] = surface;
    const others = surface.filter(({ points }) => points.some((point) => Math.abs(height(point, plane)) > tolerance));
    for (const side of [plane, flip(plane)]) {
      const cap = region.reduce((facet, wall) => behind(facet, wall, 0), square(side, 2 * reach));
      const piece = [cap, ...region.map((wall) => behind(wall, side, 0))].filter(exists);
      const rest = others.map((facet) => behind(facet, side, tolerance)).filter(exists);
      if (rest.length > 0) partition(piece, rest);
      else if (side === plane && piece.length > 0) tetrahedra.push(...coneFromCenter(piece));
    }
  };

  const axes: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const walls = axes
    .flatMap((axis) => [axis, minus([0, 0, 0], axis)])
    .map((normal) => ({ points: [], normal, level: reach }));
  const box = walls.map((wall) =>
    walls.filter((other) => other !== wall).reduce((facet, other) => behind(facet, other, 0), square(wall, 2 * reach)),
  );
  // The planes of large triangles are the most accurate, and absorb the small ones that lie in them.
  const areaVector = ([a, b, c]: Vector[]): Vector => cross(minus(b, a), minus(c, a));
  const surface = triangles
    .toSorted((a, b) => Number(norm(areaVector(b)).toPrecision(4)) - Number(norm(areaVector(a)).toPrecision(4)))
    .map((points) => ({ points, normal: unit(areaVector(points)), level: dot(unit(areaVector(points)), points[0]) }));
  partition(box, surface);
  return tetrahedra;
}

const height = (point: Vector, { normal, level }: Facet): number => dot(point, normal) - level;
const flip = ({ points, normal, level }: Facet): Facet => ({ points, normal: minus([0, 0, 0], normal), level: -level });
const exists = ({ points }: Facet): boolean => points.length >= 3;

/** A square in the facet's plane that turns counter-clockwise about its normal. */
function square({ normal, level }: Facet, halfSide: number): Facet {
  const u = unit(cross(normal, Math.abs(normal[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(normal, u);
  const center = plus([0, 0, 0], level, normal);
  const signs = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ];
  return { points: signs.map(([s, t]) => plus(plus(center, s * halfSide, u), t * halfSide, v)), normal, level };
}

/** The part of a facet that lies behind a plane. */
function behind(facet: Facet, plane: Facet, tolerance: number): Facet {
  const heights = facet.points
    .map((point) => height(point, plane))
    .map((value) => (Math.abs(value) <= tolerance ? 0 : value));
  if (!heights.some((value) => value < 0)) return { ...facet, points: [] };
  const points = facet.points.flatMap((point, i) => {
    const next = (i + 1) % heights.length;
    const kept = heights[i] <= 0 ? [point] : [];
    if (heights[i] * heights[next] >= 0) return kept;
    return [...kept, plus(point, heights[i] / (heights[i] - heights[next]), minus(facet.points[next], point))];
  });
  return { ...facet, points };
}

function coneFromCenter(piece: Facet[]): Vector[][] {
  const center = mean(piece.flatMap(({ points }) => points));
  return piece.flatMap(({ points }) => points.slice(2).map((point, i) => [center, points[0], points[i + 1], point]));
}
