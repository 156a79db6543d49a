// From a mesh file to an answer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { domainDecomposition } from "@wgfem/domain-decomposition";
import { elliptic } from "@wgfem/elliptic";
import { connectedPieces, createMesh, generateMesh } from "@wgfem/mesh";
import { curvedMeasure } from "@wgfem/mesh/internal";
import { writeMesh } from "@wgfem/mesh-io";
import { readMesh } from "@wgfem/mesh-io/node";
import { resolveProblem } from "@wgfem/problem/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { saveEveryForm, shuffled } from "../../../tools/fixtures/mesh-files.js";
import { need, publicMeshes } from "../../../tools/fixtures/outside.js";
import { EXAMPLES, project } from "./run.js";

const close = (value, share = 1e-10) => expect.closeTo(value, -Math.log10(2 * share * (Math.abs(value) || 1)));
const total = (measures, members) => [...members].reduce((sum, member) => sum + measures[member], 0);

it("gives the published facts of the public meshes, and passes a patch test of degree 2 on each", async (context) => {
  need(context, "the public meshes in ../shared");
  const { meshes } = JSON.parse(readFileSync(join(publicMeshes, "index.json"), "utf8"));
  expect(meshes).toHaveLength(37);
  for (const { file, dimension, expected } of meshes) {
    const mesh = await readMesh(join(publicMeshes, file));
    const outer = [...mesh.faceMeasures.keys()].filter((face) => mesh.isBoundary(face));
    const [low, high] = mesh.bounds;
    const axes = [...(expected.plane ?? "xyz")].sort().map((axis) => "xyz".indexOf(axis));
    const facts = (tags, measures) =>
      tags.map(({ tag, name, members }) => [tag, name, members.length, total(measures, members)]);
    const published = (groups = []) =>
      groups.map(({ tag, name, cells, facets, measure }) => [tag, name, cells ?? facets, close(measure)]);
    expect(
      {
        counts: [
          mesh.dimension,
          mesh.cellCount,
          mesh.faceCount,
          outer.length,
          mesh.vertexCount,
          connectedPieces(mesh).count,
        ],
        measures: [mesh.measure, total(mesh.faceMeasures, outer), curvedMeasure(mesh) ?? mesh.measure],
        box: [low, high],
        regions: facts(mesh.regions, mesh.cellMeasures),
        boundaries: facts(mesh.boundaries, mesh.faceMeasures),
        warnings: mesh.warnings,
      },
      file,
    ).toEqual({
      counts: [
        dimension,
        expected.cells,
        expected.facets,
        expected.boundaryFacets,
        expected.cornerVertices,
        expected.components,
      ],
      measures: [
        expected.measure,
        expected.boundaryMeasure,
        (dimension === 2 && expected.curvedMeasure) || expected.measure,
      ].map((value) => close(value)),
      box: expected.boundingBox.map((corner) => axes.map((axis) => close(corner[axis]))),
      regions: published(expected.regions),
      boundaries: published(expected.boundaries),
      warnings: [],
    });

    // In coordinates that run from 0 to 1, so that the solution has the size 1.
    const parameters = Object.fromEntries(
      [..."XYZ"].map((name, i) => [name, i < dimension ? `(${"xyz"[i]} - ${low[i]})/${high[i] - low[i]}` : 0]),
    );
    const solution = await elliptic.solve(
      { mesh, degree: 2, parameters, exact: "1 + X^2 - 2*X*Y + 3*Y*Z + Z^2 - Y", solver: "direct" },
      { threads: 1 },
    );
    expect(solution.toJSON().errors.u.l2 / Math.sqrt(mesh.measure), file).toBeLessThan(1e-9);
  }
});

it("gives one answer for one geometry in every form that Gmsh saves", async (context) => {
  need(context, "gmsh");
  const answers = [];
  for (const path of saveEveryForm()) {
    const boundary = { floor: { dirichlet: "x*y" }, default: { robin: { coefficient: 1, ambient: 2 } } };
    const solution = await elliptic.solve({
      mesh: await readMesh(path),
      degree: 1,
      regions: { 2: { diffusion: 5 } },
      boundary,
    });
    answers.push(solution.boundary("floor").outflow);
  }
  expect(answers[0]).toBeGreaterThan(1);
  expect(answers).toEqual(new Array(33).fill(close(answers[0], 1e-9)));
});

it.each(["voronoi", "chevrons", "tetrahedra", "prisms"])(
  "gives one answer however %s are numbered and turned",
  async (name) => {
    const mesh = generateMesh(name, { n: 2 });
    // The data are polynomials, so that the choice of quadrature points does not show.
    const answer = async (given) => {
      const boundary = { left: { dirichlet: "y^2" }, top: { neumann: "x" } };
      const solution = await elliptic.solve({ mesh: given, degree: 2, coefficients: { source: "x*y^2" }, boundary });
      return solution.probe([0.31, 0.77, 0.4].slice(0, mesh.dimension)).u;
    };
    const expected = close(await answer(mesh));
    const check = async (seed) => {
      expect(await answer(createMesh(shuffled(mesh, seed)))).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(fc.nat(), check), { numRuns: 4 });
  },
);

describe("a cell array", () => {
  const plain = shuffled(generateMesh("quadrilaterals", { n: 4 }), 1);
  const centroids = createMesh(plain).cellCentroids;
  const each = (value) => plain.cells.flatMap((_, cell) => value(centroids[3 * cell] < 0.5));
  const cellArrays = {
    "k (mD)": each((left) => (left ? 1 : 4)),
    K: each((left) => [left ? 1 : 4, 9]),
    e: each(() => 2),
    hole: each((left) => (left ? 1 : NaN)),
  };
  const file = createMesh({ ...plain, cellArrays });
  const boundary = { left: { dirichlet: 1 }, right: { dirichlet: 0 } };
  const outflow = async (problem, options) =>
    (await elliptic.solve({ mesh: file, degree: 1, boundary, ...problem }, options)).boundary("right").outflow;

  // Two layers in series conduct 1/(0.5/1 + 0.5/4).
  it.each([
    [{ coefficients: { diffusion: "k__mD_" } }, 1.6],
    [{ coefficients: { diffusion: "K_0 * e" } }, 3.2],
    [{ parameters: { a: "b/2", b: "K", e: 3 }, coefficients: { diffusion: "e*a" } }, 2.4],
    [{ mesh: { file, weld: true, map: ["x", "2*y"], refine: 1 }, coefficients: { diffusion: "K" } }, 3.2],
    [
      {
        mesh: { file, regions: { clay: "K_0 < 2" } },
        regions: { CLAY: { Diffusion: "hole" }, rest: { diffusion: 4 } },
      },
      1.6,
    ],
  ])("is a name in formulas (%#)", async (problem, expected) => {
    expect(await outflow(problem)).toEqual(close(expected));
  });

  it.each([
    [{ coefficients: { diffusion: "hole" } }, /diffusion: must be finite, but is NaN at .* in cell/],
    [
      { coefficients: { source: "K" } },
      "the cell array K has 2 components, which do not fit here; name one of K_0 to K_1",
    ],
    [{ coefficients: { source: "k" } }, 'Did you mean "K"?'],
    [{ mesh: { file, map: ["x", "e*y"] } }, "the cell array e has values in cells, not at vertices"],
    [{ degree: "e" }, "does not depend on x, y, z or the cell"],
  ])("is refused where it does not fit (%#)", async (problem, message) => {
    await expect(outflow(problem)).rejects.toThrow(message);
  });

  it("may give the subdomains", async () => {
    const problem = { mesh: { file, refine: 1 }, degree: 1, boundary, coefficients: { diffusion: "K_0" } };
    const solve = async (subdomains) =>
      (await domainDecomposition.solve({ ...problem, options: { subdomains } })).toJSON();
    const [named, written] = [await solve("k__mD_"), await solve("if(x < 0.5, 1, 4)")];
    expect(named.boundaries.right.outflow).toEqual(close(1.6, 1e-7));
    expect([named.unknowns, named.solver]).toEqual([written.unknowns, written.solver]);
  });

  it("reaches the workers", async () => {
    const problem = { mesh: { file, refine: 6 }, degree: 1, boundary, coefficients: { diffusion: "K" } };
    const solution = await elliptic.solve(problem, { threads: 2 });
    expect([solution.toJSON().threads, solution.boundary("right").outflow]).toEqual([2, close(1.6, 1e-7)]);
  });
});

it("follows a long chain of deep parameters, up to its limit", () => {
  const chain = (length) =>
    Object.fromEntries(
      Array.from({ length }, (_, i) => [`a${i}`, i + 1 < length ? `${"(".repeat(90)}a${i + 1}${")".repeat(90)}` : 2]),
    );
  const resolve = (length) =>
    resolveProblem(elliptic.definition, {
      mesh: { generate: "triangles", n: 1 },
      parameters: chain(length),
      degree: "a0",
    });
  expect(resolve(100).degree).toBe(2);
  expect(() => resolve(501)).toThrow("the limit of 500 parameters");
});

describe("the command line", () => {
  const plate = readFileSync(join(EXAMPLES, "nafems-t4", "plate.msh"));

  it("solves a problem as it was typed, on a converted mesh", () => {
    const typed = `// NAFEMS T4\r\n{ "Scheme": "Elliptic", "DEGREE": "2", "Mesh": ".\\new plate.vtu", "Coefficients": { "Diffusion": "5.2×10¹" },
\t"Boundary": { "BASE": { "Dirichlet": 1e2 }, "Cooled": { "Robin": { "Coefficient": "750", "Ambient": "−0" } }, },
\t"Probes": { "E": [.6, ".2"] }, "Solver": "Direct", }`;
    const { run, json } = project({ plate, "p.json": Buffer.from(`\ufeff${typed}`, "utf16le") });
    expect(run("mesh", "convert", "plate", "new plate.vtu")).toMatchObject({
      status: 0,
      stdout: "Wrote new plate.vtu\n",
    });
    expect(json("solve", "p.json").probes.E.u).toBeCloseTo(18.25, 2);
    expect(run("solve", "p.json", "--limit", "cells=2000")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("limit of 2000 cells"),
    });
  });

  it("refuses a conversion that would lose the tags, and leaves the output as it was", () => {
    const { run, read } = project({ plate, "a.typ2": "earlier" });
    expect(run("mesh", "convert", "plate", "a.typ2")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("a.typ2: typ2 cannot hold the mesh's tags; --drop tags"),
    });
    expect(read("a.typ2")).toBe("earlier");
    expect(run("mesh", "convert", "plate", "a.typ2", "--drop", "tags").status).toBe(0);
    expect(read("a.typ2")).toContain("\ncells\n2080\n");
  });

  it("reports what is suspect, and keeps names harmless", () => {
    const name = "=1+1\x1b[2J\x9b<b>";
    const mesh = createMesh({
      vertices: [
        [0, 0],
        [1, 0],
        [0, 1],
        [1, 0],
        [1, 1e-5],
        [0, 1],
      ],
      cells: [
        [0, 1, 2],
        [3, 4, 5],
      ],
      regions: { none: [] },
      boundaries: { NAME: [[0, 1]] },
      cellArrays: { "k 1": [3, NaN] },
    });
    const text = Buffer.from(writeMesh(mesh, "gmsh")).toString().replace("NAME", name);
    const problem = "{ scheme: elliptic, mesh: a.msh, coefficients: { reaction: 1 } }";
    const { run, read } = project({ "a.msh": text, "p.yaml": problem });
    const { stdout, stderr } = run("mesh", "info", "a.msh", "--json");
    expect(JSON.parse(stdout)).toMatchObject({
      boundaries: [{ name }],
      cellArrays: [{ name: "k 1", inFormulas: "k_1", range: [3, 3] }],
      suspect: [
        "2 pieces",
        "as at a slit: 2",
        "thin cell: cell",
        "times as wide",
        "no region: 2",
        "no tag: 5",
        '"none" has no',
        '"k 1" lacks',
      ].map((part) => expect.stringContaining(part)),
    });
    expect(stderr).toContain("mesh.weld");
    const printed =
      stdout + run("mesh", "info", "a.msh").stdout + run("converge", "p.yaml", "--levels", "1", "-o", "t.csv").stdout;
    expect(printed).not.toMatch(/(?!\n)\p{Cc}/u);
    expect(read("t.csv")).toMatch(/,outflow at =1\+1/);
    run("mesh", "convert", "a.msh", "a.vtu");
    expect(read("a.vtu")).toContain('Name="=1+1\ufffd[2J\ufffd&#60;b&#62;"');
  });
});
