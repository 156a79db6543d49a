/** The dimension of the polynomials of total degree at most `degree`; 0 for degree −1. */
export function polynomialCount(dimension: number, degree: number): number {
  if (degree < 0) return 0;
  if (dimension === 1) return degree + 1;
  return dimension === 2 ? ((degree + 1) * (degree + 2)) >> 1 : (((degree + 1) * (degree + 2) * (degree + 3)) / 6) | 0;
}

/**
 * The monomials by rising degree, so that those of a lower degree come first. Within a degree the later variables
 * come last; orthonormalizing in this order gives one basis for all frames that differ by a lower triangular map.
 */
export interface Monomials {
  readonly count: number;
  /** Three for each monomial. */
  readonly exponents: Int32Array;
  /** At `3 * i + axis`: the monomial that is monomial i divided by that variable, or −1. */
  readonly quotients: Int32Array;
  /** A variable that divides each monomial but the first. */
  readonly divisors: Int32Array;
}

const tables: Monomials[][] = [[], [], [], []];

export function monomials(dimension: number, degree: number): Monomials {
  return (tables[dimension][degree] ??= createTable(dimension, degree));
}

function createTable(dimension: number, degree: number): Monomials {
  const list: number[][] = [];
  for (let total = 0; total <= degree; total++) {
    for (let c = 0; c <= (dimension > 2 ? total : 0); c++) {
      for (let b = 0; b <= (dimension > 1 ? total - c : 0); b++) list.push([total - b - c, b, c]);
    }
  }
  const indices = new Map(list.map((powers, index) => [powers.join(), index]));
  const quotients = list.flatMap((powers) =>
    powers.map((power, axis) => indices.get(powers.with(axis, power - 1).join()) ?? -1),
  );
  return {
    count: list.length,
    exponents: Int32Array.from(list.flat()),
    quotients: Int32Array.from(quotients),
    divisors: Int32Array.from(list, (powers) => powers.findIndex((power) => power > 0)),
  };
}
