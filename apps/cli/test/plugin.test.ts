import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { project } from "./run.js";

const built = (path) => JSON.stringify(new URL(`../../../packages/${path}/dist/index.js`, import.meta.url).href);

/** A module whose scheme is `elliptic` but for these keys. It does not say where it lives. */
const plugin = (keys) => `import { defineScheme } from ${built("core/assembly")};
import { elliptic } from ${built("schemes/elliptic")};
export const scheme = defineScheme({ ...elliptic.definition, name: "full", ${keys} });`;
const FULL = plugin("unknowns: (k) => ({ u: { cell: k, face: k } })");

const PROBLEM = "scheme: full\nmesh: { generate: quadrilaterals, n: 2 }\nexact: x*y\n";
const setUp = (files = {}) => project({ "problem.yaml": PROBLEM, "full.mjs": FULL, ...files });

function addPackage(folder, path, manifest) {
  mkdirSync(join(folder, path), { recursive: true });
  writeFileSync(join(folder, path, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, path, "full.mjs"), FULL);
}

it.for(["./full.mjs", "full.mjs", "./folder", "wgfem-full"])("solves with the plugin %s", (specifier) => {
  const { folder, json } = setUp();
  addPackage(folder, "folder", { main: "full.mjs" });
  addPackage(folder, "node_modules/wgfem-full", { name: "wgfem-full", exports: { import: "./full.mjs" } });
  const { scheme, unknowns, errors } = json("solve", "problem.yaml", "--plugin", specifier);
  // Four inner edges, each with a quadratic.
  expect({ scheme, unknowns }).toEqual({ scheme: "full", unknowns: 12 });
  expect(errors.u.l2).toBeLessThan(1e-13);
});

it("runs a plugin's cells on threads", () => {
  const loud = `import { isMainThread } from "node:worker_threads";
import { writeFileSync } from "node:fs";
let done = isMainThread;
${plugin(`cell(...given) { if (!done) writeFileSync("worker", "cell"); done = true; elliptic.definition.cell(...given); }`)}`;
  const { json, read } = setUp({ "loud.mjs": loud });
  const large = ["--set", "degree=5", "--set", "mesh.generate=hexagons", "--set", "mesh.n=32"];
  const { threads, errors } = json("solve", "problem.yaml", "--plugin", "./loud.mjs", "--threads", "2", ...large);
  expect([threads, read("worker")]).toEqual([2, "cell"]);
  expect(errors.u.l2).toBeLessThan(1e-10);
});

it("lists a plugin's scheme, and puts it in the schema", () => {
  const { run, json } = setUp();
  expect(json("schemes", "--plugin", "./full.mjs").schemes.at(-1).name).toBe("full");
  expect(run("schema", "--plugin", "./full.mjs").stdout).toContain('"full"');
});

it.for([
  ["./absent.js", "there is no such file or folder"],
  ["absent", "there is no such file, and no such package is installed"],
  ["./other.mjs", "it exports no scheme, only answer"],
  ["./empty.mjs", "it exports nothing"],
  ["./throws.mjs", "it does not load (no licence)"],
  ["./unbuilt", "is missing; build the package first"],
  [".", "this folder has no package.json"],
])("says what it expected of the plugin %s", ([specifier, cause]) => {
  const { folder, run } = setUp({
    "other.mjs": "export const answer = 42;",
    "empty.mjs": "",
    "throws.mjs": 'throw new Error("no licence");',
  });
  addPackage(folder, "unbuilt", { name: "unbuilt", exports: "./dist/index.js" });
  const { status, stderr } = run("solve", "problem.yaml", "--plugin", specifier);
  expect(stderr).toContain(`error: --plugin ${specifier}: `);
  expect(stderr).toContain(cause);
  expect(stderr).toMatch(/Expected .* exports a scheme made by defineScheme\.\n$/);
  expect(status).toBe(2);
});

it("points to --plugin for an unknown scheme, and loads none from the problem file", () => {
  const { run } = setUp({ "path.yaml": PROBLEM.replace("full", "./full.mjs") });
  for (const file of ["problem.yaml", "path.yaml"])
    expect(run("solve", file)).toMatchObject({ status: 2, stderr: expect.stringContaining("give --plugin MODULE") });
});

it("gives the line at which a plugin's code threw", () => {
  const { run } = setUp({ "faulty.mjs": plugin("cell(local) { local.nothing(); }") });
  const { status, stderr } = run("solve", "problem.yaml", "--plugin", "./faulty.mjs");
  expect(stderr).toMatch(/its scheme failed: local.nothing is not a function\n.*faulty.mjs:3:/);
  expect(status).toBe(3);
});

it("refuses two plugins' schemes of one name, and warns when one hides a built-in one", () => {
  const { run } = setUp({ "again.mjs": FULL, "hides.mjs": plugin('name: "mixed"') });
  const twice = run("schemes", "--plugin", "./full.mjs", "--plugin", "./again.mjs");
  expect(twice).toMatchObject({ status: 2, stderr: expect.stringContaining("has a scheme named full too") });
  const hidden = run("schemes", "--plugin", "./hides.mjs");
  expect(hidden).toMatchObject({ status: 0, stderr: expect.stringContaining("takes the place of the built-in one") });
});
