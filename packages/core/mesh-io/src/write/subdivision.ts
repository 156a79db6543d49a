/** A simplex cut into `parts`^dimension smaller ones. */
export interface Subdivision {
  /** The barycentric coordinates of each point. */
  readonly points: number[][];
  /** The points of each small simplex, oriented as the large one. */
  readonly simplices: number[][];
}

// prettier-ignore
const PATHS = {
  2: { even: [[0, 1]], odd: [[1, 0]] },
  3: { even: [[0, 1, 2], [1, 2, 0], [2, 0, 1]], odd: [[1, 0, 2], [2, 1, 0], [0, 2, 1]] },
};

/**
 * Freudenthal's subdivision. The simplex is parts ≥ s₀ ≥ s₁ ≥ … ≥ 0, and the small ones are the paths of unit steps,
 * one along each axis, that stay inside it.
 */
export function subdivide(dimension: 2 | 3, parts: number): Subdivision {
  let lattice: number[][] = [[]];
  for (let axis = 0; axis < dimension; axis++) {
    lattice = lattice.flatMap((s) => Array.from({ length: (s.at(-1) ?? parts) + 1 }, (_, next) => [...s, next]));
  }
  const indices = new Map(lattice.map((s, index) => [s.join(), index]));
  const walk = (start: number[], axes: number[]): number[] => {
    const s = [...start];
    return [start.join(), ...axes.map((axis) => (s[axis]++, s.join()))].map((key) => indices.get(key) ?? -1);
  };
  const simplices = lattice.flatMap((s) => [
    ...PATHS[dimension].even.map((axes) => walk(s, axes)),
    ...PATHS[dimension].odd.map((axes) => walk(s, axes)).map(([a, b, ...rest]) => [b, a, ...rest]),
  ]);
  return {
    points: lattice.map((s) => [parts, ...s].map((value, i) => (value - (s[i] ?? 0)) / parts)),
    simplices: simplices.filter((simplex) => !simplex.includes(-1)),
  };
}
