// Formulas, quadrature and sparse solvers, used on their own.
import assert from "node:assert/strict";
import { compile, differentiate, parse } from "@wgfem/formula";
import { generateMesh, Locator, Simplices } from "@wgfem/mesh";
import { Quadrature, simplexRule } from "@wgfem/quadrature";
import * as sparse from "@wgfem/sparse";

const near = (value: number, expected: number): void => assert.ok(Math.abs(value - expected) < 1e-9, `${value}`);
const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value);

const slope = new Float64Array(1);
compile([differentiate(parse("x^3 * y"), 0)])(Float64Array.of(2, 5, 0), 1, { cell: 0 }, slope);
near(slope[0], 60);

const mesh = generateMesh("hexagons", { n: 4 });
const [cell] = new Locator(mesh).cellsAt([0.4, 0.45, 0]);
const rule = new Quadrature().cover(new Simplices(mesh).setCell(cell), 4);
near(total(rule.weights.subarray(0, rule.count)), 1);
near(total(simplexRule(3, 5).weights), 1);

const written = sparse.writeMatrixMarket(sparse.SparseMatrix.fromTriplets(2, [0, 0, 1, 1], [0, 1, 0, 1], [4, 1, 1, 3]));
const matrix = sparse.readMatrixMarket(written);
const b = Float64Array.of(6, 7);
const solutions = [
  ...[sparse.Cholesky, sparse.LDL, sparse.LU].map((Factors) => sparse.solveRefined(matrix, new Factors(matrix), b)),
  ...[sparse.conjugateGradients, sparse.minres, sparse.gmres].map((iterate) =>
    iterate(matrix, b, { tolerance: 1e-12 }),
  ),
  sparse.conjugateGradients(matrix, b, { preconditioner: new sparse.AlgebraicMultigrid(matrix) }),
];
for (const { x } of solutions) x.forEach((value, i) => near(value, i + 1));
