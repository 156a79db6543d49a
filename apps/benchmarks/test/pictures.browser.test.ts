// These check that the group `pictures` measures the right things. They assert no time.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { need, scratchFolder } from "../../../tools/fixtures/outside.js";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

function pictures(folder, ...flags) {
  const line = [join(folder, "bin/wgfem-bench.js"), "speed", "pictures", "--runs", "1", "--shrink", "100", ...flags];
  // The test runner's NODE_PATH would lead back to the checkout.
  const env = { ...process.env, NODE_PATH: "" };
  const { status, stdout, stderr } = spawnSync(process.execPath, line, { encoding: "utf8", env });
  expect(status, stderr).toBe(0);
  return stdout;
}

it("solves in Chromium, and draws each kind of mesh", (context) => {
  need(context, "chromium");
  const result = JSON.parse(pictures(PACKAGE, "--json"));
  expect(result.browser.map(({ name }) => name)).toEqual(["chromium-2d", "chromium-3d", "chromium-stokes"]);
  // 2 × 2 squares of two triangles have 8 inner edges, each with a linear function.
  expect(result.browser[0].unknowns).toBe(16);
  for (const { ratio, chromiumSeconds, nodeSeconds } of result.browser)
    expect(ratio).toBe(chromiumSeconds / nodeSeconds);
  expect(result.pictures.filter(({ megabytes }) => megabytes > 0)).toHaveLength(6);
});

it("draws the pictures, and says why it skips the playground, with only its published files and dependencies", () => {
  const folder = scratchFolder();
  const { files, dependencies } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  for (const name of ["package.json", ...files]) cpSync(join(PACKAGE, name), join(folder, name), { recursive: true });
  for (const path of Object.keys(dependencies).map((name) => `node_modules/${name}`)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    symlinkSync(join(PACKAGE, path), join(folder, path), "junction");
  }
  const text = pictures(folder);
  expect(text).toContain("runs from a checkout");
  expect(text).toMatch(/^triangles, svg +128 /m);
});
