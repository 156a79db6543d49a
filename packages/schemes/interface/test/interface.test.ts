import { checkOrders } from "@wgfem/testing";
import { interior, project, raviartThomasGradient } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { generated } from "../../../../tools/fixtures/meshes.js";
import {
  apply,
  deviation,
  fieldError,
  onTwoLevels,
  projectionErrors,
  squared,
} from "../../../../tools/fixtures/norms.js";
import { interfaceScheme } from "../src/index.js";

const INSIDE = "max(abs(x - 0.5), abs(y - 0.5)) < 0.25";
const inclusion = (n) => ({ generate: "triangles", diagonal: "down", n, regions: { inner: INSIDE } });
const twoSolutions = (contrast) => ({
  regions: { rest: { exact: "sin(pi*x)*cos(pi*y)" }, inner: { diffusion: contrast, exact: "2 + exp(x)*sin(2*y)" } },
});

/** The faces of the interface, each with its cell outside the inclusion. */
function interfaceOf({ mesh }) {
  const inner = new Set(mesh.regions.find(({ name }) => name === "inner").members);
  return Array.from({ length: mesh.faceCount }, (_, face) => [face, ...mesh.faceCells.subarray(2 * face, 2 * face + 2)])
    .filter(([, a, b]) => b >= 0 && inner.has(a) !== inner.has(b))
    .map(([face, a, b]) => [face, inner.has(a) ? b : a]);
}

/** ‖Q_b(a∇u·n) − λ_h‖ on the interface, from outside. */
function multiplierError(solution) {
  const squares = interfaceOf(solution).map(([face, cell]) => {
    const computed = solution.multiplier("u", face, cell);
    const { local, material } = solution.inspect(cell);
    const side = solution.mesh.facesOfCell(cell).indexOf(face);
    const samples = local.element.faceBasis(face).samples(12, solution.degree);
    const [x, y] = project(samples, material.exact.u.gradient().evaluate(samples, { cell }), 2).toArrays();
    const [nx, ny] = [0, 1].map((axis) => local.element.normal(side, axis));
    return local.element.faceMeasure(side) * squared(computed.map((value, i) => value - nx * x[i] - ny * y[i]));
  });
  return Math.sqrt(squares.reduce((a, b) => a + b));
}

function paperNorms(solution) {
  const gradient = (local) => raviartThomasGradient(local.unknown("u"), local.degree);
  return [
    ...projectionErrors(solution, ({ local, norm }) => [norm(interior(local.unknown("u"))), norm(gradient(local))]),
    solution.errors.u.l2,
    fieldError(solution, gradient, ({ exact }) => exact.u.gradient()),
    multiplierError(solution),
  ];
}

describe("as the paper states it", () => {
  // From an independent implementation: ‖Q₀u − u₀‖, ‖∇_w(Q_h u − u_h)‖, ‖u − u₀‖, ‖∇u − ∇_w u_h‖ and the multiplier.
  it.each([
    [0, 4, [1.05602e-2, 4.00283e-1, 1.16082e-1, 5.43499e-1, 2.23682e-1]],
    [0, 8, [2.92686e-3, 1.97637e-1, 5.90369e-2, 2.69364e-1, 7.02158e-2]],
    [0, 16, [7.58572e-4, 9.83946e-2, 2.96364e-2, 1.34291e-1, 2.25819e-2]],
    [0, 32, [1.91901e-4, 4.91279e-2, 1.48326e-2, 6.70844e-2, 7.47634e-3]],
    [1, 4, [6.55964e-4, 3.38248e-2, 1.92328e-2, 4.61903e-2, 1.40068e-2]],
    [1, 8, [8.56111e-5, 8.81562e-3, 4.84343e-3, 1.17424e-2, 3.64268e-3]],
    [1, 16, [1.09678e-5, 2.24198e-3, 1.21323e-3, 2.95973e-3, 9.48142e-4]],
    [1, 32, [1.38547e-6, 5.64958e-4, 3.03458e-4, 7.43035e-4, 2.4257e-4]],
  ])("gives the reference errors at degree %i and n = %i", async (degree, n, expected) => {
    const solution = await interfaceScheme.solve({ degree, mesh: inclusion(n), ...twoSolutions(10) });
    expect(deviation(paperNorms(solution), expected)).toBeLessThan(1e-3);
  });

  it.each([0, 1, 2, 4])("gives Q_h u, ∇u and λ for two polynomials of one degree more than %i", async (degree) => {
    const solution = await interfaceScheme.solve({
      degree,
      mesh: inclusion(4),
      regions: {
        rest: { exact: `(x - y/2)^${degree + 1}` },
        inner: { diffusion: 7, exact: `1 + (x/3 + y)^${degree + 1}` },
      },
    });
    expect(Math.max(...paperNorms(solution).toSpliced(2, 1))).toBeLessThan(1e-10);
  });

  it("has the multiplier a∇_w u·n, which balances the source of each cell", async () => {
    const solution = await interfaceScheme.solve({
      degree: 1,
      mesh: inclusion(4),
      coefficients: { diffusion: 3, source: "1 + x" },
      regions: { inner: { diffusion: 30 } },
      boundary: { default: { dirichlet: "x*y" } },
      interfaces: [{ between: ["rest", "inner"], jump: "x", fluxJump: "y" }],
    });
    const { mesh } = solution;
    for (const [face, cell] of interfaceOf(solution)) {
      const multiplier = [...solution.multiplier("u", face, cell)];
      const { local, values } = solution.inspect(cell);
      const side = mesh.facesOfCell(cell).indexOf(face);
      const gradient = raviartThomasGradient(local.unknown("u"), 1);
      const [x, y] = [0, 1].map((axis) =>
        apply(local.element.trace(side, 1, 2), apply(gradient.component(axis), values.toArrays().flat())),
      );
      const [nx, ny] = [0, 1].map((axis) => local.element.normal(side, axis));
      expect(multiplier).toEqual(x.map((_, i) => expect.closeTo(3 * (nx * x[i] + ny * y[i]), 10)));
    }
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const outflow = mesh.facesOfCell(cell).reduce((sum, face) => sum + solution.face(face, cell).outflow, 0);
      expect(outflow).toBeCloseTo(mesh.cellMeasures[cell] * (1 + mesh.cellCentroids[3 * cell]), 12);
    }
  });

  it("has the Crouzeix–Raviart matrix at degree 0", async () => {
    // The one inner edge is the diagonal: 2 · a |e|² / |T| = 2 · 3 · 2 / (1/2).
    const { matrix } = await interfaceScheme.assemble({
      degree: 0,
      mesh: { generate: "triangles", n: 1 },
      coefficients: { diffusion: 3 },
      boundary: { default: { dirichlet: 0 } },
    });
    expect([...matrix.values]).toEqual([expect.closeTo(24, 12)]);
  });
});

it.each([
  [0, 8e-4],
  [1, 1.11e-5],
])("keeps its errors and orders at degree %i for contrasts from 1e-6 to 1e6", async (degree, ceiling) => {
  for (const contrast of [1e-6, 1e-2, 1e3, 1e6]) {
    const [coarse, fine] = (
      await onTwoLevels(interfaceScheme, { degree, ...twoSolutions(contrast) }, inclusion, [16, 32])
    ).map(paperNorms);
    expect(coarse[0], `contrast ${contrast}`).toBeLessThan(ceiling);
    expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(degree + 1.85);
    expect(Math.log2(coarse[3] / fine[3])).toBeGreaterThan(degree + 0.95);
  }
});

it.each([
  [0, 0.11],
  [1, 8e-3],
  [2, 4e-4],
])("converges in 3D at degree %i, with four regions that meet in a line", async (degree, ceiling) => {
  const regions = { a: "x < 0.5 and y < 0.5", b: "x > 0.5 and y < 0.5", c: "x > 0.5 and y > 0.5" };
  const problem = {
    degree,
    regions: {
      a: { diffusion: "1 + x*z", exact: "sin(2*x + y - z)" },
      b: { diffusion: 100, exact: "exp(x*y) + z" },
      c: { diffusion: 0.01, exact: "cos(3*z)" },
      rest: { exact: "x*y*z*z" },
    },
  };
  const meshes = [2, 4].map((n) => ({ generate: "tetrahedra", n, regions }));
  await checkOrders(interfaceScheme, problem, meshes, { u: { l2: degree + 0.85, ceiling } });
});

it("solves the paper's Helmholtz example, whose system is indefinite", async () => {
  const problem = {
    regions: {
      rest: { reaction: -40, exact: "-sin(2*x)*cos(2*y)" },
      inner: { diffusion: 10, reaction: -4, exact: "-x^2 - y^2" },
    },
  };
  const box = [-1, 1].map((end) => [end, end]);
  const meshAt = (n) => ({ generate: "triangles", n, box, regions: { inner: "max(abs(x), abs(y)) < 0.5" } });
  const meshes = [16, 32].map((n) => meshAt(n));
  const [, fine] = await checkOrders(interfaceScheme, problem, meshes, { u: { l2: 1.95, ceiling: 2e-3 } });
  expect(fine.solver.factorization.inertia.negative).toBeGreaterThan(0);
});

// u = 5 − 2x on the left with a = 3, and 1 − x on the right with a = 2. At x = ½, u falls by 3.5 and a∇u·n sums to −4.
it.each([
  [["near", "rest"], 3.5, 1, 1],
  [["rest", "near"], -3.5, 1, 1],
  [["near", "rest"], 3.5, 1e-6, 1e11],
  [["near", "rest"], 3.5, 1e6, 1e-15],
])("takes jumps between %j of %d, in units of %d and %d", async (between, jump, length, conductivity) => {
  const solution = await interfaceScheme.solve({
    degree: 0,
    mesh: { generate: "triangles", n: 4, scale: length, regions: { near: `x < ${length / 2}` } },
    regions: { near: { diffusion: 3 * conductivity }, rest: { diffusion: 2 * conductivity } },
    boundary: { left: { dirichlet: 5 }, right: { robin: { coefficient: conductivity / length, ambient: -2 } } },
    interfaces: [{ between, jump, fluxJump: (-4 * conductivity) / length }],
  });
  const outflows = ["left", "right"].map((tag) => solution.boundary(tag).outflow / conductivity);
  expect(deviation(outflows, [-6, 2])).toBeLessThan(1e-11);
});

it("refuses polygons, and regions that do not touch", async () => {
  await expect(interfaceScheme.solve({ mesh: generated("hexagons", 3), exact: "x" })).rejects.toThrow(
    /cell \d+ .* only triangles and tetrahedra.* elliptic/,
  );
  await expect(
    interfaceScheme.solve({
      mesh: { generate: "triangles", n: 4, regions: { a: "x < 0.25", b: "x > 0.75" } },
      boundary: { left: { dirichlet: 0 } },
      interfaces: [{ between: ["a", "b"], jump: 1 }],
    }),
  ).rejects.toThrow("interfaces[0].between: the regions a and b do not touch");
});
