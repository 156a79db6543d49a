import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { EXAMPLES, project } from "./run.js";

const HEAD = "scheme: elliptic\nmesh: { generate: triangles, n: 4 }\n";
const MESH = readFileSync(join(EXAMPLES, "nafems-t4", "plate.msh"), "utf8");
const files = {
  "cut.msh": MESH.slice(0, 30_000),
  "tangled.msh": MESH.replace("\n0.6 0.2 0\n", "\n0.3 0.2 0\n"),
  "u.vtu": "earlier",
};

it.each([
  [
    `${HEAD}coeficients: {}`,
    2,
    'p.yaml:3:1: coeficients: unknown key "coeficients". Did you mean "coefficients"? Known keys: ',
  ],
  [
    `${HEAD}boundary:\n  top: { dirichlet: 1 }\n  lft: { dirichlet: 0 }`,
    2,
    'p.yaml:5:3: boundary.lft: unknown face tag "lft". Did you mean "left"? Known face tags: left, right, bottom, top.',
  ],
  [`${HEAD}coefficients:\n  source: sin(pi*x`, 2, "p.yaml:4:3: coefficients.source: at character 4"],
  [`${HEAD}coefficients: { source: max(x, y) }`, 2, "p.yaml:3:25: the formula max(x has an open bracket"],
  [
    `${HEAD}coefficients: { diffusion: x - 0.5 }`,
    2,
    /p.yaml:3:17: coefficients.diffusion: must be positive, but is -0.\d+ at \(.*\), in cell 0/,
  ],
  [`${HEAD}boundary: { left: { dirichlet: .nan } }`, 2, "p.yaml:3:21: boundary.left.dirichlet: must be finite"],
  [
    `${HEAD}boundary: { left: { dirichlet: 1/x } }`,
    2,
    "boundary.left.dirichlet: must be finite, but is Infinity at (0, ",
  ],
  [`${HEAD}exact: sqrt(x - 2)`, 2, "as derived from exact, it must be finite"],
  [`${HEAD}probes:\n  far: [2, 0]`, 2, "p.yaml:4:3: probes.far: the point (2, 0) is outside the mesh"],
  [
    `${HEAD}coefficients: { source: 1 }\nboundary: { top: { neumann: 1 } }`,
    2,
    "p.yaml:4:1: boundary: the data are out of balance",
  ],
  [`${HEAD}degree: 1\ndegree: 2`, 2, 'p.yaml:4:1: the key "degree" is given twice, first on line 3'],
  [`${HEAD}probes: [`, 2, "p.yaml:3:"],
  ["scheme: eliptic", 2, 'p.yaml:1:1: scheme: unknown scheme "eliptic". Did you mean "elliptic"?'],
  ["degree: 1\nschem: elliptic", 2, 'p.yaml:2:1: schem: unknown key. Did you mean "scheme"?'],
  ["", 2, "p.yaml:1:1: expected a map"],
  ["scheme: elliptic\nmesh: gone.msh", 2, "p.yaml:2:1: mesh: gone.msh: there is no such file"],
  ["scheme: elliptic\nmesh: cut.msh", 2, /cut.msh:\d+: the file is cut off/],
  ["scheme: elliptic\nmesh: tangled.msh", 2, /tangled.msh:\d+: cell \d+ \(element \d+ of the file\) .* tangled/],
  [`${HEAD}coefficients: { reaction: 1e-18, source: 1 }`, 3, /p.yaml: the system is singular/],
  [
    `${HEAD}boundary: { top: { slip: true } }`,
    2,
    /unknown condition "slip".* Schemes that take it: stokes, elasticity.$/m,
  ],
  [
    `${HEAD.replace("elliptic", "mixed")}interfaces: [{ between: [a, b] }]`,
    2,
    "takes no interfaces. Schemes that take it: elliptic, interface, curved, elasticity, pd-interface.",
  ],
  [`${HEAD}coefficients: { source: 1e300, reaction: 1e-10, diffusion: 1e-10 }`, 3, "too large for double precision"],
  [`${HEAD}exact: exp(x)\nsolver: { method: cg, maxIterations: 2 }`, 3, "in 2 iterations"],
])("refuses problem %# and leaves the output as it was", (problem, code, message) => {
  const { run, read, folder } = project({ ...files, "p.yaml": problem });
  const { status, stdout, stderr } = run("solve", "p.yaml", "-o", "u.vtu", "--json");
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect([status, stdout, read("u.vtu"), readdirSync(folder).length]).toEqual([code, "", "earlier", 4]);
});

it.each([
  ["solve gone.yaml", "gone.yaml: there is no such file"],
  ["solve cut.msh", "this is a mesh"],
  ["solve p.yaml -o u.png", "writes only .vtu, .svg, .html, .csv, .md, .mtx"],
  ["solve p.yaml -o gone/u.vtu", "gone: there is no such file or folder"],
  ["solve p.yaml --set mesh.n=-1", "p.yaml with --set mesh.n=-1: mesh.n: must be a whole number"],
  ["solve p.yaml --set __proto__.degree=1", 'unknown key "__proto__"'],
  ["solve p.yaml --set degree", "expected key=value"],
  ["solve p.yaml --threads 0", "whole number"],
  ["solve p.yaml --jsn", "Did you mean --json?"],
  ["solve p.yaml -o u.svg --field flx", "give mesh or one of u, flux, flux_x"],
  ["solve p.yaml -o u.svg --cut 0.5", "such as z=0.5"],
  ["converge p.yaml --levels 40", "the limit"],
  ["mesh info cut.msh", "the file is cut off"],
  ["init stoke", "unknown scheme"],
])("refuses wgfem %s", (line, message) => {
  const { status, stdout, stderr } = project({ ...files, "p.yaml": HEAD }).run(...line.split(" "));
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, ""]);
});

it("writes no output if one of them cannot be written", () => {
  const { run, read, folder } = project({ ...files, "p.yaml": HEAD });
  mkdirSync(join(folder, "A_rhs.mtx"));
  expect(run("solve", "p.yaml", "-o", "u.vtu", "-o", "A.mtx").status).toBe(2);
  expect([read("u.vtu"), readdirSync(folder).length]).toEqual(["earlier", 5]);
});
