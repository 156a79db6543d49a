import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

/** What the group `pictures` prints at a hundredth of its size, run from the package in this folder. */
export function pictures(folder, ...flags) {
  const line = [join(folder, "bin/wgfem-bench.js"), "speed", "pictures", "--runs", "1", "--shrink", "100", ...flags];
  // The test runner's NODE_PATH would lead back to the checkout.
  const env = { ...process.env, NODE_PATH: "" };
  const { status, stdout, stderr } = spawnSync(process.execPath, line, { encoding: "utf8", env });
  expect(status, stderr).toBe(0);
  return stdout;
}
