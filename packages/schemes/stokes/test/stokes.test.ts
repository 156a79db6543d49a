import { checkOrders, checkPatch, checkUnits } from "@wgfem/testing";
import { interior, project } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import { deviation, projectionErrors, squared } from "../../../../tools/fixtures/norms.js";
import { stokes } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const close = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));
const totals = ({ boundaries }, name) =>
  Object.values(boundaries)
    .map((entry) => [entry[name]].flat())
    .reduce((a, b) => a.map((value, i) => value + b[i]));

const EXAMPLES = {
  8.1: {
    exact: { velocity: ["sin(2*pi*x)*cos(2*pi*y)", "-cos(2*pi*x)*sin(2*pi*y)"], pressure: "x^2*y^2 - 1/9" },
    coefficients: { source: ["8*pi^2*sin(2*pi*x)*cos(2*pi*y) + 2*x*y^2", "-8*pi^2*cos(2*pi*x)*sin(2*pi*y) + 2*x^2*y"] },
  },
  8.2: {
    exact: {
      velocity: ["-2*x^2*(x-1)^2*y*(y-1)*(2*y-1)", "2*y^2*(y-1)^2*x*(x-1)*(2*x-1)"],
      pressure: "x^4 + y^4 - 2/5",
    },
  },
  still: { exact: { velocity: [0, 0], pressure: "x^4 + y^4 - 2/5" } },
};

/** The errors of the velocity in the energy norm and in L², of the pressure, and of the multiplier on inner edges. */
function paperNorms(solution) {
  const { mesh, degree } = solution;
  return projectionErrors(solution, ({ local, e, norm, energy }) => {
    const [u, p] = local.space.unknowns;
    const { element } = local;
    const { cell } = element;
    const squares = [
      energy(e.toSpliced(p.cellOffset, p.cellModes, ...Array(p.cellModes).fill(0))),
      norm(interior(u)),
      norm(interior(p)),
    ];
    const { velocity, pressure } = solution.inspect(cell).material.exact;
    const edges = mesh
      .facesOfCell(cell)
      .filter((face) => !mesh.isBoundary(face) && mesh.orientation(face, cell) > 0)
      .map((face) => {
        const multiplier = solution.multiplier("velocity", face);
        const samples = element.faceBasis(face).samples(2 * degree + 8, degree - 1);
        const [slopes, pressures] = [(velocity.slopes ??= velocity.gradient()), pressure].map((datum) =>
          datum.evaluate(samples, { cell }),
        );
        const n = mesh.faceNormals.subarray(3 * face);
        const tractions = range(2 * samples.count).map(
          (i) => slopes[2 * i] * n[0] + slopes[2 * i + 1] * n[1] - pressures[i >> 1] * n[i % 2],
        );
        return (
          mesh.faceMeasures[face] ** 2 *
          squared(
            project(samples, tractions, 2)
              .toArrays()
              .flat()
              .map((value, i) => value - multiplier[i]),
          )
        );
      });
    return [...squares, edges.reduce((a, b) => a + b, 0)];
  });
}

const asInPaper = (example, degree, generate, n, stabilizer = "paper") =>
  stokes.solve({ ...EXAMPLES[example], degree, mesh: { generate, n }, stabilizer });

// From an independent implementation.
it.each([
  [2, "triangles", 8, [5.4489e-1, 2.3502e-2, 3.9229e-2, 3.5115e-2]],
  [2, "triangles", 16, [1.3799e-1, 2.9539e-3, 9.4917e-3, 5.7346e-3]],
  [3, "triangles", 4, [5.2722e-1, 3.8675e-2, 3.8542e-2, 6.1077e-2]],
  [3, "triangles", 8, [7.0112e-2, 2.5597e-3, 5.2452e-3, 7.8387e-3]],
  [1, "quadrilaterals", 8, [3.6238, 2.8909e-1, 9.8076e-2, 1.681e-1]],
  [2, "quadrilaterals", 8, [8.7742e-1, 3.9207e-2, 1.146e-1, 2.4994e-1]],
])("gives the reference errors of example 8.1 at k = %i on %s, n = %i", async (degree, generate, n, expected) => {
  expect(deviation(paperNorms(await asInPaper(8.1, degree, generate, n)), expected)).toBeLessThan(1e-3);
});

// The energy, pressure and multiplier errors are printed in the paper. Its L² column is not ‖Q₀u − u₀‖.
it.each([
  [8.1, 4, { 0: 5.895, 1: 7.5405e-1, 3: 8.6908e-1 }],
  [8.1, 8, { 0: 2.9253, 1: 1.8765e-1 }],
  [8.1, 32, { 0: 0.72651, 1: 1.1605e-2 }],
  [8.2, 4, { 1: 3.9835e-2, 2: 7.7802e-2 }],
  [8.2, 8, { 0: 1.4913e-1, 1: 1.0843e-2 }],
  [8.2, 16, { 1: 2.8288e-3 }],
  ["still", 8, { 0: 1.467e-1 }],
])("gives the errors of example %s at k = 1, n = %i", async (example, n, expected) => {
  const norms = paperNorms(await asInPaper(example, 1, "triangles", n));
  expect(
    deviation(
      Object.keys(expected).map((i) => norms[i]),
      Object.values(expected),
    ),
  ).toBeLessThan(1e-3);
});

it("has a pressure and a multiplier that do not depend on the stabilizer at k = 1 on triangles", async () => {
  const [a, b] = (
    await Promise.all(["paper", { length: 0.25 }].map((stabilizer) => asInPaper(8.1, 1, "triangles", 4, stabilizer)))
  ).map(paperNorms);
  expect(deviation(b.slice(2), a.slice(2))).toBeLessThan(1e-10);
  expect(deviation([b[0]], [4.7983])).toBeLessThan(1e-3);
});

it.each(["gradient", "stress"])(
  "conserves mass and momentum in each cell, with multipliers that cancel (%s form)",
  async (form) => {
    const solution = await stokes.solve({
      degree: 3,
      mesh: generated("voronoi", 4, true),
      coefficients: { source: [2, -1] },
      boundary: {
        left: { velocity: ["sin(3*y)", 0] },
        top: { slip: true },
        bottom: { velocity: [null, 0], traction: ["x", null] },
      },
      options: { form },
    });
    const { mesh } = solution;
    for (const cell of range(mesh.cellCount)) {
      const boundaries = mesh.facesOfCell(cell).map((face) => solution.face(face, cell));
      expect([...totals({ boundaries }, "outflow"), ...totals({ boundaries }, "force")]).toEqual(
        close([0, -2, 1].map((f) => f * mesh.cellMeasures[cell])),
      );
    }
    for (const face of range(mesh.faceCount).filter((face) => !mesh.isBoundary(face))) {
      const other = solution.multiplier("velocity", face, mesh.faceCells[2 * face + 1]);
      expect([...solution.multiplier("velocity", face)]).toEqual(
        close(
          [...other].map((value) => -value),
          8,
        ),
      );
    }
    expect([...totals(solution, "outflow"), ...totals(solution, "force")]).toEqual(
      close([0, -2 * mesh.measure, mesh.measure]),
    );
  },
);

describe.each(["triangles", "voronoi", "chevrons", "tetrahedra", "prisms"])("on warped %s", (name) => {
  const dimension = dimensionOf(name);

  it.each(dimension === 2 ? [1, 2, 3, 8] : [1, 3])("reproduces polynomials at k = %i", async (degree) => {
    const velocity = [`(x/2 + y)^${degree} + z^${degree}`, `-(x/2 + y)^${degree}/2 + x`, `(x - y)^${degree}`].slice(
      0,
      dimension,
    );
    for (const form of degree > 1 ? ["gradient", "stress"] : ["gradient"]) {
      for (const boundary of [{ default: "exact" }, { left: "exact", default: { traction: "exact" } }]) {
        const exact = { velocity, pressure: `3 + (x - z)^${degree - 1}` };
        const solution = await checkPatch(
          stokes,
          {
            degree,
            mesh: generated(name, 2, true),
            coefficients: { viscosity: 3 },
            exact,
            boundary,
            options: { form },
          },
          { l2: 1e-8 },
        );
        expect(solution.errors.velocity.h1 + solution.errors.pressure.l2).toBeLessThan(1e-8);
      }
    }
  });

  it.each([[1, "gradient", 1], [2, "stress", "1 + x*y"], ...(dimension === 2 ? [[3, "gradient", 1]] : [])])(
    "converges at k = %i in the %s form",
    async (degree, form, viscosity) => {
      const exact = {
        velocity: ["sin(2*x)*cos(2*y) + z^4", "-cos(2*x)*sin(2*y)", "sin(x + y)"].slice(0, dimension),
        pressure: "2*sin(2*x + y - z)",
      };
      const problem = { degree, exact, coefficients: { viscosity }, options: { form } };
      // Simplices reach their order late.
      const levels = { triangles: [28, 42], tetrahedra: [5, 6], prisms: [3, 5] }[name] ?? [10, 20];
      const overBest = name.startsWith("t") ? (form === "stress" ? 10 : 5) : 2.5;
      const meshes = levels.map((n) => generated(name, n, true));
      await checkOrders(stokes, problem, meshes, {
        velocity: { l2: degree + 0.75, overBest },
        pressure: { l2: degree - 0.2, overBest },
      });
    },
  );
});

describe("Poiseuille flow", () => {
  // A channel of length 4L and height L, with the mean speed 1: the pressure falls by 12ν/L² along it.
  const channel = (L, viscosity) => ({
    parameters: { L },
    mesh: {
      generate: "voronoi",
      n: [6, 3],
      box: [
        [0, 0],
        [4 * L, L],
      ],
    },
    coefficients: { viscosity },
    boundary: { left: { velocity: ["6*y/L*(1 - y/L)", 0] }, top: { velocity: [0, 0] }, bottom: { velocity: [0, 0] } },
  });

  it.each([
    [1, 1],
    [1e-6, 1e-6],
    [1e-6, 1e13],
    [1e6, 1e-6],
    [1e6, 1e13],
  ])("is exact with an open outlet, for the height %d and the viscosity %d", async (L, viscosity) => {
    const solution = await stokes.solve(channel(L, viscosity));
    const { velocity, pressure } = solution.probe([L, L / 2]);
    expect([...velocity, (pressure * L) / viscosity, solution.boundary("right").outflow / L]).toEqual(
      close([1.5, 0, 36, 1]),
    );
    expect(solution.boundary("top").force.map((value) => value / viscosity)).toEqual(close([-24, -96]));
    expect(solution).toMatchObject({
      nullity: 0,
      warnings: [],
      solver: { factorization: { inertia: { negative: 18 } } },
    });
  });

  it("has a pressure of mean zero between given ends", async () => {
    const problem = channel(1, 1);
    const solution = await stokes.solve({
      ...problem,
      boundary: { ...problem.boundary, right: problem.boundary.left },
    });
    expect(solution.probe([1, 0.5]).pressure).toBeCloseTo(12, 9);
    expect(solution).toMatchObject({ nullity: 1, warnings: [] });
  });

  it.each(["minres", "gmres"])("can be found by %s", async (solver) => {
    expect((await stokes.solve({ ...channel(1e-3, 1e5), solver })).probe([1e-3, 5e-4]).velocity).toEqual(
      close([1.5, 0], 7),
    );
  });

  it("is the same in half of a slanted channel, whose middle slips", async () => {
    const solution = await stokes.solve({
      parameters: { Y: "0.8*y - 0.6*x" },
      mesh: {
        generate: "hexagons",
        n: 3,
        box: [
          [0, 0],
          [4, 0.5],
        ],
        map: ["0.8*x - 0.6*y", "0.6*x + 0.8*y"],
      },
      boundary: {
        left: { velocity: ["4.8*Y*(1 - Y)", "3.6*Y*(1 - Y)"] },
        bottom: { velocity: [0, 0] },
        top: { slip: true },
      },
    });
    expect(solution.probe([0.5, 1])).toEqual({ velocity: close([1.2, 0.9]), pressure: expect.closeTo(36, 9) });
    expect(solution.boundary("top").force).toEqual(close([0.6 * 96, -0.8 * 96], 9));
  });
});

it("scales a cavity flow with its units", async () => {
  const solveIn = async (L, viscosity, origin) => {
    const solution = await stokes.solve({
      parameters: { L, origin, nu: viscosity },
      mesh: { generate: "chevrons", n: 6, map: ["origin + L*x", "origin + L*y"], regions: { oil: "y < origin + L/2" } },
      coefficients: { viscosity: "nu*(1 + (x - origin)/L)" },
      regions: { oil: { viscosity: "100*nu" } },
      boundary: { top: { velocity: [1, 0] }, left: { slip: true }, default: { velocity: [0, 0] } },
      options: { form: "stress" },
    });
    const { velocity, pressure } = solution.probe([0.3, 0.8].map((x) => origin + L * x));
    return [
      ...velocity,
      (pressure * L) / viscosity,
      solution.boundary("top").force[0] / viscosity,
      solution.warnings.length + 1,
    ];
  };
  const units = [
    [1e-6, 1e13],
    [1e6, 1e-6],
    [1e-6, 1e-6],
    [1e6, 1e13],
    [1, 1, 1e6],
  ];
  await checkUnits(solveIn, { units, tolerance: 1e-7 });
});

it("frees the pressure on each side of a wall that divides the domain", async () => {
  const solution = await stokes.solve({
    mesh: { generate: "quadrilaterals", n: 4, boundaries: { wall: "x == 0.5" } },
    coefficients: { source: [-8, 0] },
    boundary: { wall: { velocity: [0, 0] }, default: { slip: true } },
  });
  expect([0.1, 0.6].map((x) => solution.probe([x, 0.3]).pressure)).toEqual(close([1.2, 1.2]));
  expect(solution.nullity).toBe(2);
});

const box = { mesh: { generate: "triangles", n: 4, regions: { oil: "y < 0.5" }, boundaries: { upper: "y > 0.5" } } };
const walls = { default: { velocity: [0, 0] } };
it.each([
  [{ boundary: { ...walls, left: { velocity: [1e-9, 0] } } }, "the inflow has no way out"],
  [{ boundary: { left: { velocity: [1, 0] }, default: { slip: true } } }, "the inflow has no way out"],
  [
    { coefficients: { source: [1, 0] }, boundary: { top: { slip: true }, bottom: { slip: true } } },
    "no wall holds the fluid",
  ],
  [{ coefficients: { viscosity: "1 + x" } }, "coefficients.viscosity: must be one constant in the gradient form"],
  [{ regions: { oil: { viscosity: 2 } } }, /^regions.oil.viscosity: .* set options.form to stress/],
  [{ degree: 1, options: { form: "stress" } }, "degree: the stress form needs degree 2"],
  [
    { coefficients: { source: [0, 0, 1] } },
    "coefficients.source: expected a vector of 2 components, but found a list of 3",
  ],
  [{ boundary: { top: { velocity: 0 } } }, "boundary.top.velocity: expected a vector of 2 components"],
  [{ boundary: { top: { velocity: [0, 0], traction: [1, null] } } }, "write null for a component that the other gives"],
  [
    { boundary: { top: { velocity: [1, 0] }, upper: { slip: true } } },
    "boundary.upper.slip: disagrees with boundary.top.velocity",
  ],
  [{ boundary: { top: { slip: false } } }, "boundary.top.slip: expected true"],
  [{ exact: ["y", 0] }, "exact: gives no pressure"],
  [{ solver: "cg" }, "solver: cg needs a definite system"],
])("refuses faulty problem %#", async (problem, message) => {
  await expect(stokes.solve({ ...box, ...problem })).rejects.toThrow(message);
});
