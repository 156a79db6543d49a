import type { Matrix } from "@wgfem/dense";
import { addProduct, addScaled, addTransposedProduct, eliminate, scaleRows, solveUpper } from "@wgfem/dense/internal";
import { monomials, polynomialCount } from "./monomials.js";

/** A pass with no smaller relative pivot than this leaves the functions orthonormal to about 1e-12. */
const SETTLED = 1e-2;
const MOST_PASSES = 5;

/** Orthonormal polynomials, as combinations of a frame's monomials. The first is 1, and lower degrees come first. */
export class Polynomials {
  degree = -1;
  /** Upper triangular; column j holds the monomial coefficients of polynomial j. */
  private toMonomials!: Matrix;
  private fromMonomials!: Matrix;

  constructor(readonly dimension: number) {}

  /**
   * Orthonormalizes by Cholesky's method on the Gram matrix, and again on the result until that is well conditioned.
   * The rule must be exact for twice the degree. Returns the values at its points, or `undefined` on failure.
   */
  fit(monomialValues: Matrix, weights: Float64Array, degree: number): Matrix | undefined {
    const { workspace, rows, columns: size } = monomialValues;
    let values = monomialValues;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const gram = workspace.zeros(size, size);
      const mark = workspace.mark();
      addTransposedProduct(gram, 1, values, scaleRows(values, weights));
      workspace.release(mark);
      // If rounding has made the matrix indefinite, a shift gets the pass through, and the next pass makes up for it.
      const upper = factor(gram, 0) ?? factor(gram, 1e-13 * size);
      if (!upper) return undefined;

      const inverse = workspace.zeros(size, size);
      let smallestPivot = 1;
      for (let i = 0; i < size; i++) {
        inverse.set(i, i, 1);
        smallestPivot = Math.min(smallestPivot, upper.get(i, i) ** 2 / gram.get(i, i));
      }
      solveUpper(upper, inverse);
      this.toMonomials = pass === 0 ? inverse : product(this.toMonomials, inverse);
      this.fromMonomials = pass === 0 ? upper : product(upper, this.fromMonomials);
      this.degree = degree;
      values = workspace.zeros(rows, size);
      addProduct(values, 1, monomialValues, this.toMonomials);
      if (smallestPivot > SETTLED) return values;
    }
    return undefined;
  }

  /** The values of the first polynomials, from those of as many monomials. */
  valuesFrom(monomialValues: Matrix): Matrix {
    return product(monomialValues, this.toMonomials.block(0, 0, monomialValues.columns, monomialValues.columns));
  }

  /** Row b holds, row after row, the matrix that takes the coefficients of a polynomial to those of its ∂/∂ξ_b. */
  slopes(): Matrix {
    const { dimension, degree, toMonomials } = this;
    const { workspace } = toMonomials;
    const { count, exponents, quotients } = monomials(dimension, degree);
    const lower = polynomialCount(dimension, degree - 1);
    const slopes = workspace.zeros(dimension, lower * count);
    const mark = workspace.mark();
    for (let axis = 0; axis < dimension; axis++) {
      const differentiated = workspace.uninitialized(lower, count);
      for (let i = 0; i < count; i++) {
        const power = exponents[3 * i + axis];
        if (power > 0)
          for (let j = 0; j < count; j++) differentiated.set(quotients[3 * i + axis], j, power * toMonomials.get(i, j));
      }
      const target = workspace.view(slopes.offset + axis * slopes.stride, lower, count, count);
      addProduct(target, 1, this.fromMonomials.block(0, 0, lower, lower), differentiated);
    }
    workspace.release(mark);
    return slopes;
  }
}

function product(a: Matrix, b: Matrix): Matrix {
  const result = a.workspace.zeros(a.rows, b.columns);
  addProduct(result, 1, a, b);
  return result;
}

/** The Cholesky factor of the matrix with its diagonal raised by the share `shift`. */
function factor(gram: Matrix, shift: number): Matrix | undefined {
  const upper = gram.workspace.zeros(gram.rows, gram.rows);
  addScaled(upper, 1, gram);
  for (let i = 0; i < gram.rows; i++) upper.add(i, i, shift * gram.get(i, i));
  if (eliminate(upper) >= 0) return undefined;
  for (let i = 1; i < gram.rows; i++) for (let j = 0; j < i; j++) upper.set(i, j, 0);
  return upper;
}
