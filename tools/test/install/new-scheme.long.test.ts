import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../fixtures/outside.js";
import { root } from "../../workspace.js";
import { attempt, blocksOf, cloneInto, shell, SLOW } from "./shell.js";

const TUTORIAL = "docs/adding-a-scheme.md";

it("the tutorial adds a scheme outside the workspace", SLOW, () => {
  const folder = join(scratchFolder(), "my work/full-element");
  const [make, use] = blocksOf(TUTORIAL, "sh");
  expect(shell(`${make.replaceAll("../full-element", `'${folder}'`)}npm test`, root)).toContain("13 passed");

  const [scheme] = blocksOf(TUTORIAL, "ts");
  expect(scheme.split("\n").length).toBeLessThan(100);
  writeFileSync(join(folder, "src/full-element.ts"), scheme);
  const output = shell(use, folder);
  expect(output).toContain("13 passed");
  expect(output).toContain(blocksOf(TUTORIAL, "text")[0]);
  expect(readFileSync(join(folder, "u.svg"), "utf8")).toContain("<svg");

  // The checkout's wgfem has another copy of the core than the plugin.
  for (const wgfem of ["npx wgfem", `node ${root}tools/wgfem.js`]) {
    const solve = `${wgfem} solve example.yaml --plugin .`;
    const large = JSON.parse(shell(`${solve} --set degree=5 --set mesh.n=32 --threads 2 -o u.html --json`, folder));
    expect(large.threads).toBe(2);
    expect(large.errors.u.l2).toBeLessThan(1e-9);
    const refused = attempt(`${solve} --set coefficients.diffusion=-1`, folder);
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("must be positive") });
  }
});

it("a scheme joins a fresh clone's workspace, and passes its tests and the rules", SLOW, () => {
  const clone = cloneInto(join(scratchFolder(), "wgfem"));
  const [, advice] = shell("npm run new-scheme -- brand-new", clone).split("Try it:");
  expect(shell(advice, clone)).toMatch(/13 passed[^]*u l2 order/);
  shell(
    "npm run test:system -- tools/test/docs -t brand-new; npx eslint packages/schemes/brand-new; node tools/check-imports.js",
    clone,
  );
  expect(existsSync(join(clone, "compatibility/api/brand-new.txt"))).toBe(true);
});

it.for([
  ["", "expected: npm run new-scheme -- NAME [FOLDER]"],
  ["My_Scheme", "lower-case words joined by hyphens"],
  ["stokes", "has a package named stokes already"],
  ["class", "Try class-scheme"],
  ["interior", "Try interior-scheme"],
  ["novel docs/novel", "lies inside the workspace"],
  ["novel ..", "is not an empty folder"],
])("refuses to make the scheme '%s'", ([parameters, cause]) => {
  const refused = attempt(`node tools/new-scheme/main.js ${parameters}`, root);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
