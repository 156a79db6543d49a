import { defineScheme } from "@wgfem/assembly";
import { eliminate, Workspace } from "@wgfem/dense/internal";
import { elliptic } from "@wgfem/elliptic";
import { interfaceScheme } from "@wgfem/interface";
import { connectedPieces } from "@wgfem/mesh";
import { checkOrders, checkPatch } from "@wgfem/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generated, PLANAR, SPATIAL } from "../../../../tools/fixtures/meshes.js";
import { deviation, distance, faceValues } from "../../../../tools/fixtures/norms.js";
import { domainDecomposition } from "../dist/index.js";
import { createBddc } from "../src/bddc.js";
import { Skeleton } from "../src/skeleton.js";

const METHODS = ["bddc", "gmres", "robin"];
const subdomainsOf = (solution) =>
  Array.from(solution.mesh.cellMeasures, (_, cell) => solution.sample(cell, new Float64Array(3))[2][0]);

// All data are written out.
const plate = {
  coefficients: { diffusion: "1 + x*y", reaction: "y", source: "3 + x" },
  boundary: { left: { dirichlet: "y^2" }, right: { robin: { coefficient: 2, ambient: 1 } }, top: { neumann: "x" } },
};

describe.each(METHODS)("%s", (method) => {
  it.each([
    ["voronoi", 5, "reduced", elliptic],
    ["chevrons", 4, "reduced", elliptic],
    ["prisms", 2, "reduced", elliptic],
    ["triangles", 3, "raviart-thomas", interfaceScheme],
    ["tetrahedra", 2, "raviart-thomas", interfaceScheme],
  ])("gives the direct solution on %s, for any partition", async (generate, n, element, scheme) => {
    const problem = { ...plate, degree: element === "reduced" ? 2 : 1, mesh: generated(generate, n) };
    const direct = await scheme.solve({ ...problem, solver: "direct" });
    const { cellCount } = direct.mesh;
    for (const subdomains of [1, 3, cellCount, Array.from({ length: cellCount }, (_, cell) => (cell * cell) % 5)]) {
      const solution = await domainDecomposition.solve({ ...problem, options: { method, element, subdomains } });
      expect(distance(faceValues(solution), faceValues(direct))).toBeLessThan(1e-8);
      expect(solution.boundary("left").outflow).toBeCloseTo(direct.boundary("left").outflow, 7);
      expect(solution.solver).toMatchObject({ method, iterations: solution.solver.history.length });
      expect(solution.solver.residual).toBeLessThan(1e-8);
    }
  });

  it("passes the patch test with a matrix, and with only Neumann data", async () => {
    const problem = {
      mesh: generated("chevrons", 4),
      exact: "x^2 - 3*x*y + y",
      coefficients: {
        diffusion: [
          [2, 1],
          [1, 3],
        ],
      },
    };
    for (const condition of ["dirichlet", "neumann"]) {
      const boundary = { default: { [condition]: "exact" } };
      await checkPatch(
        domainDecomposition,
        {
          ...problem,
          boundary,
          solver: { tolerance: 1e-12 },
          options: { method },
        },
        { l2: 1e-9 },
      );
    }
  });

  it("takes the same steps in other units", async () => {
    const solve = (length, diffusion) =>
      domainDecomposition.solve({
        mesh: { generate: "hexagons", n: 6, scale: length },
        coefficients: { diffusion, source: diffusion / length ** 2 },
        boundary: { left: { dirichlet: 0 } },
        options: { method, subdomains: 5 },
      });
    const [plain, scaled] = [await solve(1, 1), await solve(1e-6, 1e11)];
    expect(deviation(scaled.solver.history.slice(0, 6), plain.solver.history.slice(0, 6))).toBeLessThan(1e-5);
    expect(scaled.probe([1e-6, 5e-7]).u).toBeCloseTo(0.5, 8);
  });

  it("refuses data whose squares overflow", async () => {
    const problem = { ...plate, mesh: generated("triangles", 4), coefficients: { source: 1e200 }, options: { method } };
    await expect(domainDecomposition.solve(problem)).rejects.toMatchObject({ reason: "overflow" });
  });

  it("tells the history of an iteration that does not converge", async () => {
    const problem = { ...plate, mesh: generated("hexagons", 6), solver: { maxIterations: 3 }, options: { method } };
    const error = await domainDecomposition.solve(problem).catch((error) => error);
    expect(error).toMatchObject({ name: "SolveError", reason: "stalled", history: { length: 3 } });
    expect(error.message).toContain(`${error.history[2].toExponential(1)} (3)`);
  });
});

it.each([
  ["reduced", 3, 5e-6],
  ["raviart-thomas", 3, 5e-6],
])("has the order of the %s element", async (element, expected, ceiling) => {
  const problem = { exact: "sin(pi*x)*exp(y)", options: { element } };
  const meshes = [24, 48].map((n) => generated("triangles", n, true));
  await checkOrders(domainDecomposition, problem, meshes, { u: { l2: expected - 0.1, ceiling } });
});

describe("bddc", () => {
  const loaded = (diffusion) => ({ coefficients: { diffusion, source: 1 }, boundary: { default: { dirichlet: 0 } } });

  it.each(["triangles", "voronoi"])("needs at most 20 iterations on 4 to 256 subdomains of %s", async (generate) => {
    for (const side of [2, 4, 16]) {
      const { solver } = await domainDecomposition.solve({
        ...loaded(1),
        mesh: { generate, n: 5 * side },
        options: { subdomains: side ** 2 },
      });
      expect(solver.iterations).toBeLessThanOrEqual(20);
      expect(solver.residual).toBeLessThan(1e-10);
    }
  });

  it.each([
    ["a checkerboard", "if(sin(7*pi*x)*sin(7*pi*y) > 0, 1e4, 1)"],
    ["channels", "if(sin(23*x + 9*y) > 0.5, 1e4, 1)"],
    ["noise", (x, y, z, { cell }) => 1e4 ** ((cell * cell * Math.SQRT2) % 1)],
  ])("needs at most 60 with a contrast of 1e4 in %s", async (_, diffusion) => {
    for (const mesh of [
      { generate: "voronoi", n: 30 },
      { generate: "hexahedra", n: 7 },
    ]) {
      const { solver } = await domainDecomposition.solve({ ...loaded(diffusion), mesh, options: { subdomains: 25 } });
      expect(solver.iterations).toBeLessThanOrEqual(60);
    }
  });

  it("has no eigenvalue below 1, and some at 1", async () => {
    const factors = {};
    function* solve(problem) {
      const skeleton = new Skeleton(problem);
      const { b, multiply, precondition } = yield* createBddc(problem, skeleton);
      // The rows of S, and of S M⁻¹ S, for the unknowns of the first side of each face.
      const rows = skeleton.sides
        .flat()
        .flatMap(({ cell, other, start, end }) =>
          cell < other ? Array.from({ length: end - start }, (_, i) => start + i) : [],
        );
      const [plain, preconditioned] = [[], []];
      for (const row of rows) {
        const unit = b.map((_, i) => Number(i === row));
        const [x, y] = [(yield* skeleton.swap(unit)).map((value, i) => value + unit[i]), b.slice()];
        yield* multiply(x, y);
        plain.push(rows.map((i) => y[i]));
        yield* precondition(y, x);
        yield* multiply(x, y);
        preconditioned.push(rows.map((i) => y[i]));
      }
      for (const shift of [0.999999, 1.000001])
        factors[shift] =
          eliminate(
            new Workspace().from(preconditioned.map((row, i) => row.map((value, j) => value - shift * plain[i][j]))),
          ) < 0;
      return { method: "none", traces: skeleton.split(b) };
    }
    const probe = defineScheme({ ...domainDecomposition.definition, decomposition: { option: "subdomains", solve } });
    await probe.solve({
      ...loaded("if(x + y > 0.8, 100, 1)"),
      mesh: generated("voronoi", 12),
      options: { subdomains: 7 },
    });
    expect(factors).toEqual({ 0.999999: true, 1.000001: false });
  });

  it("leaves equal values and opposite fluxes on the two sides of each face", async () => {
    const solution = await domainDecomposition.solve({ ...plate, mesh: generated("hexagons", 6) });
    for (let face = 0; face < solution.mesh.faceCount; face++) {
      const [first, second] = solution.mesh.faceCells.subarray(2 * face);
      if (second < 0) continue;
      expect(solution.faceCoefficients("u", face, second)).toEqual(solution.faceCoefficients("u", face, first));
      const [own, other] = [first, second].map((cell) => solution.multiplier("u", face, cell));
      expect(
        distance(
          own,
          other.map((value) => -value),
        ),
      ).toBeLessThan(1e-8);
    }
  });

  it("gives on two threads the solution of one", async () => {
    const problem = { ...plate, degree: 3, mesh: { generate: "hexagons", n: 30 }, options: { subdomains: 7 } };
    const [one, two] = [
      await domainDecomposition.solve(problem, { threads: 1 }),
      await domainDecomposition.solve(problem, { threads: 2 }),
    ];
    expect(two.threads).toBe(2);
    expect(distance(faceValues(two), faceValues(one))).toBeLessThan(1e-9);
    const faulty = { ...problem, coefficients: { source: "sqrt(1.9 - x - y)" } };
    await expect(domainDecomposition.solve(faulty, { threads: 2 })).rejects.toMatchObject({
      name: "ProblemError",
      path: ["coefficients", "source"],
    });
  });
});

describe("a partition", () => {
  const solve = (mesh, subdomains) => domainDecomposition.solve({ ...plate, degree: 1, mesh, options: { subdomains } });

  it("by a count has so many connected pieces of nearly equal size", async () => {
    const property = fc.asyncProperty(
      fc.constantFrom(...PLANAR, ...SPATIAL),
      fc.integer({ min: 2, max: 13 }),
      async (generate, count) => {
        const solution = await solve(generated(generate, PLANAR.includes(generate) ? 18 : 6), count);
        const { mesh } = solution;
        const labels = subdomainsOf(solution);
        expect(
          connectedPieces(mesh, (face) => labels[mesh.faceCells[2 * face]] !== labels[mesh.faceCells[2 * face + 1]])
            .count,
        ).toBe(count);
        const sizes = Array.from({ length: count }, (_, i) => labels.filter((label) => label === i).length);
        expect(Math.max(...sizes)).toBeLessThan((1.05 * mesh.cellCount) / count + 2);
      },
    );
    await fc.assert(property, { numRuns: 16 });
  });

  it("by tags is split into connected pieces", async () => {
    const mesh = { generate: "quadrilaterals", n: [4, 1], regions: { ends: "abs(x - 0.5) > 0.25" } };
    const labels = subdomainsOf(await solve(mesh, ["ends", "rest"]));
    expect(labels.map((label) => labels.indexOf(label))).toEqual([0, 1, 1, 3]);
  });
});

it.each([
  [{ options: { subdomains: 17 } }, "options.subdomains: asks for 17 subdomains, but the mesh has only 16 cells"],
  [{ options: { subdomains: 0 } }, "options.subdomains: must be"],
  [{ options: { subdomains: [0, 1, 0] } }, "a number for each of the 16 cells"],
  [{ options: { subdomains: ["steel"] } }, "options.subdomains[0]"],
  [{ options: { subdomains: "x" } }, "must be a whole number for each cell"],
  [{ options: { beta: 2 } }, "options.beta: has no meaning for bddc"],
  [{ options: { method: "robin", beta: 0 } }, "options.beta: must be positive"],
  [{ options: { method: "gmres", sweeps: 2 } }, "options.sweeps: has no meaning for gmres"],
  [{ options: { method: "robin", sweeps: 2.5 } }, "options.sweeps: must be a whole number"],
  [{ options: { element: "raviart-thomas" } }, "takes only triangles and tetrahedra"],
  [{ options: { element: "raviart-thomas" }, stabilizer: 2 }, "has no stabilizer with these options"],
  [{ coefficients: { reaction: -1 } }, "the scheme elliptic takes a negative one"],
])("refuses %j", async (fault, message) => {
  await expect(domainDecomposition.solve({ ...plate, mesh: generated("quadrilaterals", 4), ...fault })).rejects.toThrow(
    message,
  );
});
