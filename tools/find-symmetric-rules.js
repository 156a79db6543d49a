// Finds fully symmetric quadrature rules with positive weights and inner points on the triangle and the tetrahedron,
// and prints the table in packages/core/quadrature/src/symmetric-rules.ts.
// Levenberg–Marquardt steps from seeded random starts solve the moment equations for a given choice of orbits.

// An orbit is written as the pattern of its barycentric coordinates: "aab" is (a, a, 1 − 2a) in every order.
const SEARCHES = [
  [2, { aab: 1 }],
  [4, { aab: 2 }],
  [6, { aab: 2, abc: 1 }],
  [8, { aaa: 1, aab: 3, abc: 1 }],
  [10, { aaa: 1, aab: 2, abc: 3 }],
  [12, { aab: 5, abc: 3 }],
  [2, { aaab: 1 }],
  [5, { aaab: 2, aabb: 1 }],
  [6, { aaab: 3, aabc: 1 }],
  [8, { aaab: 4, aabb: 1, aabc: 2 }],
];

let state = 1;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const dot = (a, b) => sum(a.map((value, i) => value * b[i]));
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const orders = ([...items]) =>
  items.length < 2
    ? [items]
    : [...new Set(items)].flatMap((first) =>
        orders(items.toSpliced(items.indexOf(first), 1)).map((rest) => [first, ...rest]),
      );

/** The descending lists of `length` exponents that add up to `degree`. With Σλ = 1 they cover the lower degrees too. */
function partitions(degree, length, most = degree) {
  if (length === 0) return degree === 0 ? [[]] : [];
  const firsts = Array.from({ length: Math.min(degree, most) + 1 }, (_, first) => first);
  return firsts.flatMap((first) => partitions(degree - first, length - 1, first).map((rest) => [first, ...rest]));
}

function solve(matrix, right) {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      pivot.forEach((value, j) => (row[j] -= factor * value));
    }
  });
  return rows.map((row, i) => row.at(-1) / row[i]);
}

function findRule(degree, counts) {
  const patterns = Object.entries(counts).flatMap(([pattern, count]) => Array(count).fill(pattern));
  const length = patterns[0].length;
  const exponents = partitions(degree, length);
  const means = exponents.map((powers) =>
    powers.reduce((mean, power) => mean * factorial(power), factorial(length - 1) / factorial(degree + length - 1)),
  );
  const shapes = patterns.map((pattern) => orders([...pattern].map((letter) => "abc".indexOf(letter))));

  // The unknowns are logarithms, of the weight and of the coordinates' ratios to the first, which keeps all positive.
  const toOrbits = ([...unknowns]) =>
    shapes.map((points) => {
      const [weight, ...ratios] = unknowns.splice(0, new Set(points[0]).size).map(Math.exp);
      const values = [1, ...ratios];
      const scale = sum(points[0].map((index) => values[index]));
      return { weight, points: points.map((point) => point.map((index) => values[index] / scale)) };
    });
  const residual = (unknowns) => {
    const orbits = toOrbits(unknowns);
    const monomial = (point, powers) => point.reduce((product, value, i) => product * value ** powers[i], 1);
    return exponents.map(
      (powers, i) =>
        sum(orbits.map(({ weight, points }) => weight * sum(points.map((point) => monomial(point, powers))))) /
          means[i] -
        1,
    );
  };

  for (;;) {
    const weight = -Math.log(shapes.flat().length);
    let unknowns = shapes.flatMap(([point]) =>
      [...new Set(point)].map((index) => (index ? 7 * random() - 3.5 : weight)),
    );
    let errors = residual(unknowns);
    for (let step = 0, damping = 0.1; step < 150 && damping < 1e3; step++) {
      const columns = unknowns.map((value, j) =>
        residual(unknowns.with(j, value + 1e-7)).map((error, i) => (error - errors[i]) / 1e-7),
      );
      const normal = columns.map((a, i) => columns.map((b, j) => dot(a, b) + (i === j ? damping : 0)));
      const trial = solve(
        normal,
        columns.map((column) => dot(column, errors)),
      ).map((change, j) => unknowns[j] - change);
      const trialErrors = residual(trial);
      const isBetter = dot(trialErrors, trialErrors) < dot(errors, errors);
      if (isBetter) [unknowns, errors] = [trial, trialErrors];
      damping *= isBetter ? 0.2 : 4;
    }
    const orbits = toOrbits(unknowns).map(({ weight, points }) => [weight, ...points[0]]);
    if (Math.hypot(...errors) < 5e-15 && orbits.flat().every((value) => value > 1e-4)) return { degree, orbits };
  }
}

const rules = SEARCHES.map(([degree, counts]) => findRule(degree, counts));
console.log(`// Printed by tools/find-symmetric-rules.js.

/** An orbit is a weight and the barycentric coordinates of a point. The rule has each distinct order of them. */
export const SYMMETRIC_RULES: readonly { degree: number; orbits: number[][] }[] = ${JSON.stringify(rules)};`);
