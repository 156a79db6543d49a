// Smoothed aggregation, after P. Vaněk, J. Mandel and M. Brezina, Computing 56 (1996) 179–196.
import { allocate, type Steps, type Thread } from "@wgfem/threads/internal";
import type { SparseMatrix } from "../matrix.js";
import { buildRows, type Rows } from "../rows.js";
import { findAggregates, type Aggregates } from "./aggregates.js";

/** Vectors that a matrix nearly annihilates, such as constants or rigid motions. Coarse levels hold them exactly. */
export interface Modes {
  /** So many consecutive unknowns belong to one node. */
  readonly nodeSize: number;
  readonly count: number;
  /** `count` numbers for each unknown. */
  readonly values: Float64Array;
}

/** The unknowns of the next level: how they act on this one, and their own modes. */
export interface CoarseSpace {
  readonly prolongation: Rows;
  readonly modes: Modes;
}

/** A mode depends on the earlier ones within an aggregate if less than this share of its square is left. */
const DEPENDENT = 1e-20;

export function* coarsen(thread: Thread, matrix: SparseMatrix, modes: Modes): Steps<CoarseSpace> {
  const { nodeSize, count } = modes;
  const aggregates = yield* findAggregates(thread, matrix, nodeSize);
  const { ofNode, isStrong } = aggregates;
  const { basis, values: coarseModes } = yield* thread.broadcast(() => restrictModes(aggregates, modes));

  // One damped Jacobi step on each basis function. For a scalar, weak couplings go to the diagonal instead.
  const { starts, items } = matrix.pattern;
  const { values } = matrix;
  const rowCount = matrix.size;
  const prolongation = yield* buildRows(
    thread,
    matrix.arena,
    { rowCount, columnCount: count * aggregates.count },
    (row, sum) => {
      let diagonal = 0;
      let others = 0;
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        if (items[at] === row || (count === 1 && !isStrong[at])) diagonal += values[at];
        else others += Math.abs(values[at]);
      }
      const weight = diagonal > 0 ? (count === 1 ? 1.5 / (diagonal + others) : 0.6 / diagonal) : 0;
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const column = items[at];
        const aggregate = ofNode[nodeSize === 1 ? column : (column / nodeSize) | 0];
        if (aggregate < 0 || (count === 1 && column !== row && !isStrong[at])) continue;
        const factor = column === row ? 1 - weight * diagonal : -weight * values[at];
        for (let j = 0; j < count; j++)
          if (basis[column * count + j] !== 0) sum.add(aggregate * count + j, factor * basis[column * count + j]);
      }
    },
  );
  return { prolongation, modes: { nodeSize: count, count, values: coarseModes } };
}

function isOne(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 1) return false;
  return true;
}

/** Factors the modes on each aggregate as QR, by Gram–Schmidt in the mean. Q is the basis, and R the coarse modes. */
function restrictModes(
  { count: aggregates, ofNode }: Aggregates,
  { nodeSize, count, values }: Modes,
): Record<"basis" | "values", Float64Array> {
  // The constant, which is the usual mode of a scalar, is its own basis.
  if (count === 1 && isOne(values)) return { basis: values, values: values.subarray(0, aggregates) };
  const basis = allocate(Float64Array, values.length);
  const coarse = allocate(Float64Array, aggregates * count * count);
  const products = new Float64Array(aggregates + 1);
  const squares = new Float64Array(aggregates + 1);
  const sizes = new Int32Array(aggregates + 1);
  const rows = values.length / count;
  // Nodes of no aggregate are collected in slot 0.
  const slots = new Int32Array(rows).map((_, row) => ofNode[(row / nodeSize) | 0] + 1);
  for (let row = 0; row < rows; row++) sizes[slots[row]]++;
  const multiply = (i: number, j: number, result: Float64Array): void => {
    result.fill(0);
    for (let row = 0; row < rows; row++)
      result[slots[row]] += (basis[row * count + i] * basis[row * count + j]) / sizes[slots[row]];
  };

  basis.set(values);
  for (let j = 0; j < count; j++) {
    multiply(j, j, squares);
    for (let i = 0; i <= j; i++) {
      multiply(i, j, products);
      if (i === j)
        products.forEach(
          (square, slot) => (products[slot] = square > DEPENDENT * squares[slot] ? Math.sqrt(square) : 0),
        );
      for (let aggregate = 0; aggregate < aggregates; aggregate++)
        coarse[(aggregate * count + i) * count + j] = products[aggregate + 1];
      for (let row = 0, at = j; row < rows; row++, at += count) {
        const product = products[slots[row]];
        basis[at] = i < j ? basis[at] - product * basis[row * count + i] : product && basis[at] / product;
      }
    }
  }
  return { basis, values: coarse };
}
