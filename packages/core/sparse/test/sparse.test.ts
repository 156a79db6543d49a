import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  Cholesky,
  gmres,
  LDL,
  LU,
  minres,
  conjugateGradients,
  readMatrixMarket,
  solveRefined,
  SparseMatrix,
  writeMatrixMarket,
} from "../src/index.js";
import { dissectElements, measureResidual } from "../src/internal.js";

/** shift · I plus the Laplacian of a graph. */
function laplacian(size, edges, shift) {
  const triplets = Array.from({ length: size }, (_, i) => [i, i, shift]);
  for (const [i, j] of edges) triplets.push([i, i, 1], [j, j, 1], [i, j, -1], [j, i, -1]);
  return SparseMatrix.fromTriplets(size, ...[0, 1, 2].map((part) => triplets.map((triplet) => triplet[part])));
}

function gridEdges(n, dimension) {
  const strides = Array.from({ length: dimension }, (_, axis) => n ** axis);
  return Array.from({ length: n ** dimension }, (_, i) =>
    strides.filter((stride) => Math.floor(i / stride) % n < n - 1).map((stride) => [i, i + stride]),
  ).flat();
}

/** A matrix with a block on each edge of a grid of elements, summed from a definite matrix for each element. */
function elementMatrix(n, dimension, blockSize, place = (x) => x) {
  const edges = gridEdges(n, dimension);
  const cliques = Array.from({ length: n ** dimension }, () => []);
  edges.forEach((elements, block) => elements.forEach((element) => cliques[element].push(block)));
  const runningSums = (sizes) =>
    Int32Array.from(
      [0, ...sizes],
      (
        (sum) => (size) =>
          (sum += size)
      )(0),
    );
  const matrix = SparseMatrix.fromCliques(runningSums(edges.map((_, block) => blockSize(block))), {
    starts: runningSums(cliques.map((clique) => clique.length)),
    items: Int32Array.from(cliques.flat()),
  });
  for (const clique of cliques) {
    const unknowns = clique.flatMap((block) => Array.from({ length: blockSize(block) }, (_, i) => [block, i]));
    for (const [a, i] of unknowns) {
      for (const [b, j] of unknowns) {
        matrix.values[matrix.locate(a, b) + i * matrix.stride(a) + j] +=
          Math.sin(a + i) * Math.sin(b + j) + (a === b && i === j);
      }
    }
  }
  const centers = cliques.flatMap((_, element) =>
    Array.from({ length: dimension }, (_, axis) => place(Math.floor(element / n ** axis) % n)),
  );
  return {
    matrix,
    layout: { dimension, centers: Float64Array.from(centers), blockElements: Int32Array.from(edges.flat()) },
  };
}

/** The largest error in a known solution. */
function errorOf(matrix, solve) {
  const x = new Float64Array(matrix.size).map((_, i) => Math.cos(i));
  return solve(matrix.multiply(x)).reduce((most, value, i) => Math.max(most, Math.abs(value - x[i])), 0);
}

const graphs = fc
  .integer({ min: 1, max: 300 })
  .chain((size) =>
    fc.tuple(
      fc.constant(size),
      fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 4 * size, size: "max" }),
    ),
  );

it("adds repeated triplets, and refuses those outside the matrix", () => {
  const matrix = SparseMatrix.fromTriplets(3, [2, 0, 0, 2], [0, 1, 0, 0], [1, 2, 3, 4]);
  expect([...matrix.multiply(Float64Array.of(1, 10, 100))]).toEqual([23, 0, 5]);
  expect([...matrix.diagonal()]).toEqual([3, 0, 0]);
  expect(() => SparseMatrix.fromTriplets(2, [2], [0], [1])).toThrow("Entry 0");
});

describe("Cholesky", () => {
  it("solves on any graph, connected or not", () => {
    const check = ([size, edges]) => {
      const matrix = laplacian(size, edges, 0.1);
      expect(errorOf(matrix, (b) => new Cholesky(matrix).solve(b))).toBeLessThan(1e-12);
    };
    const star = Array.from({ length: 2000 }, (_, i) => [0, i]);
    const complete = Array.from({ length: 150 ** 2 }, (_, i) => [i % 150, Math.floor(i / 150)]);
    fc.assert(fc.property(graphs, check), { examples: [[[0, []]], [[2000, star]], [[150, complete]]] });
  });

  it.each([
    ["uniform", (x) => x],
    ["graded", (x) => 3 ** x],
    ["coincident", () => 1],
  ])("solves with blocks of mixed sizes, ordered by %s elements", (_, place) => {
    for (const [n, dimension] of [
      [30, 2],
      [8, 3],
    ]) {
      const { matrix, layout } = elementMatrix(n, dimension, (block) => 1 + (block % 4), place);
      for (const dissection of [dissectElements(matrix, layout), undefined]) {
        expect(errorOf(matrix, (b) => new Cholesky(matrix, { dissection }).solve(b))).toBeLessThan(1e-12);
      }
    }
  });

  it("keeps the fill of a grid near the 7.75 n² log₂ n of ideal nested dissection", () => {
    expect(new Cholesky(laplacian(128 ** 2, gridEdges(128, 2), 1)).entries).toBeLessThan(7.75 * 128 ** 2 * 7);
  });

  it("refuses a dissection of another matrix", () => {
    const { matrix, layout } = elementMatrix(12, 2, () => 1);
    const ring = laplacian(
      matrix.size,
      Array.from({ length: matrix.size }, (_, i) => [i, (i * 37) % matrix.size]),
      1,
    );
    expect(() => new Cholesky(ring, { dissection: dissectElements(matrix, layout) })).toThrow("does not fit");
  });

  it("reports an indefinite matrix, a nearly singular one, and one that is too large", () => {
    const edges = gridEdges(10, 2);
    expect(() => new Cholesky(laplacian(100, edges, -0.5))).toThrow(expect.objectContaining({ reason: "indefinite" }));
    expect(new Cholesky(laplacian(100, edges, 1e-13)).smallestPivot).toBeLessThan(1e-11);
    expect(() => new Cholesky(laplacian(100, edges, 1), { memoryLimit: 1000 })).toThrow(
      expect.objectContaining({ reason: "memory" }),
    );
  });

  it("refines the solution from a nearby matrix, and gives up on a distant one", () => {
    const [matrix, near, far] = [1, 1.01, 50].map((shift) => laplacian(100, gridEdges(10, 2), shift));
    expect(errorOf(matrix, (b) => solveRefined(matrix, new Cholesky(near), b).x)).toBeLessThan(1e-9);
    expect(() => errorOf(matrix, (b) => solveRefined(matrix, new Cholesky(far), b).x)).toThrow(
      "short of the tolerance",
    );
  });
});

describe("conjugateGradients", () => {
  const matrix = laplacian(900, gridEdges(30, 2), 0.01);
  const b = new Float64Array(900).map((_, i) => Math.sin(i));

  it("reaches its tolerance in the true residual", () => {
    const solution = conjugateGradients(matrix, b, { tolerance: 1e-8 });
    expect(measureResidual(matrix, b, solution.x).residual).toBeLessThan(1e-8);
    expect(solution.iterations).toBeLessThan(200);
    expect(errorOf(matrix, (b) => conjugateGradients(matrix, b).x)).toBeLessThan(1e-7);
  });

  it("needs one step with an exact preconditioner, and none for a zero right-hand side", () => {
    expect(conjugateGradients(matrix, b, { preconditioner: new Cholesky(matrix) }).iterations).toBe(1);
    expect(conjugateGradients(matrix, new Float64Array(900))).toMatchObject({ iterations: 0, residual: 0 });
  });

  it("stops at the rounding level when the tolerance is below it", () => {
    expect(conjugateGradients(matrix, b, { tolerance: 1e-30 }).backwardError).toBeLessThan(1e-13);
  });

  it("fails rather than return a poor solution", () => {
    expect(() => conjugateGradients(matrix, b, { maxIterations: 5 })).toThrow("in 5 iterations");
    expect(() => conjugateGradients(laplacian(900, gridEdges(30, 2), -1), b)).toThrow("not positive definite");
  });
});

const fromRows = (size, triplets) =>
  SparseMatrix.fromTriplets(size, ...[0, 1, 2].map((part) => triplets.map((triplet) => triplet[part])));

/** [A Bᵀ; B 0] for a grid's Laplacian A and one constraint on each pair of its vertices, in units of the given sizes. */
function saddlePoint(n, dimension, [primal, dual] = [1, 1]) {
  const size = n ** dimension;
  const triplets = [];
  laplacian(size, gridEdges(n, dimension), 0.01).forEach((i, j, value) => triplets.push([i, j, value * primal ** 2]));
  for (let i = 0; i < size; i++)
    triplets.push(
      [i, size + (i >> 1), (1 + (i % 3)) * primal * dual],
      [size + (i >> 1), i, (1 + (i % 3)) * primal * dual],
    );
  return fromRows(1.5 * size, triplets);
}

/** A convection-dominated operator on a grid, with a diagonal that is far too small to pivot on. */
const convection = (n, diagonal) =>
  fromRows(n * n, [
    ...gridEdges(n, 2).flatMap(([i, j]) => [
      [i, j, 1 + Math.sin(i) / 2],
      [j, i, -1],
    ]),
    ...Array.from({ length: n * n }, (_, i) => [i, i, diagonal]),
  ]);

describe("LDL", () => {
  it.each([
    [60, 2],
    [14, 3],
  ])("solves a saddle point system and counts its constraints (%i^%i)", (n, dimension) => {
    const matrix = saddlePoint(n, dimension);
    const factor = new LDL(matrix);
    expect(errorOf(matrix, (b) => factor.solve(b))).toBeLessThan(1e-9);
    expect(factor.inertia).toEqual({ positive: n ** dimension, negative: n ** dimension / 2 });
  });

  it("takes the same pivots in any units", () => {
    const [plain, scaled] = [
      [1, 1],
      [2 ** -30, 2 ** 40],
    ].map((units) => new LDL(saddlePoint(20, 2, units)));
    expect([scaled.delays, scaled.smallestPivot]).toEqual([plain.delays, plain.smallestPivot]);
  });

  it.each([0.5, 3.99, 6.1])("counts the eigenvalues of a grid's Laplacian below %d", (shift) => {
    const n = 50;
    const line = Array.from({ length: n }, (_, i) => 2 - 2 * Math.cos((Math.PI * i) / n));
    const matrix = laplacian(n * n, gridEdges(n, 2), -shift);
    const factor = new LDL(matrix);
    expect(factor.inertia.negative).toBe(line.flatMap((a) => line.filter((b) => a + b < shift)).length);
    expect(errorOf(matrix, (b) => solveRefined(matrix, factor, b, 1e-14).x)).toBeLessThan(1e-10);
  });

  it("solves with no diagonal at all, by pivots of order 2 that it has to put off", () => {
    let delays = 0;
    const check = ([size, edges]) => {
      // [0 C; Cᵀ 0], where C has a dominant diagonal.
      const entries = [
        ...edges.map(([i, j]) => [i, j, Math.sin(i + 2 * j)]),
        ...Array.from({ length: size }, (_, i) => [i, i, 40]),
      ];
      const matrix = fromRows(
        2 * size,
        entries.flatMap(([i, j, value]) => [
          [i, size + j, value],
          [size + j, i, value],
        ]),
      );
      const factor = new LDL(matrix);
      expect(errorOf(matrix, (b) => factor.solve(b))).toBeLessThan(1e-10);
      expect(factor.inertia).toEqual({ positive: size, negative: size });
      delays += factor.delays;
    };
    fc.assert(fc.property(graphs, check));
    expect(delays).toBeGreaterThan(0);
  });
});

describe("LU", () => {
  it("solves with the rows of a dominant matrix in any order", () => {
    const check = ([size, edges], shift) => {
      const entries = [
        ...edges.map(([i, j]) => [i, j, Math.sin(i + 2 * j)]),
        ...Array.from({ length: size }, (_, i) => [i, i, 40]),
      ];
      const matrix = fromRows(
        size,
        entries.map(([i, j, value]) => [(i + shift) % size, j, value]),
      );
      expect(errorOf(matrix, (b) => solveRefined(matrix, new LU(matrix), b, 1e-14).x)).toBeLessThan(1e-10);
    };
    fc.assert(fc.property(graphs, fc.nat(50), check));
  });

  it("puts off the pivots of a convection operator", () => {
    const matrix = convection(60, 1e-3);
    const factor = new LU(matrix);
    expect(factor.delays).toBeGreaterThan(0);
    expect(errorOf(matrix, (b) => solveRefined(matrix, factor, b, 1e-14).x)).toBeLessThan(1e-9);
  });

  it("solves with blocks", () => {
    const { matrix, layout } = elementMatrix(7, 3, (block) => 1 + (block % 4));
    matrix.values.forEach((value, i) => (matrix.values[i] = value + Math.sin(i) / 50));
    expect(
      errorOf(matrix, (b) => new LU(matrix, { dissection: dissectElements(matrix, layout) }).solve(b)),
    ).toBeLessThan(1e-11);
  });
});

it.each([LDL, LU])("reports a singular matrix (%#)", (Factor) => {
  expect(
    () =>
      new Factor(
        fromRows(3, [
          [0, 1, 1],
          [1, 0, 1],
          [1, 2, 1],
          [2, 1, 1],
        ]),
      ),
  ).toThrow(expect.objectContaining({ reason: "singular" }));
  expect(new Factor(laplacian(100, gridEdges(10, 2), 1e-14)).smallestPivot).toBeLessThan(1e-12);
});

describe.each([
  ["MINRES", minres, saddlePoint(20, 2)],
  ["GMRES", (matrix, b, options) => gmres(matrix, b, { restart: 20, ...options }), convection(20, 0.7)],
])("%s", (name, solve, matrix) => {
  const b = new Float64Array(matrix.size).map((_, i) => Math.sin(i));

  it("converges, or says that it has not", () => {
    expect(errorOf(matrix, (b) => solve(matrix, b).x)).toBeLessThan(1e-7);
    expect(() => solve(matrix, b, { maxIterations: 4 })).toThrow(`${name} reached a residual of`);
  });

  it("needs as many steps as the matrix has distinct eigenvalues", () => {
    const diagonal = fromRows(
      matrix.size,
      Array.from(b, (_, i) => [i, i, [1, -2, 5][i % 3]]),
    );
    const preconditioner = { solve: (r, z) => (z.set(r), z) };
    expect(solve(diagonal, b, { preconditioner }).iterations).toBe(3);
  });
});

describe("Matrix Market", () => {
  it("reads back what it wrote", () => {
    const check = ([size, edges], symmetric) => {
      const matrix = laplacian(size, edges, Math.PI);
      expect(readMatrixMarket(writeMatrixMarket(matrix, { symmetric }))).toEqual(matrix);
    };
    fc.assert(fc.property(graphs, fc.boolean(), check), {
      examples: [[[10_000, gridEdges(100, 2)], false]],
      numRuns: 20,
    });
  });

  it("reads comments and a skew-symmetric matrix, and writes a vector", () => {
    const matrix = readMatrixMarket(
      "%%MatrixMarket matrix coordinate integer skew-symmetric\r\n% a\r\n2 2 1\r\n2 1 7\r\n",
    );
    const text = new TextDecoder().decode(writeMatrixMarket(matrix.multiply(Float64Array.of(1, 2))));
    expect(text).toBe("%%MatrixMarket matrix array real general\n2 1\n-14\n7\n");
  });

  it.each([
    ["2 2 2\n1 1 1", "line 3: the file ends"],
    ["2 2 1\n3 1 1", "line 3: (3, 1) is not inside"],
    ["2 2 1\n1 1 nan", "line 3: expected a row"],
    ["2 2 1\n1 1 1\n2 2 1", "line 4: more than"],
    ["2 3 0", "line 2: expected a square matrix"],
  ])("refuses %j", (body, message) => {
    expect(() => readMatrixMarket(`%%MatrixMarket matrix coordinate real general\n${body}`)).toThrow(message);
  });
});
