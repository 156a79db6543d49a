// Problems whose data and answers are written out, and what holds for any data.
import { createMesh, generateMesh } from "@wgfem/mesh";
import { readMesh } from "@wgfem/mesh-io/node";
import { checkUnits } from "@wgfem/testing";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated, PLANAR, SPATIAL } from "../../../../tools/fixtures/meshes.js";
import { elliptic } from "../src/index.js";

const totalOutflow = ({ boundaries }) => Object.values(boundaries).reduce((sum, { outflow }) => sum + outflow, 0);
const layers = { generate: "triangles", n: 4, regions: { brick: "x < 0.25" } };

it("solves NAFEMS T4", async () => {
  const solution = await elliptic.solve({
    mesh: await readMesh(new URL("../../../../examples/nafems-t4/plate.msh", import.meta.url)),
    coefficients: { diffusion: 52 },
    boundary: { base: { dirichlet: 100 }, cooled: { robin: { coefficient: 750, ambient: 0 } } },
  });
  expect(Math.abs(solution.probe([0.6, 0.2]).u - 18.25)).toBeLessThan(0.01);
  expect(Math.abs(totalOutflow(solution) / solution.boundary("cooled").outflow)).toBeLessThan(1e-11);
});

it("conducts through a layered wall as resistances in series do", async () => {
  const solution = await elliptic.solve({
    mesh: layers,
    regions: {
      brick: { diffusion: 0.5 },
      rest: {
        diffusion: [
          [3, 0],
          [0, 7],
        ],
      },
    },
    boundary: { left: { dirichlet: 20 }, right: { robin: { coefficient: 4, ambient: -10 } } },
  });
  // 30 degrees across 0.25/0.5 + 0.75/3 + 1/4.
  expect(solution.boundary("right")).toEqual({ measure: 1, outflow: expect.closeTo(30, 10) });
  expect(solution.probe([0.25, 0.3])).toEqual({
    u: expect.closeTo(5, 10),
    flux: [expect.closeTo(30, 10), expect.closeTo(0, 10)],
  });
});

it("cools a heated fin", async () => {
  const solution = await elliptic.solve({
    degree: 5,
    mesh: { generate: "prisms", n: [4, 2, 1] },
    coefficients: { diffusion: 2, reaction: 8, source: 16 },
    boundary: { left: { neumann: 3 } },
  });
  // u = 2 + 0.75 cosh 2(1 − x) / sinh 2
  expect(solution.probe([0.3, 0.4, 0.5]).u).toBeCloseTo(2 + (0.75 * Math.cosh(1.4)) / Math.sinh(2), 7);
  expect(solution.boundary("left").outflow).toBeCloseTo(-3, 11);
});

describe("an interface", () => {
  // u = 1 + 2x with a = 3 in the brick, and u = 5x with a = 1 beyond it.
  const problem = {
    mesh: layers,
    regions: { brick: { diffusion: 3 } },
    boundary: { left: { dirichlet: 1 }, right: { dirichlet: 5 } },
  };

  it.each([
    { between: ["brick", "rest"], jump: 0.25, fluxJump: 1 },
    { between: ["rest", "brick"], jump: "-x", fluxJump: "-nx" },
  ])("has its jumps oriented from the first region: %j", async (entry) => {
    const solution = await elliptic.solve({ ...problem, interfaces: [entry] });
    const at = [0.25, 0.4];
    expect([{ at, region: "brick" }, { at, region: "rest" }, at].map((probe) => solution.probe(probe).u)).toEqual(
      [1.5, 1.25, 1.375].map((u) => expect.closeTo(u, 11)),
    );
    expect(totalOutflow(solution)).toBeCloseTo(1, 11);
  });

  it.each([[[]], [[{ between: ["rest", "core"] }]]])(
    "gets its jumps from the exact solutions, listed or not",
    async (interfaces) => {
      const { errors } = await elliptic.solve({
        mesh: { generate: "voronoi", n: 6, regions: { core: "hypot(x - 0.5, y - 0.5) < 0.3" } },
        regions: { core: { diffusion: 1e4, exact: "x*y + 3" } },
        exact: "x^2 - y",
        interfaces,
      });
      expect(errors.u.l2).toBeLessThan(1e-9);
    },
  );
});

it("holds a value on an inner line, and reports what flows in there", async () => {
  const solution = await elliptic.solve({
    mesh: { generate: "quadrilaterals", n: 4, boundaries: { wire: "x == 0.25" } },
    boundary: { wire: { dirichlet: 3 }, left: { dirichlet: 0 }, right: { dirichlet: 0 } },
  });
  expect(["wire", "left", "right"].map((tag) => solution.boundary(tag).outflow)).toEqual(
    [-16, 12, 4].map((value) => expect.closeTo(value, 10)),
  );
});

it.each([...PLANAR, ...SPATIAL])("has outflows that add up to ∫(f − cu) on %s", async (name) => {
  const solution = await elliptic.solve({
    mesh: generated(name, 3, true),
    coefficients: { diffusion: "1 + 10*x^2", reaction: 4, source: "7 + x" },
    boundary: {
      left: { dirichlet: "sin(3*y)" },
      top: { neumann: "x" },
      right: { robin: { coefficient: "1 + y^2", ambient: "y" } },
    },
  });
  const { cellMeasures, cellCentroids } = solution.mesh;
  const net = cellMeasures.reduce(
    (sum, measure, cell) => sum + measure * (7 + cellCentroids[3 * cell] - 4 * solution.cellCoefficients("u", cell)[0]),
    0,
  );
  expect(totalOutflow(solution)).toBeCloseTo(net, 10);
});

describe("with only Neumann conditions", () => {
  const mesh = { generate: "voronoi", n: 5 };
  const balanced = { mesh, coefficients: { source: -2 }, boundary: { right: { neumann: 2 } } };

  it.each(["direct", "cg"])("the solution has mean zero (%s)", async (solver) => {
    const solution = await elliptic.solve({ ...balanced, solver });
    expect(solution.probe([0.5, 0.5]).u).toBeCloseTo(0.25 - 1 / 3, 8);
    expect(solution).toMatchObject({ nullity: 1, warnings: [] });
  });

  it("the solution has the mean of the exact one", async () => {
    expect((await elliptic.solve({ ...balanced, exact: "x^2 + 40" })).errors.u.l2).toBeLessThan(1e-11);
  });

  it("data that do not balance are refused, however small they are", async () => {
    for (const size of [1, 1e-20]) {
      const problem = { mesh, coefficients: { source: -2 * size }, boundary: { right: { neumann: 2.02 * size } } };
      await expect(elliptic.solve(problem)).rejects.toThrow(
        /^boundary: the data are out of balance by 0.5 %.*must add up to zero/,
      );
    }
  });

  it("data that balance are accepted where the quadrature cannot tell", async () => {
    const { warnings } = await elliptic.solve({
      degree: 1,
      mesh: { ...mesh, n: 2 },
      coefficients: { source: "cos(3*pi*x)*exp(y)" },
    });
    expect(warnings).toEqual([]);
  });

  it("a slight imbalance is spread over the cells, with a warning", async () => {
    const solution = await elliptic.solve({ ...balanced, coefficients: { source: -2.001 } });
    expect(solution.warnings).toEqual([expect.stringContaining("out of balance by 0.025 %")]);
    expect(solution.probe([0.5, 0.5]).u).toBeCloseTo(0.25 - 1 / 3, 10);
  });

  it("a reaction, however small or local, fixes the level", async () => {
    const solution = await elliptic.solve({
      mesh: layers,
      coefficients: { source: 1e-6 },
      regions: { brick: { reaction: () => 1e-6 } },
    });
    expect(solution.nullity).toBe(0);
    expect(solution.probe([0.5, 0.5]).u).toBeCloseTo(4, 4);
  });

  it("each piece of the mesh is treated by itself", async () => {
    const square = (x) => [
      [x, 0],
      [x + 1, 0],
      [x + 1, 1],
      [x, 1],
    ];
    const pieces = createMesh({
      vertices: [...square(0), ...square(2)],
      cells: [
        [0, 1, 2, 3],
        [4, 5, 6, 7],
      ],
      boundaries: { held: [[0, 3]], fed: [[5, 6]] },
    });
    const problem = { mesh: pieces, coefficients: { source: -2 } };
    const solution = await elliptic.solve({ ...problem, boundary: { held: { dirichlet: 7 }, fed: { neumann: 2 } } });
    expect([1, 2].map((x) => solution.probe([x, 0.5]).u)).toEqual([6, -1 / 3].map((u) => expect.closeTo(u, 11)));
    expect(solution.warnings).toEqual([expect.stringContaining("cell 1")]);
    await expect(elliptic.solve({ ...problem, boundary: { held: { dirichlet: 7 } } })).rejects.toThrow(
      "piece of the mesh that holds cell 1",
    );
  });
});

describe.each([...PLANAR, ...SPATIAL])("units and the origin do not matter on %s", (name) => {
  const dimension = dimensionOf(name);

  /** The same problem with lengths times L, coefficients times A and the origin moved; results in the first units. */
  async function solveIn(L, A, origin, floating) {
    const { map } = generated(name, 3, true);
    const solution = await elliptic.solve({
      degree: 3,
      parameters: { L, A, origin, X: "(x - origin)/L", Y: "(y - origin)/L" },
      mesh: {
        generate: name,
        n: dimension === 2 ? 5 : 2,
        map: map.map((formula) => `origin + L*(${formula})`),
        regions: { core: "X < 0.47" },
      },
      coefficients: {
        diffusion: "A*(1 + X*Y)",
        reaction: floating ? 0 : "A/L^2",
        source: floating ? 0 : "A/L^2*sin(4*X)",
      },
      regions: { core: { diffusion: "50*A" } },
      interfaces: [{ between: ["core", "rest"], jump: "Y" }],
      boundary: floating
        ? { default: { neumann: "A/L*nx" } }
        : {
            left: { dirichlet: "1 + Y" },
            top: { neumann: "A/L*X" },
            right: { robin: { coefficient: "3*A/L", ambient: -1 } },
          },
    });
    const { u, flux } = solution.probe([0.71, 0.43, 0.37].slice(0, dimension).map((x) => origin + L * x));
    return [u, (flux[0] * L) / A, solution.boundary("left").outflow / (A * L ** (dimension - 2))];
  }

  it.each([false, true])("with only Neumann conditions: %s", async (floating) => {
    const solve = (...units) => solveIn(...units, floating);
    await checkUnits(solve, {
      units: [
        [1e-6, 1e11],
        [1e6, 1e-15],
        [1e-6, 1e-15],
      ],
      tolerance: 1e-10,
    });
    await checkUnits(solve, { units: [[1, 1, 1e6]], tolerance: 1e-7 });
  });
});

it("takes functions for formulas, with the cell and the normal", async () => {
  const mesh = generateMesh("quadrilaterals", { n: [2, 1] });
  const u = (x) => (x < 0.5 ? 4 * x : 1.5 + x);
  const solution = await elliptic.solve({
    mesh,
    coefficients: { diffusion: (x, y, z, { cell }) => (cell === 0 ? 1 : 4), source: 0 },
    boundary: { left: "exact", default: { neumann: (x, y, z, { normal }) => 4 * normal[0] } },
    exact: { value: u, gradient: [(x) => (x < 0.5 ? 4 : 1), 0] },
  });
  expect(solution.errors.u.l2 + solution.errors.u.h1).toBeLessThan(1e-12);
});

it.each([
  [8, 3],
  [1, 8],
])("solves Helmholtz's equation, whose system is indefinite (n = %i, k = %i)", async (n, degree) => {
  const boundary = { left: { dirichlet: 0 }, right: { dirichlet: "sin(5)" } };
  const solution = await elliptic.solve({
    degree,
    mesh: { generate: "quadrilaterals", n },
    coefficients: { reaction: -25 },
    boundary,
  });
  expect(solution.probe([0.3, 0.3]).u).toBeCloseTo(Math.sin(1.5), 2);
  // The eigenvalues below 25 are π² and 2π². The single cell takes one into its own block.
  expect(solution.solver.factorization.inertia.negative).toBe(n > 1 ? 2 : 1);
});

it("refuses a system that is singular to working precision", async () => {
  const problem = { mesh: { generate: "triangles", n: 8 }, coefficients: { reaction: 1e-18, source: 1 } };
  await expect(elliptic.solve(problem)).rejects.toThrow("singular to working precision");
});
