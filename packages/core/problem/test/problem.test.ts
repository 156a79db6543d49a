import { createMesh } from "@wgfem/mesh";
import { describe, expect, it } from "vitest";
import { ProblemError } from "../src/index.js";
import { resolveProblem } from "../src/internal.js";

const vocabulary = {
  name: "sample",
  dimensions: [2],
  degree: { least: 1, default: 2 },
  coefficients: {
    diffusion: { shape: "tensor", default: 1, above: 0 },
    source: { shape: "scalar", default: 0 },
  },
  conditions: {
    dirichlet: { shape: "scalar", essential: true },
    neumann: { shape: "scalar", natural: true },
    robin: { parts: { coefficient: { shape: "scalar", atLeast: 0 }, ambient: { shape: "scalar", default: 0 } } },
  },
  jumps: { jump: { shape: "scalar" } },
  options: { form: { default: "plain", choices: ["plain", "fancy"] } },
  fields: { u: { shape: "scalar" }, flux: { shape: "vector" } },
  strongForm: ({ u, diffusion, normal }, { multiply, gradient, divergence }) => ({
    source: divergence(multiply(diffusion, gradient(u))),
    dirichlet: u,
    neumann: multiply(gradient(u), normal),
    robin: () => ({ ambient: u }),
    jump: u,
  }),
};

const mesh = {
  generate: "quadrilaterals",
  n: 4,
  regions: { west: "x < 0.25", south: "y < 0.25", east: "x > 0.75" },
  boundaries: { upper: "y > 0.5", middle: "x == 0.5", nowhere: "x > 2" },
};
const resolve = (problem) => resolveProblem(vocabulary, { mesh, ...problem });
const valueAt = (datum, x, y) =>
  datum.evaluate({ count: 1, points: Float64Array.of(x, y, 0) }, { cell: 0, normal: [1, 0] })[0];

describe("the mesh", () => {
  it("is mapped, scaled, tagged and refined in that order", () => {
    const description = {
      generate: "triangles",
      n: ["m", 1],
      map: ["x + 1", "y"],
      scale: 10,
      regions: { near: "x < 15" },
      refine: 1,
    };
    const { cellCount, measure, regions } = resolve({ mesh: description, parameters: { m: "half / 2", half: 4 } }).mesh;
    expect([cellCount, measure]).toEqual([16, 100]);
    expect(regions.map(({ tag, name, members }) => [tag, name, members.length])).toEqual([
      [1, "near", 8],
      [2, "rest", 8],
    ]);
  });

  it("has inner faces in a tag only if no boundary face meets its condition", () => {
    const resolved = resolve({}).mesh;
    const kinds = resolved.boundaries
      .slice(4)
      .map(({ members }) => [...members].map((face) => resolved.isBoundary(face)));
    expect(kinds).toEqual([Array(8).fill(true), Array(4).fill(false), []]);
  });
});

it("merges overlapping regions key by key", () => {
  const { list, ofCell } = resolve({
    coefficients: { source: 5 },
    regions: { west: { diffusion: 2, source: "x" }, 2: { source: "(x)" } },
  }).materials;
  const at = (cell) => ["diffusion", "source"].map((name) => valueAt(list[ofCell[cell]].coefficients[name], 7, 0));
  expect([0, 1, 4, 5].map(at)).toEqual([
    [2, 7],
    [1, 7],
    [2, 7],
    [1, 5],
  ]);
});

it("derives what is left out from exact, and only that", () => {
  const { materials, boundary, warnings } = resolve({
    exact: "x^3",
    coefficients: { diffusion: "y" },
    regions: { west: { source: 1 } },
  });
  expect(materials.list.map(({ coefficients }) => valueAt(coefficients.source, 2, 5))).toEqual([1, 60]);
  expect(boundary.flatMap(({ faces }) => faces)).toHaveLength(16);
  expect(valueAt(boundary[0].conditions.dirichlet, 2, 0)).toBe(8);
  expect(warnings).toEqual([]);
});

it("warns if exact disagrees with a face that has no condition", () => {
  const boundary = { left: "exact", right: "exact" };
  expect(resolve({ exact: "x + cos(pi*y)", boundary }).warnings).toEqual([]);
  expect(resolve({ exact: "1e-20*x*y", boundary }).warnings).toEqual([
    expect.stringContaining("nonzero neumann value"),
  ]);
});

it("selects a tag named default by its number", () => {
  const named = createMesh({
    vertices: [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    cells: [[0, 1, 2]],
    boundaries: { default: [[0, 1]] },
  });
  const { boundary } = resolve({ mesh: named, boundary: { 1: { dirichlet: 1 }, default: { neumann: "nx" } } });
  expect(boundary.map(({ faces, conditions }) => [faces.length, ...Object.keys(conditions)])).toEqual([
    [1, "dirichlet"],
    [2, "neumann"],
  ]);
});

it("accepts overlapping boundary entries that agree", () => {
  expect(resolve({ boundary: { left: { dirichlet: "2*50" }, upper: { dirichlet: 100 } } }).boundary).toHaveLength(4);
});

it.each([
  [{ boundry: {} }, 'boundry: unknown key "boundry". Did you mean "boundary"? Known keys: version, scheme'],
  [{ version: 2 }, "version: expected 1"],
  [{ scheme: "other" }, 'scheme: expected "sample"'],
  [{ degree: 9 }, "degree: must be a whole number from 1 to 8, but is 9"],
  [{ mesh: undefined }, "mesh: is missing"],
  [{ mesh: "plate.msh" }, "readMesh"],
  [{ mesh: { generate: "hexagon", n: 2 } }, 'mesh.generate: unknown generator "hexagon". Did you mean "hexagons"?'],
  [{ mesh: { generate: "hexagons" } }, "mesh.n: is missing"],
  [{ mesh: { generate: "hexagons", n: [2, 0] } }, "mesh.n[1]: must be a whole number from 1 up"],
  [{ mesh: { generate: "hexagons", n: 2, seed: 1 } }, "mesh.seed: applies only with voronoi"],
  [{ mesh: { generate: "prisms", n: 1 } }, "mesh: is 3D, but the scheme sample needs a 2D mesh"],
  [{ mesh: { ...mesh, map: ["abs(x - 0.3)", "y"] } }, /^mesh.map: cell 1 .* tangled/],
  [{ mesh: { ...mesh, map: ["x", "log(y)"] } }, "mesh.map[1]: must be finite, but is -Infinity at (0, 0)"],
  [{ mesh: { ...mesh, refine: 30 } }, "mesh.refine: would give"],
  [{ mesh: { ...mesh, regions: { a: "sqrt(-x) > 1" } } }, "mesh.regions.a: is neither true nor false"],
  [{ parameters: { a: "b", b: "2*a" } }, "parameters.a: depends on itself"],
  [{ parameters: { x: 1 } }, "parameters.x: x is a coordinate"],
  [{ parameters: { a: "1/0" } }, "parameters.a: is Infinity"],
  [
    { coefficients: { difusion: 1 } },
    'coefficients.difusion: unknown coefficient "difusion". Did you mean "diffusion"?',
  ],
  [{ coefficients: { source: "1 + (x" } }, 'coefficients.source: at character 5 of "1 + (x"'],
  [{ coefficients: { source: "nx" } }, 'unknown name "nx"'],
  [{ coefficients: { source: NaN } }, "coefficients.source: must be finite, but is NaN"],
  [{ coefficients: { source: null } }, "coefficients.source: expected a number or a formula, but found nothing"],
  [{ coefficients: { diffusion: 0 } }, "coefficients.diffusion: must be positive, but is 0"],
  [{ coefficients: { diffusion: [1, 2] } }, "coefficients.diffusion[0]: expected a row of a matrix"],
  [
    {
      coefficients: {
        diffusion: [
          [1, 2],
          [2, 1],
        ],
      },
    },
    "must be symmetric and positive definite, but is [[1, 2], [2, 1]]",
  ],
  [
    {
      coefficients: {
        diffusion: [
          [1e-20, 1e-21],
          [0, 1e-20],
        ],
      },
    },
    "must be symmetric",
  ],
  [
    { regions: { wets: {} } },
    'regions.wets: unknown cell tag "wets". Did you mean "west"? Known cell tags: west, south, east, rest.',
  ],
  [{ regions: { left: {} } }, '("left" is a tag of faces.)'],
  [
    { regions: { west: { source: 1 }, south: { source: 2 } } },
    "regions.south.source: disagrees with regions.west.source on cell 0",
  ],
  [{ regions: { west: { exact: "x" } } }, "exact: some regions give an exact u, but none does for cell 1"],
  [{ boundary: { left: 5 } }, "boundary.left: expected a condition"],
  [{ boundary: { nowhere: { dirichlet: 1 } } }, 'boundary.nowhere: the tag "nowhere" has no faces'],
  [
    { boundary: { left: { dirichlet: 1 }, upper: { dirichlet: 2 } } },
    "boundary.upper.dirichlet: disagrees with boundary.left.dirichlet",
  ],
  [{ boundary: { left: { dirichlet: 1, neumann: 1 } } }, "boundary.left.neumann: disagrees"],
  [{ boundary: { middle: { neumann: 0 } } }, "boundary.middle.neumann: applies on the boundary only"],
  [{ boundary: { left: { robin: { ambient: 1 } } } }, "boundary.left.robin.coefficient: is missing"],
  [{ boundary: { left: { robin: { coefficient: -1 } } } }, "must be at least 0"],
  [{ boundary: { left: { robin: { coefficient: "exact" } } }, exact: "x" }, "does not follow from the exact solution"],
  [{ boundary: { left: "exact" } }, "gives no exact solution"],
  [
    { exact: (x) => x },
    "coefficients.source: must be given: it cannot be derived from exact, because exact is a function",
  ],
  [{ interfaces: [{ between: ["west", "east"] }] }, "interfaces[0].between: the regions west and east do not touch"],
  [
    { interfaces: [1, 2].map((jump) => ({ between: ["west", "rest"], jump })) },
    "interfaces[1]: disagrees with interfaces[0]",
  ],
  [
    { probes: { P: [1.001, 0] } },
    "probes.P: the point (1.001, 0) is outside the mesh, which lies between (0, 0) and (1, 1)",
  ],
  [{ probes: { P: [0, 0, 0] } }, "probes.P: expected a point of 2 coordinates"],
  [
    { probes: { P: { at: [0.5, 0.5], region: "west" } } },
    "probes.P.region: the point (0.5, 0.5) is outside the region",
  ],
  [{ stabilizer: "papre" }, 'Did you mean "paper"?'],
  [{ stabilizer: { factor: 0 } }, "stabilizer.factor: must be positive"],
  [{ solver: { tolerance: 2 } }, "solver.tolerance: must be below 1"],
  [{ options: { form: "fansy" } }, 'options.form: unknown choice "fansy"'],
])("refuses faulty problem %#", (problem, message) => {
  expect(() => resolve(problem)).toThrow(message);
  expect(() => resolve(problem)).toThrow(ProblemError);
});

it("names the point and the cell at which a formula goes wrong", () => {
  const { coefficients } = resolve({ coefficients: { diffusion: "x - 1", source: "1/x" } }).materials.list[0];
  expect(() => valueAt(coefficients.diffusion, 0.5, 2)).toThrow(
    "coefficients.diffusion: must be positive, but is -0.5 at (0.5, 2), in cell 0",
  );
  expect(() => valueAt(coefficients.source, 0, 2)).toThrow(
    "coefficients.source: must be finite, but is Infinity at (0, 2)",
  );
});
