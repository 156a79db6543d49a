// The parts of the contract that a scalar scheme does not reach, tried on two small schemes made for the purpose.
import { Workspace } from "@wgfem/dense/internal";
import { Cholesky } from "@wgfem/sparse";
import { interior, projectedJump, weakGradient, weakStrain } from "@wgfem/weak-operators";
import { afterEach, describe, expect, it, vi } from "vitest";
import { defineScheme } from "../src/index.js";

const described = { equation: "as above", element: "polynomials", citation: "none" };

/** −∇·ε(u) = f for a vector u. */
const strain = defineScheme({
  name: "strain",
  ...described,
  dimensions: [2, 3],
  degree: { least: 1, default: 2 },
  coefficients: { source: { shape: "vector", default: 0 } },
  conditions: { value: { shape: "vector", essential: true }, traction: { shape: "vector", natural: true } },
  fields: { u: { shape: "vector" } },
  strongForm: () => ({}),
  unknowns: (k) => ({ u: { shape: "vector", cell: k, face: k } }),
  system: "definite",
  nullSpace: () => ({ u: { modes: "rigid motions", unbalanced: "the body would move" } }),
  cell(local, { source }) {
    const u = local.unknown("u");
    const epsilon = weakStrain(u, local.degree - 1);
    local.add(epsilon, 1, epsilon);
    local.stabilize(projectedJump(u), 1);
    local.load(source, interior(u));
  },
  boundary(face, { value, traction }) {
    if (value) face.prescribe("u", value);
    if (traction) face.load("u", traction);
  },
  outputs: { u: (local) => interior(local.unknown("u")) },
  integrals: (face) => ({ force: face.reaction("u") }),
});

/** −∇·(a∇u) = f, and a copy w of u that lives in the cells alone, comes first and is not condensed. */
const copying = defineScheme({
  name: "copying",
  ...described,
  dimensions: [2, 3],
  degree: { least: 1, default: 3 },
  coefficients: {
    a: { shape: "tensor", default: 1 },
    source: { shape: "scalar", default: 0 },
    copy: { shape: "scalar", default: 0 },
  },
  conditions: { value: { shape: "scalar", essential: true } },
  system: "definite",
  fields: { u: { shape: "scalar" }, w: { shape: "scalar" } },
  strongForm: ({ u, a }, { multiply, gradient, divergence }) => ({
    source: multiply(-1, divergence(multiply(a, gradient(u)))),
    copy: u,
    value: u,
  }),
  unknowns: (k) => ({ w: { cell: k, condense: false }, u: { cell: k, face: k - 1 } }),
  cell(local, { a, source, copy }) {
    const [w, u] = local.space.unknowns;
    const gradient = weakGradient(u, local.degree - 1);
    local.add(gradient, a, gradient);
    local.stabilize(projectedJump(u), a);
    local.load(source, interior(u));
    local.add(interior(w), 1, interior(w));
    local.load(copy, interior(w));
  },
  boundary: (face, { value }) => value && face.prescribe("u", value),
});

const problem = { mesh: { generate: "hexagons", n: 6 }, exact: { u: "x^3 - x*y", w: "x^3 - x*y" } };
afterEach(() => vi.restoreAllMocks());

it("names what a definition lacks", () => {
  const definition = { ...strain.definition, citation: undefined, cell: undefined, jumps: {} };
  expect(() => defineScheme(definition)).toThrow(
    "The definition of the scheme strain lacks citation, cell, interface.",
  );
});

it("solves for several unknowns, condensed or not", async () => {
  const { errors, unknowns, mesh } = await copying.solve(problem);
  expect(errors.u.l2 + errors.w.l2).toBeLessThan(1e-12);
  expect(unknowns).toBe(10 * mesh.cellCount + 3 * (mesh.faceCount - mesh.boundaryFaceCount));
});

it("gives the same matrix for a constant coefficient as for a function with its value", async () => {
  const a = [
    [3, 1],
    [1, 2],
  ];
  const [constant, general] = await Promise.all(
    [a, a.map((row) => row.map((value) => () => value))].map((a) =>
      copying.assemble({ mesh: problem.mesh, coefficients: { a }, exact: 0 }),
    ),
  );
  expect(
    Math.max(...constant.matrix.values.map((value, i) => Math.abs(value - general.matrix.values[i]))),
  ).toBeLessThan(1e-11);
});

it.each(["triangles", "chevrons", "hexahedra"])(
  "gives the same bits on %s if the workspace moves at every step",
  async (generate) => {
    const solve = async () => {
      const solution = await copying.solve({
        mesh: { generate, n: 2 },
        coefficients: { a: "1 + x" },
        exact: "sin(x + y)",
      });
      return [solution.errors, solution.sample(1, solution.mesh.vertices)];
    };
    const expected = await solve();
    // Growing by no pages detaches the old array too, so code that has kept it loses its writes.
    const { uninitialized } = Workspace.prototype;
    vi.spyOn(Workspace.prototype, "uninitialized").mockImplementation(function (...sizes) {
      this.memory.grow(0);
      Object.assign(this, {
        values: new Float64Array(this.memory.buffer),
        integers: new Int32Array(this.memory.buffer),
      });
      return uninitialized.apply(this, sizes);
    });
    expect(await solve()).toEqual(expected);
  },
);

describe.each([
  ["voronoi", 2, 3],
  ["prisms", 3, 6],
])("rigid motions on %s", (generate, dimension, count) => {
  const mesh = { generate, n: 3 };
  const vector = (...components) => components.slice(0, dimension);

  it("are removed from a free body under a balanced load", async () => {
    const solution = await strain.solve({ mesh, boundary: { default: { traction: vector("nx", 0, 0) } } });
    expect(solution.probe(vector(0.9, 0.2, 0.7)).u).toEqual(
      vector(0.4, 0, 0).map((value) => expect.closeTo(value, 11)),
    );
    expect(solution.boundary("right").force).toEqual(vector(1, 0, 0).map((value) => expect.closeTo(value, 11)));
    expect(solution).toMatchObject({ nullity: count, warnings: [expect.stringContaining("rigid motions")] });
  });

  it("make a net moment an error, unless a face is held", async () => {
    const coefficients = { source: vector("0.5 - y", "x - 0.5", 0) };
    await expect(strain.solve({ mesh, coefficients })).rejects.toThrow("the body would move");
    expect((await strain.solve({ mesh, coefficients, boundary: { left: { value: vector(0, 0, 0) } } })).nullity).toBe(
      0,
    );
  });
});

describe("the solver", () => {
  it("can be an iteration, which fails loudly", async () => {
    const { solver, errors } = await copying.solve({ ...problem, solver: "cg" });
    expect(solver.method).toBe("cg");
    expect(errors.u.l2).toBeLessThan(1e-9);
    await expect(copying.solve({ ...problem, solver: { method: "cg", maxIterations: 3 } })).rejects.toThrow(
      "Raise solver.maxIterations",
    );
  });

  it("can be a back end, whose result is checked", async () => {
    const good = { name: "mine", solve: ({ matrix, rightSide }) => ({ x: new Cholesky(matrix).solve(rightSide) }) };
    const { solver, errors } = await copying.solve({ ...problem, solver: good });
    expect([solver.method, errors.u.l2 < 1e-12]).toEqual(["mine", true]);
    const bad = { name: "mine", solve: ({ rightSide }) => ({ x: rightSide }) };
    await expect(copying.solve({ ...problem, solver: bad })).rejects.toThrow("mine left a residual");
  });

  it("lets a back end solve in place, and have members of any name", async () => {
    const backend = {
      name: "mine",
      ranks: [1, 2],
      prepare: (matrix) => new Cholesky(matrix),
      solve: ({ matrix, rightSide }) => ({ x: backend.prepare(matrix).solve(rightSide, rightSide) }),
    };
    expect((await copying.solve({ ...problem, solver: backend })).errors.u.l2).toBeLessThan(1e-12);
  });

  it("turns to iteration when the factor would not fit, unless it was told not to", async () => {
    const options = { memoryLimit: 450_000 };
    const { method, reason } = (await copying.solve(problem, options)).solver;
    expect([method === "direct", reason]).toEqual([false, expect.stringMatching(/factorization .* GB/)]);
    await expect(copying.solve({ ...problem, solver: "direct" }, options)).rejects.toThrow("Use a coarser mesh");
  });
});

it("reports its stages in order, and stops when it is told to", async () => {
  const stages = new Set();
  await copying.solve(problem, { onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages]).toEqual(["assemble", "solve", "errors"]);

  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "solve" && controller.abort(new Error("enough"));
  await expect(copying.solve(problem, { signal: controller.signal, onProgress })).rejects.toThrow("enough");
});
