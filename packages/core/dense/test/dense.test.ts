import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  addProduct,
  addProductTransposed,
  addTransposedProduct,
  clearUpper,
  eliminate,
  packedLength,
  packUpper,
  scatterUpper,
  solveUpper,
  Workspace,
} from "../src/internal.js";

const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
const scrambled = (rows, columns, seed) =>
  table(rows, columns, (i, j) => Math.sin(seed + 12.9 * i * i + 7.3 * j * (j + i)));
const transpose = (a) => table(a[0].length, a.length, (i, j) => a[j][i]);
const product = (a, b) => table(a.length, b[0].length, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0));
const distance = (a, b) =>
  a.reduce((most, row, i) => row.reduce((m, x, j) => Math.max(m, Math.abs(x - b[i][j])), most), 0);

/** The matrix as a block inside a border of sevens, so that a kernel that strays is caught. */
function framed(workspace, rows) {
  const [m, n] = [rows.length, rows[0].length];
  const frame = workspace.from(table(m + 8, n + 8, (i, j) => rows[i - 4]?.[j - 4] ?? 7));
  const intact = () =>
    frame.toArrays().every((row, i) => row.every((x, j) => x === 7 || rows[i - 4]?.[j - 4] !== undefined));
  return { matrix: frame.block(4, 4, m, n), intact };
}

const size = fc.oneof(fc.integer({ min: 1, max: 13 }), fc.integer({ min: 14, max: 150 }));

describe("products", () => {
  it.each([
    ["AB", addProduct, (a) => a, (b) => b],
    ["AᵀB", addTransposedProduct, transpose, (b) => b],
    ["ABᵀ", addProductTransposed, (a) => a, transpose],
  ])("%s agrees with the definition", (_, add, storeA, storeB) => {
    const check = (m, n, k) => {
      const workspace = new Workspace(0);
      const [a, b, c] = [scrambled(m, k, 1), scrambled(k, n, 2), scrambled(m, n, 3)];
      const { matrix, intact } = framed(workspace, c);
      add(matrix, -0.7, framed(workspace, storeA(a)).matrix, framed(workspace, storeB(b)).matrix);
      const expected = product(a, b).map((row, i) => row.map((x, j) => c[i][j] - 0.7 * x));
      expect(distance(matrix.toArrays(), expected)).toBeLessThan(1e-12);
      expect(intact()).toBe(true);
    };
    fc.assert(fc.property(size, size, size, check), { examples: [[9, 263, 261]] });
  });

  it("refuses sizes that do not match", () => {
    const workspace = new Workspace();
    const [c, a] = [workspace.zeros(2, 2), workspace.zeros(2, 3)];
    expect(() => addProduct(c, 1, a, a)).toThrow("A is 2 × 3 and B is 2 × 3");
    expect(() => addProduct(c, 1, c, new Workspace().zeros(2, 2))).toThrow("one workspace");
    expect(() => a.block(1, 1, 2, 1)).toThrow(RangeError);
  });
});

describe("eliminate", () => {
  it("leaves U and the Schur complement, whatever lay in memory or below the diagonal", () => {
    const check = (pivots, others, extra) => {
      const order = pivots + others - 1;
      const root = scrambled(order + extra, order + extra, 5);
      const a = product(transpose(root), root)
        .slice(0, order)
        .map((row, i) => row.map((x, j) => x + (i === j ? 1 : 0)));
      const workspace = new Workspace();
      workspace.values.fill(NaN, workspace.zeros(1, 1).offset);
      const { matrix, intact } = framed(
        workspace,
        a.map((row, i) => row.map((x, j) => (j < i ? NaN : x))),
      );
      expect(eliminate(matrix, pivots)).toBe(-1);

      const result = table(order, order + extra, (i, j) => (j < i ? 0 : matrix.get(i, j)));
      const u = result.slice(0, pivots);
      const gram = product(transpose(u), u);
      const rebuilt = table(order, order + extra, (i, j) =>
        j < i ? a[i][j] : gram[i][j] + (i < pivots ? 0 : result[i][j]),
      );
      expect(distance(rebuilt, a)).toBeLessThan(1e-11);
      expect(intact()).toBe(true);
    };
    fc.assert(fc.property(size, size, fc.nat(3), check), { examples: [[259, 270, 1]] });
  });

  it.each([
    [5, 3],
    [40, 17],
    [200, 131],
  ])("names the pivot that is not positive (order %i)", (order, bad) => {
    const matrix = new Workspace().from(table(order, order, (i, j) => (i !== j ? 0 : i === bad ? -1 : 2)));
    expect(eliminate(matrix)).toBe(bad);
  });

  it("solves a system together with solveUpper", () => {
    const system = new Workspace().from([
      [4, 2, 0, 8],
      [2, 5, 3, 21],
      [0, 3, 10, 36],
    ]);
    eliminate(system);
    const solution = system.block(0, 3, 3, 1);
    solveUpper(system, solution);
    expect(distance(solution.toArrays(), [[1], [2], [3]])).toBeLessThan(1e-14);
  });
});

it("packs a triangle and scatters it into another", () => {
  const workspace = new Workspace();
  const small = workspace.from([
    [1, 2],
    [9, 3],
  ]);
  const large = workspace.from(table(3, 3, () => 5));
  const positions = 2 * workspace.zeros(1, 1).offset;
  workspace.integers.set([0, 2], positions);
  packUpper(small, small.offset);
  clearUpper(large);
  scatterUpper(large, small.offset, positions, 2);
  expect(packedLength(2, 2)).toBe(3);
  expect(large.toArrays()).toEqual([
    [1, 0, 2],
    [0, 0, 0],
    [0, 0, 3],
  ]);
});

describe("Workspace", () => {
  it("keeps its matrices when it grows, and reuses what was released", () => {
    const workspace = new Workspace(0);
    const first = workspace.from([[1, 2]]);
    const mark = workspace.mark();
    const large = workspace.zeros(500, 500);
    const { offset } = large;
    large.set(0, 0, 3);
    workspace.release(mark);
    const again = workspace.zeros(1, 1);
    expect(again).toBe(large);
    expect([again.offset, again.get(0, 0)]).toEqual([offset, 0]);
    expect(first.toArrays()).toEqual([[1, 2]]);
  });

  it("says when it cannot grow", () => {
    expect(() => new Workspace().zeros(30_000, 30_000)).toThrow("4 GiB");
  });
});
