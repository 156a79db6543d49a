import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Cholesky, readMatrixMarket } from "@wgfem/sparse";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { need, python } from "../../../tools/fixtures/outside.js";
import { EXAMPLES, project, WGFEM } from "./run.js";

const PLATE = join(EXAMPLES, "nafems-t4", "plate.yaml");
const QUADRATIC = "scheme: elliptic\nmesh: { generate: chevrons, n: 3 }\nexact: x^2 + y\n";

describe("solve", () => {
  it("prints the result of the example, as text and as JSON", () => {
    const { run, json } = project();
    expect(run("solve", PLATE)).toMatchObject({ status: 0, stderr: "", stdout: expect.stringMatching(/^E +18\.25/m) });
    const number = expect.any(Number);
    expect(json("solve", PLATE, "--threads", "2")).toMatchObject({
      scheme: "elliptic",
      degree: 2,
      mesh: { dimension: 2, cells: 2080, faces: 3191, boundaryFaces: 142, measure: expect.closeTo(0.6, 12) },
      unknowns: 6286,
      solver: { method: "direct", iterations: 0, residual: expect.closeTo(0, 12) },
      seconds: { mesh: number, assemble: number, solve: number, total: number },
      probes: { E: { u: expect.closeTo(18.25, 2), flux: [number, number] } },
      boundaries: {
        base: { outflow: expect.closeTo(-10288, 0) },
        cooled: { outflow: expect.closeTo(10288, 0) },
        insulated: { outflow: expect.closeTo(0, 7) },
      },
      warnings: [],
    });
  });

  it("overrides values, also inside a shorthand or a list", () => {
    const sets = [
      "mesh.refine=1",
      "degree=1",
      "probes.E[1]=0",
      "boundary.base={dirichlet: 50}",
      "solver=cg",
      "solver.tolerance=1e-6",
    ];
    const result = project().json("solve", PLATE, ...sets.flatMap((set) => ["--set", set]));
    expect(result).toMatchObject({
      degree: 1,
      mesh: { cells: 8320 },
      solver: { method: "cg" },
      probes: { E: { u: expect.closeTo(50, -0.5) } },
    });
    expect(result.solver.residual).toBeGreaterThan(1e-8);
  });

  it.each([
    ["JSON", JSON.stringify({ $schema: "schema.json", ...parse(QUADRATIC) }, null, "\t")],
    ["UTF-16", Buffer.from(`\ufeff${QUADRATIC.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["Latin-1", Buffer.from(`# 20 °C\n${QUADRATIC}`, "latin1")],
  ])("reads %s", (_, contents) => {
    expect(project({ problem: contents }).json("solve", "problem").errors.u.l2).toBeLessThan(1e-13);
  });

  it("writes cell values, a summary and the system", () => {
    const { json, read, folder } = project({ "p.yaml": QUADRATIC });
    const { unknowns } = json("solve", "p.yaml", "-o", "u.csv", "-o", "u.md", "-o", "A.mtx");
    expect(readdirSync(folder).sort()).toEqual(["A.mtx", "A_rhs.mtx", "p.yaml", "u.csv", "u.md"]);

    const [titles, ...rows] = read("u.csv")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    expect([titles.join(), rows.length]).toEqual(["cell,x,y,measure,u,flux_x,flux_y", 9]);
    for (const [, x, y, , ...values] of rows.map((row) => row.map(Number))) {
      expect(values).toEqual([x * x + y, -2 * x, -1].map((value) => expect.closeTo(value, 11)));
    }
    expect(read("u.md")).toMatch(/^\| right +\| +1 \| +-2 \|$/m);

    // The first unknown is the mean of u on the edge x = 1/3, 0 < y < 1/3.
    const rightSide = Float64Array.from(read("A_rhs.mtx").trim().split("\n").slice(2), Number);
    const x = new Cholesky(readMatrixMarket(read("A.mtx"))).solve(rightSide);
    expect([x.length, x[0]]).toEqual([unknowns, expect.closeTo(1 / 9 + 1 / 6, 12)]);
  });

  it("writes a VTU file in which VTK finds the solution", (context) => {
    need(context, "python3-vtk9");
    const { json, folder } = project({ "p.yaml": QUADRATIC });
    json("solve", "p.yaml", "-o", "u.vtu");
    const script = `
import vtk
from vtk.util.numpy_support import vtk_to_numpy as array
reader = vtk.vtkXMLUnstructuredGridReader(); reader.SetFileName("u.vtu"); reader.Update()
x, y, _ = array(reader.GetOutput().GetPoints().GetData()).T
u, flux = (array(reader.GetOutput().GetPointData().GetArray(name)) for name in ("u", "flux"))
print(max(abs(u - x * x - y).max(), abs(flux[:, 0] + 2 * x).max()))`;
    expect(parseFloat(execFileSync(python, ["-c", script], { cwd: folder, encoding: "utf8" }))).toBeLessThan(1e-12);
  });

  it("sends warnings to standard error", () => {
    const { stdout, stderr } = project({ "p.yaml": `${QUADRATIC}boundary: { left: exact }` }).run(
      "solve",
      "p.yaml",
      "--json",
    );
    expect(stderr).toBe(`warning: ${JSON.parse(stdout).warnings[0]}\n`);
  });

  it("shows progress when standard error is a terminal", () => {
    const asTerminal = "data:text/javascript,process.stderr.isTTY = true";
    const { stdout, stderr } = spawnSync(process.execPath, ["--import", asTerminal, WGFEM, "solve", PLATE, "--json"], {
      encoding: "utf8",
    });
    expect(stderr).toContain("0% preparing the mesh");
    expect(JSON.parse(stdout).unknowns).toBe(6286);
  });
});

describe("converge", () => {
  it("doubles n, and writes the table", () => {
    const { json, read } = project({
      "p.yaml": "scheme: elliptic\nmesh: { generate: triangles, n: [2, 4] }\nexact: exp(x + y)",
    });
    const { levels } = json("converge", "p.yaml", "--levels", "3", "-o", "t.csv", "-o", "t.md");
    expect(levels.map(({ mesh, h }) => [mesh.cells, h])).toEqual([
      [16, 0.25],
      [64, 0.125],
      [256, 0.0625],
    ]);
    expect(levels.map(({ orders }) => orders)).toEqual([
      {},
      expect.anything(),
      { u: { l2: expect.closeTo(3, 1), h1: expect.closeTo(2, 1) } },
    ]);
    const { unknowns, errors, orders } = levels[2];
    expect(read("t.csv").split("\n")[3]).toBe(
      [256, unknowns, 0.0625, errors.u.l2, orders.u.l2, errors.u.h1, orders.u.h1].join(),
    );
    expect(read("t.md")).toContain(`| ${errors.u.l2.toExponential(4)} |`);
  });

  it("refines a file's mesh, and follows the probes when there is no exact solution", () => {
    const lines = project().run("converge", PLATE, "--levels", "2").stdout.trim().split("\n");
    expect(lines).toEqual([
      expect.stringContaining("u at E"),
      expect.stringMatching(/^ *2080 .* 18\.25/),
      expect.stringMatching(/^ *8320 .* 18\.25/),
    ]);
  });

  it("leaves out the orders of errors that are zero", () => {
    const { levels } = project({ "p.yaml": QUADRATIC }).json("converge", "p.yaml", "--levels", "2", "--set", "exact=0");
    expect(levels[1].orders).toEqual({ u: {} });
  });
});

it("describes a mesh", () => {
  const { run, json } = project();
  const mesh = PLATE.replace(".yaml", ".msh");
  expect(json("mesh", "info", mesh)).toMatchObject({
    dimension: 2,
    cells: 2080,
    box: [
      [0, 0],
      [0.6, 1],
    ],
    regions: [{ tag: 4, name: "plate", cells: 2080 }],
    boundaries: [
      { name: "base", measure: expect.closeTo(0.6, 12) },
      { name: "cooled" },
      { tag: 3, name: "insulated", faces: 25 },
    ],
  });
  expect(run("mesh", "info", mesh).stdout).toMatch(/^insulated +3 +25 +0 +1$/m);
});

it("gives a working problem file for each scheme, which the schema accepts", () => {
  const { run, json, read } = project();
  const validate = new Ajv2020({ allowUnionTypes: true, strictTypes: false }).compile(JSON.parse(run("schema").stdout));
  const { schemes } = json("schemes");
  expect(schemes.map(({ name }) => name)).toContain("elliptic");
  const list = run("schemes").stdout;
  for (const { name } of schemes) {
    const file = `${name}.yaml`;
    expect(list).toContain(name);
    expect(run("init", name, "-o", file).status).toBe(0);
    const [, fine] = json("converge", file, "--levels", "2").levels;
    expect(fine.warnings).toEqual(name === "pd-cauchy" ? [expect.stringContaining("ill-posed")] : []);
    expect(Object.values(fine.orders)[0].l2).toBeGreaterThan(fine.degree + (name === "pd-interface" ? -0.3 : 0.7));
    expect(validate(parse(read(file))), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...parse(read(file)), coefficients: { unheard: 1 } })).toBe(false);
  }
  expect(run("init", "stokes", "-o", "mixed.yaml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("exists already"),
  });
  expect(run("init", "mixed").stdout).toBe(read("mixed.yaml"));
  for (const example of readdirSync(EXAMPLES, { recursive: true }).filter((file) => file.endsWith(".yaml"))) {
    expect(validate(parse(readFileSync(join(EXAMPLES, example), "utf8"))), example).toBe(true);
  }
});
