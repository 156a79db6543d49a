import { gaussJacobi } from "./gauss.js";
import { SYMMETRIC_RULES } from "./symmetric-rules.js";

/** A rule for the mean over a simplex. Its points are strictly inside, and its weights are positive and add up to 1. */
export interface SimplexRule {
  /** How many points there are. */
  readonly count: number;
  /** Dimension + 1 coordinates for each point. */
  readonly barycentric: Float64Array;
  /** One for each point. */
  readonly weights: Float64Array;
}

const rules: SimplexRule[][] = [[], [], [], []];

/**
 * A rule on a segment, triangle or tetrahedron that is exact up to `degree`. Up to degree 12 on triangles and 8 on
 * tetrahedra it is symmetric, so the numbering of the vertices does not matter. Beyond, it is a collapsed Gauss rule.
 * All callers get the same arrays, so never write to one.
 *
 * @throws RangeError above dimension 3 or degree 100.
 */
export function simplexRule(dimension: number, degree: number): SimplexRule {
  if (!rules[dimension]) throw new RangeError(`There is no rule in dimension ${dimension}.`);
  return (rules[dimension][degree] ??= createRule(dimension, degree));
}

function createRule(dimension: number, degree: number): SimplexRule {
  if (!Number.isInteger(degree) || degree < 0 || degree > 100)
    throw new RangeError(`There is no rule of degree ${degree}.`);
  const symmetric = SYMMETRIC_RULES.find((rule) => rule.orbits[0].length === dimension + 2 && rule.degree >= degree);
  // Each row is a weight and a point.
  const rows =
    symmetric && degree > 1
      ? symmetric.orbits.flatMap(([weight, ...point]) => distinctOrders(point).map((order) => [weight, ...order]))
      : collapsedRows(dimension, Math.floor(degree / 2) + 1);
  return {
    count: rows.length,
    barycentric: Float64Array.from(rows.flatMap((row) => row.slice(1))),
    weights: Float64Array.from(rows, ([weight]) => weight),
  };
}

function distinctOrders(values: number[]): number[][] {
  if (values.length === 1) return [values];
  return [...new Set(values)].flatMap((first) =>
    distinctOrders(values.toSpliced(values.indexOf(first), 1)).map((rest) => [first, ...rest]),
  );
}

/** A simplex is a cone over one of a dimension less, whose section at height t has the size (1 − t)^(dimension − 1). */
function collapsedRows(dimension: number, count: number): number[][] {
  if (dimension === 0) return [[1, 1]];
  const { points, weights } = gaussJacobi(count, dimension - 1);
  return collapsedRows(dimension - 1, count).flatMap(([weight, ...base]) =>
    points.map((t, i) => [weight * weights[i], ...base.map((value) => value * (1 - t)), t]),
  );
}
