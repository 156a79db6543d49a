import { createMesh } from "@wgfem/mesh";
import { checkPatch, checkUnits, errorOverBest, observedOrder } from "@wgfem/testing";
import { interior, kernelDimension, weakDivergence, weakStrain } from "@wgfem/weak-operators";
import { Element, LocalSpace } from "@wgfem/weak-operators/internal";
import { describe, expect, it } from "vitest";
import {
  dimensionOf,
  generated,
  hanging,
  horseshoe,
  mixedSolids,
  PLANAR,
  SPATIAL,
  tiled,
  tinyEdge,
} from "../../../../tools/fixtures/meshes.js";
import { deviation, projectionErrors } from "../../../../tools/fixtures/norms.js";
import { chooseStrain } from "../src/degrees.js";
import { elasticity } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const unit = { lambda: 1, mu: 0.5 };
const l2 = ({ errors }) => errors.displacement.l2;

// The paper's two kinds of grid, with the degree of the strain on their cells.
const GRIDS = {
  1: [
    [
      [
        [0, 0],
        [0.75, 0.5],
        [0, 1],
      ],
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
        [0.75, 0.5],
      ],
    ],
    "k + 1",
  ],
  2: [
    [
      [
        [0, 0],
        [1, 0],
        [0.75, 0.75],
        [0.5, 0.25],
        [0.25, 0.75],
      ],
      [
        [0, 0],
        [0.25, 0.75],
        [0.5, 0.25],
        [0.75, 0.75],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
    ],
    "if(faces < 7, k + 1, k + 2)",
  ],
};

// From an independent implementation, with exact projections.
it.each([
  [1, 1, 16, [1.767e-3, 1.795e-1]],
  [1, 2, 8, [5.248e-4, 2.995e-2]],
  [1, 3, 8, [9.418e-6, 1.241e-3]],
  [2, 1, 16, [4.157e-3, 4.472e-1]],
  [2, 2, 8, [2.774e-3, 1.869e-1]],
  [2, 3, 4, [4.624e-3, 1.44e-1]],
])("gives the reference errors of example 7.3 on grid %i at k = %i", async (grid, degree, n, expected) => {
  const [tile, strainDegree] = GRIDS[grid];
  const solution = await elasticity.solve({
    degree,
    mesh: { file: createMesh(tiled(tile, n)), regions: { stiff: "y > 0.5" } },
    coefficients: unit,
    exact: [
      "22*x^2*y - 196*x*y^2 + 72*y^3 - 12*x^2 + 98*x*y - 36*y^2 + x",
      "22*x^2*y - 80*x*y^2 + 36*y^3 - 12*x^2 + 40*x*y - 18*y^2 + x",
    ].map((factor) => `2*x*(1 - x)*y*(${factor})`),
    regions: {
      stiff: {
        lambda: 10,
        mu: 5,
        exact: ["-2*x^2*(1 - x)*(1 - y)*(8*y^2 - 4*y + x - 1)", "-2*x^2*(1 - x)*(1 - y)*(x - 1)"],
      },
    },
    interfaces: [{ between: ["stiff", "rest"], jump: [0, 0], fluxJump: [0, 0] }],
    options: { strainDegree, divergenceDegree: "paper" },
  });
  const norms = projectionErrors(solution, ({ local, norm }) => {
    const u = local.unknown("displacement");
    const r = degree + (local.element.faceCount < 7 ? 1 : 2);
    return [norm(interior(u)), norm(weakStrain(u, r)) + norm(weakDivergence(u, r))];
  });
  expect(deviation(norms, expected)).toBeLessThan(1e-3);
});

/** u = curl(b²) + b (1, 1)/λ for a bubble b, whose stress stays bounded as λ grows. */
const nearlyIncompressible = (lambda) => ({
  parameters: { b: "x*(1 - x)*y*(1 - y)", L: lambda },
  coefficients: { lambda, mu: 0.5 },
  exact: ["2*b*x*(1 - x)*(1 - 2*y) + b/L", "-2*b*y*(1 - y)*(1 - 2*x) + b/L"],
});

it.each([
  ["paper", [2.87e-4, 7.11e-3, 1.02e-6, 2.84e-5]],
  ["auto", [1.87e-4, 1.33e-4, 1e-6, 6.5e-7]],
])(
  "gives the reference errors on squares with the divergence degree %s, to their three digits",
  async (divergenceDegree, expected) => {
    const problems = [
      [1, 1],
      [1, 1e6],
      [2, 1],
      [2, 1e6],
    ].map(([degree, lambda]) => ({ degree, ...nearlyIncompressible(lambda) }));
    const solutions = await Promise.all(
      problems.map((problem) =>
        elasticity.solve({ ...problem, mesh: { generate: "quadrilaterals", n: 32 }, options: { divergenceDegree } }),
      ),
    );
    expect(solutions.map((solution) => Number(l2(solution).toPrecision(3)))).toEqual(expected);
  },
);

describe("the strain sees all but the rigid motions", () => {
  const regular = (n) => range(n).map((i) => [Math.cos((2 * Math.PI * i) / n), Math.sin((2 * Math.PI * i) / n)]);
  const cube = range(8).map((i) => [((i + 1) >> 1) & 1, (i >> 1) & 1, i >> 2]);
  const unknownOn = (vertices, k) => {
    const space = new LocalSpace(new Element(createMesh({ vertices, cells: [range(vertices.length)] })), {
      u: { shape: "vector", cell: k, face: k },
    });
    space.select(0);
    return space.unknowns[0];
  };

  it.each([
    ["triangle", regular(3), [1, 1, 1]],
    ["square", regular(4), [3, 3, 3]],
    [
      "dart",
      [
        [0, 0],
        [1, 0.1],
        [0.3, 0.4],
        [0.1, 1],
      ],
      [2, 2, 2],
    ],
    ["pentagon", regular(5), [2, 2, 2]],
    ["hexagon", regular(6), [3, 3, 3]],
    ["octagon", regular(8), [3, 4, 5]],
    ["12-gon", regular(12), [5, 5, 7]],
    ["heptagon of grid 2", GRIDS[2][0][1], [3, 3, 3]],
    ["tetrahedron", [0, 1, 3, 4].map((i) => cube[i]), [1, 1]],
    ["cube", cube, [3, 3]],
  ])("of a %s from these degrees above k on", (_, vertices, extras) => {
    const rigidMotions = vertices[0].length === 2 ? 3 : 6;
    extras.forEach((extra, i) => {
      const u = unknownOn(vertices, i + 1);
      const [tooLow, enough] = [0, 1].map((step) => kernelDimension([weakStrain(u, i + extra + step)], 1e-12));
      expect([tooLow > rigidMotions, enough]).toEqual([true, rigidMotions]);
    });
    const { strain, unseenJump } = chooseStrain(unknownOn(vertices, 1), "auto");
    expect([strain.degree, unseenJump]).toEqual([1 + extras[0], undefined]);
  });

  it("with the degrees of the paper's proof too", () => {
    expect(
      [regular(5), GRIDS[1][0][1]].map((vertices) => chooseStrain(unknownOn(vertices, 2), "paper").strain.degree),
    ).toEqual([6, 11]);
  });
});

async function expectPatch(mesh, dimension, degree, boundary = { default: "exact" }) {
  const exact = [`(0.3 + x/2 - y + z/4)^${degree}`, `(x - y/3)^${degree} + z`, `y*z^${degree - 1}`].slice(0, dimension);
  await checkPatch(
    elasticity,
    { degree, mesh, coefficients: { young: 2, poisson: 0.3 }, exact, boundary },
    { l2: 1e-9 },
  );
}

describe.each([...PLANAR, ...SPATIAL])("on %s", (name) => {
  const dimension = dimensionOf(name);

  it("reproduces polynomials", async () => {
    const boundary = {
      left: "exact",
      top: {
        displacement: ["exact", null, null].slice(0, dimension),
        traction: [null, "exact", "exact"].slice(0, dimension),
      },
      default: { traction: "exact" },
    };
    for (const degree of dimension === 2 ? [1, 2, 3, 5, 8] : [1, 2])
      await expectPatch(generated(name, dimension === 2 ? 3 : 2, true), dimension, degree, boundary);
    await expectPatch({ generate: name, n: 2, scale: [1, 0.01, 1].slice(0, dimension) }, dimension, 2);
  });

  it.each(
    dimension === 2
      ? [
          [1, false],
          [1, true],
          [2, true],
          [3, false],
        ]
      : [
          [1, false],
          [2, false],
        ],
  )("keeps order k + 1 at λ/μ = 1e6 (k = %i, warped: %s)", async (degree, warped) => {
    const exact = ["sin(2*x)*cos(2*y) + x^2/1e6", "-cos(2*x)*sin(2*y)", "sin(x + y)"].slice(0, dimension);
    const levels = dimension === 2 ? [10, 20] : degree === 1 ? [4, 6] : [2, 4];
    const [coarse, fine] = await Promise.all(
      levels.map((n) =>
        elasticity.solve({ degree, exact, coefficients: { lambda: 1e6, mu: 1 }, mesh: generated(name, n, warped) }),
      ),
    );
    expect(observedOrder(coarse, fine, l2)).toBeGreaterThan(degree + 0.75);
    expect(errorOverBest(fine, "displacement")).toBeLessThan(4);
    expect(fine.warnings).toEqual([]);
  });
});

it.each(Object.entries({ horseshoe, hanging, tinyEdge, mixedSolids }))(
  "reproduces polynomials on the awkward mesh %s",
  async (_, data) => {
    const mesh = createMesh(data);
    for (const degree of mesh.dimension === 2 ? [1, 2, 4] : [1, 2]) await expectPatch(mesh, mesh.dimension, degree);
  },
);

it("reproduces polynomials of a high degree on Voronoi cells with short edges", () =>
  expectPatch(generated("voronoi", 10), 2, 6));

describe("a steel bar of 2 m × 10 cm × 10 cm under 100 MPa", () => {
  const steel = { young: 200e9, poisson: 0.3 };
  const bar = (generate) => ({
    generate,
    n: [4, 2, 1].slice(0, dimensionOf(generate)),
    scale: [2, 0.1, 0.1].slice(0, dimensionOf(generate)),
  });
  const millimeters = (vector) => vector.map((value) => 1e3 * value);

  it("stretches by 1 mm, and narrows by Poisson's ratio", async () => {
    const boundary = {
      left: { slip: true },
      bottom: { slip: true },
      back: { displacement: [null, null, 0] },
      right: { pressure: -100e6 },
    };
    const solution = await elasticity.solve({ degree: 1, mesh: bar("prisms"), coefficients: steel, boundary });
    const { displacement, stress, vonMises } = solution.probe([2, 0.1, 0.1]);
    expect(millimeters(displacement)).toEqual(close([1, -0.015, -0.015]));
    expect([...stress.flat(), vonMises].map((value) => value / 100e6)).toEqual(close([1, 0, 0, 0, 0, 0, 0, 0, 0, 1]));
    expect(solution.boundary("left").force).toEqual(close([-1e6, 0, 0], 2));
    expect(solution).toMatchObject({ nullity: 0, warnings: [] });
  });

  it.each([
    ["stress", [1, -0.015], 1],
    ["strain", [0.91, -0.0195], Math.sqrt(0.79)],
  ])("does so in plane %s", async (plane, expected, equivalent) => {
    const boundary = { left: { slip: true }, bottom: { slip: true }, right: { traction: [100e6, 0] } };
    const { displacement, vonMises } = (
      await elasticity.solve({ mesh: bar("voronoi"), coefficients: steel, boundary, options: { plane } })
    ).probe([2, 0.1]);
    expect([...millimeters(displacement), vonMises / 100e6]).toEqual(close([...expected, equivalent]));
  });

  it("stretches about its center if nothing holds it, with a warning", async () => {
    const solution = await elasticity.solve({
      mesh: bar("tetrahedra"),
      coefficients: steel,
      boundary: { left: { pressure: -100e6 }, right: { pressure: -100e6 } },
    });
    expect(millimeters(solution.probe([2, 0.1, 0.05]).displacement)).toEqual(close([0.5, -0.0075, 0], 8));
    expect(solution).toMatchObject({ nullity: 6, warnings: [expect.stringContaining("rigid motions")] });
  });

  it("loses only the motions that its supports leave free", async () => {
    const boundary = { left: { displacement: [0, null] }, right: { displacement: [1e-3, null] } };
    const solution = await elasticity.solve({
      mesh: bar("hexagons"),
      coefficients: steel,
      boundary,
      options: { plane: "stress" },
    });
    expect(solution.boundary("right").force).toEqual(close([1e7, 0], 1));
    expect([solution.nullity, solution.warnings.length]).toEqual([1, 1]);
    await expect(
      elasticity.solve({ mesh: bar("hexagons"), coefficients: { ...steel, source: [0, -77e3] }, boundary }),
    ).rejects.toThrow("free to move");
  });

  it("bends under its weight as beam theory says, and its support carries that", async () => {
    const solution = await elasticity.solve({
      degree: 3,
      mesh: { ...bar("quadrilaterals"), n: [20, 2] },
      coefficients: { ...steel, source: [0, -77e3] },
      boundary: { left: { displacement: [0, 0] } },
      options: { plane: "stress" },
    });
    // qL⁴/(8EI)
    expect(
      deviation([solution.probe([2, 0.05]).displacement[1]], [(-7700 * 16) / (8 * 200e9 * (1e-3 / 12))]),
    ).toBeLessThan(5e-3);
    expect(solution.boundary("left").force).toEqual(close([0, 15_400], 2));
  });
});

it("takes jumps, and constants of either kind by region", async () => {
  // With ν = 0, σ = Eu′: it is 6 on the left and 4 on the right, and u falls by 1 across the interface.
  const solution = await elasticity.solve({
    mesh: { generate: "triangles", n: 4, regions: { soft: "x < 0.5" } },
    coefficients: { young: 8, poisson: 0 },
    regions: { soft: { lambda: 0, mu: 1.5 } },
    interfaces: [{ between: ["soft", "rest"], jump: [1, 0], fluxJump: [2, 0] }],
    boundary: { left: { displacement: [0, 0] }, right: { traction: [4, 0] } },
  });
  expect([0.25, 1].map((x) => solution.probe([x, 0.3]).displacement[0])).toEqual(close([0.5, 0.25]));
  expect(solution.boundary("left").force).toEqual(close([-6, 0]));
});

it("balances force and moment in each cell, with tractions that cancel", async () => {
  const solution = await elasticity.solve({
    mesh: generated("voronoi", 4, true),
    coefficients: { young: "1 + x", poisson: "0.2 + y/5", source: [2, -1] },
    boundary: { left: { displacement: [0, 0] }, top: { pressure: "x" } },
  });
  const { mesh } = solution;
  for (const cell of range(mesh.cellCount)) {
    const sums = [2 * mesh.cellMeasures[cell], -mesh.cellMeasures[cell], 0];
    for (const face of mesh.facesOfCell(cell)) {
      const traction = solution.multiplier("displacement", face, cell);
      const { count, points, weights, values } = solution.inspect(cell).local.element.faceBasis(face).samples(4, 2);
      for (const i of range(count)) {
        const [tx, ty] = [0, 3].map(
          (first) =>
            mesh.faceMeasures[face] *
            weights[i] *
            range(3).reduce((sum, j) => sum + traction[first + j] * values.get(i, j), 0),
        );
        const [x, y] = [0, 1].map((axis) => points[3 * i + axis] - mesh.cellCentroids[3 * cell + axis]);
        [tx, ty, x * ty - y * tx].forEach((value, j) => (sums[j] += value));
      }
      if (!mesh.isBoundary(face))
        expect([...solution.multiplier("displacement", face)]).toEqual(
          close(
            [...traction].map((value) => value * mesh.orientation(face, cell)),
            8,
          ),
        );
    }
    expect(sums).toEqual(close([0, 0, 0]));
  }
});

it.each(["voronoi", "hexahedra"])("only scales with the units on %s", async (name) => {
  const vector = (...components) => components.slice(0, dimensionOf(name));
  const solveIn = async (L, E, origin) => {
    const { map, ...mesh } = generated(name, name === "voronoi" ? 5 : 2, true);
    const solution = await elasticity.solve({
      degree: name === "voronoi" ? 2 : 1,
      mesh: { ...mesh, map: map.map((formula) => `${origin} + ${L}*(${formula})`) },
      coefficients: { young: E, poisson: 0.4, source: vector(0, -E / L, 0) },
      boundary: { left: { displacement: vector(0, 0, 0) }, bottom: { slip: true }, right: { pressure: E } },
    });
    const { displacement, vonMises } = solution.probe(vector(0.7, 0.6, 0.4).map((x) => origin + L * x));
    return [displacement[0] / L, vonMises / E, solution.boundary("left").force[0] / (E * L ** (dimensionOf(name) - 1))];
  };
  const units = [
    [1e-6, 1e11],
    [1e6, 1e-15],
    [1, 1, 1e6],
  ];
  await checkUnits(solveIn, { units, tolerance: 1e-7 });
});

it.each([
  [
    { coefficients: { young: 1, poisson: 0.5 } },
    "coefficients.poisson: must be below 0.5, but is 0.5; for a material that is nearly incompressible",
  ],
  [{ coefficients: { young: 1, poisson: "x" } }, /^coefficients.poisson: must be below 0.5, but is 0.\d+ at/],
  [{ coefficients: { young: 1 } }, "coefficients.young: needs poisson beside it"],
  [{ coefficients: { young: 1, poisson: 0.3, mu: 1 } }, "coefficients.mu: cannot stand beside coefficients.young"],
  [{ coefficients: {} }, "has no material; give young and poisson, or lambda and mu"],
  [{ coefficients: { lambda: -1, mu: 1 } }, "coefficients.lambda: must be above −2·mu/3"],
  [{ boundary: { right: { traction: [1, 0] } } }, "the body is free to move"],
  [{ boundary: { left: { traction: [0, 1] }, right: { traction: [0, -1] } } }, "net force or moment"],
  [{ boundary: { left: { pressure: 1, traction: [0, 1] } } }, "a face takes one condition"],
  [{ boundary: { left: { displacement: [0, 0, 0] } } }, "expected a vector of 2 components"],
  [{ stabilizer: 2 }, "stabilizer: the scheme elasticity has no stabilizer"],
  [{ options: { strainDegree: "k" } }, "options.strainDegree: must be a whole number from 3 to 24, but is 2"],
  [{ mesh: { generate: "hexahedra", n: 1 }, options: { plane: "stress" } }, "options.plane: applies to a 2D mesh only"],
])("refuses faulty problem %#", async (problem, message) => {
  await expect(
    elasticity.solve({ mesh: { generate: "triangles", n: 2 }, coefficients: unit, ...problem }),
  ).rejects.toThrow(message);
});
