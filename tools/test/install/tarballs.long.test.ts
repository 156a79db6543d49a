import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { expect, it } from "vitest";
import { scratchFolder } from "../../fixtures/outside.js";
import { packTarballs } from "../../tarballs.js";
import { packages, root } from "../../workspace.js";
import { attempt, blocksOf, newProject, shell, SLOW } from "./shell.js";

const PROGRAM = `import { elliptic, type EllipticProblem } from "@wgfem/elliptic";

const problem: EllipticProblem = { degree: 5, mesh: { generate: "hexagons", n: 32 }, exact: "x^3 * y" };
const { threads, errors } = await elliptic.solve(problem, { threads: 2 });
console.log(JSON.stringify({ threads, error: errors?.u.l2 }));

// @ts-expect-error The scheme has no such coefficient.
({ ...problem, coefficients: { viscosity: 1 } }) satisfies EllipticProblem;
`;

/** Says whether a kernel that the program instantiates has the instruction f64x2.mul. */
const WATCH_KERNELS = `WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Module, [bytes]) {
    if (Buffer.from(bytes).includes(Buffer.from([0xfd, 0xf2, 0x01]))) console.error("SIMD");
    return new Module(bytes);
  },
});`;

it("one scheme installs alone, with types, threads and SIMD", SLOW, () => {
  const folder = newProject();
  const [pack, install] = blocksOf("docs/getting-started.md", "sh").filter((block) => block.includes("tarballs"));
  const tarballs = join(scratchFolder(), "tarballs");
  shell(pack.replace("../tarballs", tarballs), root);
  shell(install.replace("../tarballs", tarballs), folder);

  const modules = join(folder, "node_modules");
  const core = ["assembly", "dense", "formula", "mesh", "problem", "quadrature", "sparse", "threads", "weak-operators"];
  expect(readdirSync(join(modules, "@wgfem"))).toEqual([...core, "elliptic"].sort());
  const sizes = readdirSync(modules, { recursive: true }).map((path) => statSync(join(modules, path)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(5e6);
  expect(readFileSync(join(folder, "package-lock.json"), "utf8")).not.toContain("hasInstallScript");

  writeFileSync(join(folder, "main.ts"), PROGRAM);
  writeFileSync(join(folder, "watch.js"), WATCH_KERNELS);
  shell(`node ${root}node_modules/typescript/bin/tsc --strict --module nodenext --target es2022 main.ts`, folder);
  const { stdout, stderr } = attempt("node --import ./watch.js main.js", folder);
  expect(stderr).toMatch(/^(SIMD\n)+$/);
  const { threads, error } = JSON.parse(stdout);
  expect(threads).toBe(2);
  expect(error).toBeLessThan(1e-10);
});

it("every tarball passes publint, and both commands run from theirs", SLOW, async () => {
  const folder = newProject();
  const published = packages.filter(({ manifest }) => !manifest.private).map(({ manifest }) => manifest.name);
  const tarballs = packTarballs(published, join(folder, "tarballs"));
  expect(tarballs.map(({ name }) => name).sort()).toEqual(published.sort());
  for (const { name, filename } of tarballs) {
    const tarball = new Uint8Array(readFileSync(filename)).buffer;
    expect((await publint({ pack: { tarball }, level: "warning" })).messages, name).toEqual([]);
    shell(`tar -tzf ${filename} package/README.md package/LICENSE`, folder);
  }

  shell("npm install ./tarballs/*.tgz", folder);
  const npx = (command) => shell(`npx --no -- ${command}`, folder);
  npx("wgfem init stokes -o flow.yaml");
  expect(npx("wgfem solve flow.yaml -o flow.html -o flow.vtu")).toContain("Wrote flow.html, flow.vtu");
  expect(npx("wgfem-bench speed 2d-low --shrink 16 --runs 1 --no-peer")).toContain("2d-low");
  expect(npx("wgfem-bench reproduce maxwell")).toContain("match");

  // All that the libraries export has types that hold without the checkout's.
  mkdirSync(join(folder, "src"));
  const libraries = published.filter((name) => !/cli|benchmarks/.test(name));
  writeFileSync(join(folder, "src/all.ts"), libraries.map((name, i) => `export * as _${i} from "${name}";`).join("\n"));
  shell(`node ${root}node_modules/typescript/bin/tsc --strict --module nodenext --noEmit src/all.ts`, folder);
});
