import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, watch } from "node:fs";
import { Worker } from "node:worker_threads";
import { createMesh, generateMesh } from "@wgfem/mesh";
import { expect, it } from "vitest";
import { generated } from "../../../tools/fixtures/meshes.js";
import { deviation } from "../../../tools/fixtures/norms.js";
import { loadScheme, project, WGFEM } from "./run.js";

const elliptic = await loadScheme("elliptic");
const large = { degree: 5, mesh: generated("hexagons", 24), exact: "sin(9*x)*exp(y)" };
const figuresOf = ({ errors }) => Object.values(errors).flatMap(Object.values);

/** Starts the usual workers, and keeps hold of them. */
function watchedWorkers() {
  const workers = [];
  const url = new URL("../node_modules/@wgfem/assembly/dist/worker.js", import.meta.url);
  return { workers, createWorker: () => workers[workers.push(new Worker(url)) - 1] };
}

/** A mesh whose cells are in no useful order. */
function shuffled(name, n) {
  const mesh = generateMesh(name, { n });
  return createMesh({
    vertices: Array.from({ length: mesh.vertexCount }, (_, i) => [...mesh.vertices.subarray(3 * i, 3 * i + 2)]),
    cells: Array.from({ length: mesh.cellCount }, (_, i) => mesh.verticesOfCell((i * 7919) % mesh.cellCount)),
  });
}

it.each([
  ["elliptic", { ...large, mesh: shuffled("hexagons", 22), boundary: { default: { neumann: "exact" } } }, 3],
  ["curved", { ...large, mesh: { generate: "annulus", n: 8 } }, 2],
  ["pd-interface", { ...large, degree: 3, mesh: generated("triangles", 20), coefficients: { velocity: [1, 2] } }, 2],
  ["simplified", { exact: large.exact, mesh: generated("quadrilaterals", 70), coefficients: { velocity: [1, 2] } }, 2],
])("gives %s the same factors and solution on several threads", async (name, problem, threads) => {
  const scheme = await loadScheme(name);
  const one = await scheme.solve({ ...problem, solver: "direct" }, { threads: 1 });
  const several = await scheme.solve({ ...problem, solver: "direct" }, { threads });
  expect([one.threads, several.threads, several.warnings]).toEqual([1, threads, []]);
  expect(several.solver.factorization.entries).toBe(one.solver.factorization.entries);
  expect(deviation([several.probe([0.6, 0.5]).u], [one.probe([0.6, 0.5]).u])).toBeLessThan(1e-10);
});

it("gives the same bits each time by multigrid, and nearly those on one thread", async () => {
  const problem = { ...large, degree: 2, mesh: generated("triangles", 70), solver: "multigrid" };
  const solutions = [];
  for (const threads of [2, 2, 1]) solutions.push(await elliptic.solve(problem, { threads }));
  expect(solutions.map(({ threads }) => threads)).toEqual([2, 2, 1]);
  expect(figuresOf(solutions[0])).toEqual(figuresOf(solutions[1]));
  expect(deviation(figuresOf(solutions[0]), figuresOf(solutions[2]))).toBeLessThan(1e-5);
});

it("calls functions on the caller's thread, and names a faulty value as one thread does", async () => {
  const cells = new Set();
  const diffusion = (x, y, z, { cell }) => cells.add(cell) && 1;
  const solution = await elliptic.solve({ ...large, coefficients: { diffusion, source: 1 } }, { threads: 2 });
  expect([solution.threads, cells.size]).toEqual([2, solution.mesh.cellCount]);

  const faulty = { ...large, coefficients: { source: "sqrt(0.6 - y)" } };
  const errors = await Promise.all(
    [1, 2].map((threads) => elliptic.solve(faulty, { threads }).catch((error) => error)),
  );
  expect(errors[1]).toEqual(errors[0]);
  expect(errors[1]).toMatchObject({ name: "ProblemError", path: ["coefficients", "source"] });
});

it("stops on a signal, fails if a worker dies, and leaves none behind", async () => {
  const { workers, createWorker } = watchedWorkers();
  const controller = new AbortController();
  const during =
    (action) =>
    ({ stage }) =>
      stage === "solve" && action();
  const options = { threads: 2, createWorker };
  await expect(
    elliptic.solve(large, {
      ...options,
      signal: controller.signal,
      onProgress: during(() => controller.abort(new Error("enough"))),
    }),
  ).rejects.toThrow("enough");
  await expect(
    elliptic.solve(large, { ...options, onProgress: during(() => workers[1].terminate()) }),
  ).rejects.toMatchObject({
    name: "SolveError",
    reason: "worker",
  });
  expect(workers.map(({ threadId }) => threadId)).toEqual([-1, -1]);
});

it("works on one thread where workers cannot start, or there is no shared memory", async () => {
  const createWorker = () => new Worker("throw new Error('no way')", { eval: true });
  const { threads, warnings } = await elliptic.solve(large, { threads: 2, createWorker });
  expect([threads, warnings]).toEqual([1, [expect.stringMatching(/one thread, because .*no way/)]]);

  const program = `delete globalThis.SharedArrayBuffer;
    const { elliptic } = await import("@wgfem/elliptic");
    const { threads, errors } = await elliptic.solve(${JSON.stringify({ ...large, solver: "multigrid" })});
    console.log(threads, errors.u.l2 < 1e-7);`;
  const cwd = new URL("..", import.meta.url);
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", program], { cwd, encoding: "utf8" }).stdout).toBe(
    "1 true\n",
  );
});

it("leaves no partial file on an interrupt", async () => {
  const { folder } = project({ "p.json": JSON.stringify({ scheme: "elliptic", ...large }) });
  const child = spawn(process.execPath, [WGFEM, "solve", "p.json", "-o", "u.csv", "-o", "u.vtu"], { cwd: folder });
  const watcher = watch(folder, () => (watcher.close(), child.kill("SIGINT")));
  expect((await once(child, "exit"))[1]).toBe("SIGINT");
  expect(readdirSync(folder)).toEqual(["p.json"]);
});
