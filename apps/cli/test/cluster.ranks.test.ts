// Real ranks on this host.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeEach, expect, it } from "vitest";
import { parse } from "yaml";
import { deviation } from "../../../tools/fixtures/norms.js";
import { mpirun, need } from "../../../tools/fixtures/outside.js";
import { BUILT_IN_NAMES } from "../src/schemes.js";
import { loadScheme, project, WGFEM } from "./run.js";

beforeEach((context) => ["Open MPI", "PETSc 3.18"].forEach((name) => need(context, name)));

const template = (name) => parse(readFileSync(new URL(`../templates/${name}.yaml`, import.meta.url), "utf8"));
const plate = template("domain-decomposition");
const insulated = { exact: "cos(pi*x) + y^2", coefficients: {}, boundary: { default: { neumann: "exact" } } };

const PROBLEMS = [
  ...["bddc", "gmres", "robin"].map((method) => ({ ...plate, options: { method, subdomains: 7 } })),
  { ...plate, ...insulated, mesh: { generate: "tetrahedra", n: 3 }, probes: {} },
  ...[
    ...BUILT_IN_NAMES.map(template),
    { ...template("elliptic"), ...insulated },
    { ...template("elliptic"), coefficients: { reaction: -200 } },
    { ...template("pd-nondivergence"), mesh: { generate: "triangles", n: 6 }, options: { element: "continuous" } },
  ].map((problem) => ({ ...problem, solver: "petsc" })),
];

const direct = Promise.all(
  PROBLEMS.map(async (problem) => (await loadScheme(problem.scheme)).solve({ ...problem, solver: "direct" })),
);

it.for([
  [1, "vader"],
  [2, "tcp"],
  [3, "vader"],
])("gives every scheme's direct solution on %i ranks, by %s", async ([ranks, transport]) => {
  const { folder } = project({ "problems.json": JSON.stringify(PROBLEMS) });
  const program = fileURLToPath(new URL("on-ranks.js", import.meta.url));
  const { stdout, stderr } = mpirun(ranks, [program, join(folder, "problems.json")], { transport });
  expect(stderr).toBe("");
  const results = JSON.parse(stdout);
  for (const [i, { errors, unknowns }] of (await direct).entries()) {
    const [field] = Object.keys(errors);
    expect(results[i]).toMatchObject({
      ranks,
      unknowns,
      solver: { method: PROBLEMS[i].solver ?? PROBLEMS[i].options.method },
    });
    expect(deviation([results[i].errors[field].l2], [errors[field].l2]), `problem ${i}`).toBeLessThan(1e-5);
  }
  const methodOf = (name) => results.find(({ scheme, solver }) => scheme === name && solver.reason).solver.reason;
  expect(["elliptic", "stokes", "simplified"].map(methodOf)).toEqual([
    "cg with hypre",
    "cholesky, by mumps",
    "lu, by mumps",
  ]);
});

function cluster(problem = plate) {
  const { folder, ...alone } = project({ "p.json": JSON.stringify(problem) });
  return {
    folder,
    ...alone,
    onRanks: (ranks, ...parameters) => mpirun(ranks, [WGFEM, ...parameters], { cwd: folder }),
  };
}

it.for([["auto"], ["petsc"]])("prints and writes once, as one process does, with the solver %s", ([solver]) => {
  const { folder, json, read, onRanks } = cluster({ ...plate, solver });
  const one = json("solve", "p.json", "-o", "one.csv");
  const { status, stdout } = onRanks(3, "solve", "p.json", "--json", "-o", "three.csv");
  expect([status, readdirSync(folder)]).toEqual([0, ["one.csv", "p.json", "three.csv"]]);
  expect(JSON.parse(stdout).probes.center.u).toBeCloseTo(one.probes.center.u, 9);
  const [expected, found] = ["one.csv", "three.csv"].map((name) =>
    read(name).trim().split("\n").slice(1).join().split(",").map(Number),
  );
  expect(found).toEqual(expected.map((value) => expect.closeTo(value, 7)));
});

it.for([
  ["bad input", ["degree=99"], 2, "degree: must be"],
  ["bad data on one rank", ["coefficients.source=sqrt(1.9 - x - y)"], 2, "coefficients.source: must be finite"],
  [
    "bad data on two ranks",
    ["coefficients.source=sqrt(x + y/9 - 0.4)*sqrt(2 - x)", "solver=petsc"],
    2,
    "must be finite",
  ],
  ["a stalled iteration", ["solver.maxIterations=2"], 3, "Its residuals, by iteration, were"],
  ["one of PETSc", ["solver={method: petsc, maxIterations: 2}"], 3, "DIVERGED_ITS. Its residuals"],
  ["too few subdomains", ["options.subdomains=2"], 2, "gives 2 subdomains, too few for 3 ranks"],
  ["a scheme that cannot use them", ["scheme=elliptic", "options={}"], 2, "elliptic cannot use 3 ranks"],
  ["a solver that cannot", ["solver=direct"], 2, "direct cannot use 3 ranks"],
])("ends all ranks with one message on %s", ([, settings, code, message]) => {
  const { status, stdout, stderr } = cluster().onRanks(
    3,
    "solve",
    "p.json",
    ...settings.flatMap((setting) => ["--set", setting]),
  );
  expect([status, stdout, stderr.match(/^error: .*/gm)]).toEqual([code, "", [expect.stringContaining(message)]]);
});

it("passes PETSc's own options on, and refuses those that it does not take", () => {
  const { json, run } = cluster({ ...plate, solver: { method: "PETSc" } });
  const solve = (call, options) => call("solve", "p.json", "--set", `solver.options="${options}"`);
  expect(solve(json, "-ksp_type gmres -pc_type gamg").solver.reason).toBe("gmres with gamg");
  expect(solve(run, "-ksp_tipe cg")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("solver.options: PETSc had no use for -ksp_tipe"),
  });
  expect(solve(run, "-pc_type magic")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/solver.options: .*PC type magic/),
  });
});

it.for([
  [{ WGFEM_MPI_LIBRARY: "absent.so" }, "Open MPI was not found"],
  [{ WGFEM_PETSC_LIBRARY: "absent.so" }, "PETSc was not found"],
  [{ WGFEM_MPI_LIBRARY: "libm.so.6" }, "cannot be used as Open MPI"],
  [{ WGFEM_PETSC_LIBRARY: "libmpi.so.40" }, "cannot be used as PETSc"],
])("tells how to install what is missing (%#)", ([settings, message]) => {
  const { folder } = cluster();
  const solve = (solver) =>
    spawnSync(process.execPath, [WGFEM, "solve", "p.json", "--set", `solver=${solver}`], {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, ...settings },
    });
  expect(solve("petsc")).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(`${message}.*apt-get install openmpi-bin libpetsc-real3.18`),
  });
  expect(solve("auto").status).toBe(0);
});
