import { constant, differentiate, type Expression } from "@wgfem/formula";
import { call } from "@wgfem/formula/internal";

/** A scalar, a vector or a matrix of formulas. */
export type Symbolic = Expression | readonly Symbolic[];

/** Vector calculus on formulas, with which a scheme states its equation. */
export interface Calculus {
  readonly add: (a: Symbolic | number, b: Symbolic) => Symbolic;
  readonly subtract: (a: Symbolic | number, b: Symbolic) => Symbolic;
  /** A scalar times anything, or else the sum over the last index of `a`, as in a matrix times a vector. */
  readonly multiply: (a: Symbolic | number, b: Symbolic) => Symbolic;
  /** By a scalar. */
  readonly divide: (a: Symbolic, b: Symbolic) => Symbolic;
  /** Adds a last index. */
  readonly gradient: (a: Symbolic) => Symbolic;
  /** Over the last index. */
  readonly divergence: (a: Symbolic) => Symbolic;
  /** In 3D. */
  readonly curl: (a: Symbolic) => Symbolic;
  readonly cross: (a: Symbolic, b: Symbolic) => Symbolic;
  /** Σᵢⱼ aᵢⱼbᵢⱼ, where a scalar a stands for that multiple of the identity. */
  readonly doubleDot: (a: Symbolic, b: Symbolic) => Symbolic;
  readonly transpose: (a: Symbolic) => Symbolic;
  /** A scalar times the identity matrix. */
  readonly isotropic: (a: Symbolic) => Symbolic;
}

function isList(value: Symbolic): value is readonly Symbolic[] {
  return Array.isArray(value);
}

/** The components, row after row. */
export function flatten(value: Symbolic): Expression[] {
  return isList(value) ? value.flatMap(flatten) : [value];
}

export function createCalculus(dimension: number): Calculus {
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  return {
    add: (a, b) => pairwise("+", symbol(a), b),
    subtract: (a, b) => pairwise("-", symbol(a), b),
    multiply(a, b) {
      const left = symbol(a);
      if (!isList(left)) return each(b, (entry) => call("*", left, entry));
      return contract(left, (entry, axis) => call("*", entry, flatten(b)[axis]));
    },
    divide: (a, b) => each(a, (entry) => call("/", entry, flatten(b)[0])),
    gradient: (a) => each(a, (entry) => axes.map((axis) => differentiate(entry, axis))),
    divergence: (a) => contract(a, differentiate),
    curl: (a) => antisymmetric((i, j) => differentiate(flatten(a)[j], i)),
    cross: (a, b) => antisymmetric((i, j) => call("*", flatten(a)[i], flatten(b)[j])),
    doubleDot(a, b) {
      const entries = isList(a) ? flatten(a) : axes.flatMap((i) => axes.map((j) => (i === j ? a : constant(0))));
      return contract(entries, (entry, i) => call("*", entry, flatten(b)[i]));
    },
    transpose: (a) => axes.map((i) => axes.map((j) => flatten(a)[j * dimension + i])),
    isotropic: (a) => axes.map((i) => axes.map((j) => (i === j ? a : constant(0)))),
  };
}

function symbol(value: Symbolic | number): Symbolic {
  return typeof value === "number" ? constant(value) : value;
}

/** The vector Σⱼₖ εᵢⱼₖ term(j, k) */
function antisymmetric(term: (j: number, k: number) => Expression): Symbolic {
  return [0, 1, 2].map((i) => call("-", term((i + 1) % 3, (i + 2) % 3), term((i + 2) % 3, (i + 1) % 3)));
}

function each(a: Symbolic, change: (entry: Expression) => Symbolic): Symbolic {
  return isList(a) ? a.map((item) => each(item, change)) : change(a);
}

function pairwise(operator: "+" | "-", a: Symbolic, b: Symbolic): Symbolic {
  if (isList(a) && isList(b)) return a.map((item, i) => pairwise(operator, item, b[i]));
  if (isList(a) || isList(b)) throw new RangeError("The terms of a sum must have one shape.");
  return call(operator, a, b);
}

/** Σⱼ term(a[…][j], j) */
function contract(a: Symbolic, term: (entry: Expression, index: number) => Expression): Symbolic {
  if (!isList(a)) throw new RangeError("A scalar has no index to sum over.");
  if (isList(a[0])) return a.map((item) => contract(item, term));
  return flatten(a)
    .map(term)
    .reduce((sum, next) => call("+", sum, next));
}
