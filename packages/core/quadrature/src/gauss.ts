/**
 * The Gauss rule with `count` points for the mean over [0, 1] with weight (1 − t)^alpha. It is exact up to degree
 * 2 · count − 1, and its weights add up to 1.
 */
export function gaussJacobi(count: number, alpha: number): { points: number[]; weights: number[] } {
  const roots: number[] = [];
  for (let i = 0; i < count; i++) {
    // Newton's method on [−1, 1] from a Chebyshev point, with the roots found so far divided out.
    const guess = -Math.cos(((2 * i + 1) * Math.PI) / (2 * count));
    let x = i === 0 ? guess : (guess + roots[i - 1]) / 2;
    for (let step = 0, change = 1; Math.abs(change) > Number.EPSILON && step < 100; step++) {
      const [value, slope] = jacobi(count, alpha, x);
      change = value / (slope - value * roots.reduce((sum, root) => sum + 1 / (x - root), 0));
      x -= change;
    }
    roots.push(x);
  }
  const weights = roots.map((x) => 1 / ((1 - x * x) * jacobi(count, alpha, x)[1] ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  return { points: roots.map((x) => (1 + x) / 2), weights: weights.map((weight) => weight / total) };
}

/** The Jacobi polynomial Pₙ^(α, 0) and its derivative, for n ≥ 1 and |x| < 1. */
function jacobi(degree: number, alpha: number, x: number): [value: number, slope: number] {
  let previous = 1;
  let value = (alpha + (alpha + 2) * x) / 2;
  for (let n = 2; n <= degree; n++) {
    const s = 2 * n + alpha;
    const next = (s - 1) * (s * (s - 2) * x + alpha * alpha) * value - 2 * (n + alpha - 1) * (n - 1) * s * previous;
    [previous, value] = [value, next / (2 * n * (n + alpha) * (s - 2))];
  }
  const s = 2 * degree + alpha;
  return [value, (degree * (alpha - s * x) * value + 2 * degree * (degree + alpha) * previous) / (s * (1 - x * x))];
}
