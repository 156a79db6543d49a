// These check that the benchmark solves the right problems. They assert no time.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { need } from "../../../tools/fixtures/outside.js";

const BENCH = fileURLToPath(new URL("../bin/wgfem-bench.js", import.meta.url));
const speed = (line) =>
  spawnSync(process.execPath, [BENCH, "speed", "--runs", "1", ...line.split(" ")], { encoding: "utf8" });

it("times wgfem alone, and says so, where there is no DOLFINx", () => {
  const { stdout } = speed("2d-high --shrink 8 --python no-such-python");
  expect(stdout).toContain("wgfem is timed alone");
  expect(stdout).toMatch(/^2d-high +wgfem +9024 .* [23]\.\d\de-4 /m);
});

it("gives wgfem and the peer the same problem", (context) => {
  need(context, "python3-dolfinx");
  const { cases } = JSON.parse(speed("2d-low 3d-low --shrink 4 --json").stdout);
  expect(cases).toHaveLength(2);
  for (const { ours, peer, timeRatio } of cases) {
    expect(Math.abs(ours.error / peer.error - 1)).toBeLessThan(0.25);
    expect(timeRatio).toBe(ours.seconds / peer.seconds);
  }
});

it("gives both the same Stokes and elasticity problems", (context) => {
  need(context, "python3-dolfinx");
  const { cases } = JSON.parse(speed("stokes elasticity maxwell-large --shrink 3 --json").stdout);
  // A wrong source would leave an error of the size of the solution, which is 0.5.
  expect(cases.map(({ ours, peer }) => [ours.error < (peer ? 2e-3 : 0.1), peer && peer.error < 2e-3])).toEqual([
    [true, true],
    [true, true],
    [true, undefined],
  ]);
});

it("reads the mesh that meshio reads", (context) => {
  need(context, "gmsh");
  need(context, "python3-meshio");
  const { reading } = JSON.parse(speed("reading --shrink 10 --json").stdout);
  expect(reading.map(({ form }) => form)).toEqual(["text", "binary", "text", "binary"]);
  const [, small, , large] = reading;
  expect(large.cells).toBeGreaterThan(4 * small.cells);
  expect(large.timeRatio).toBe(large.seconds / large.peerSeconds);
});

it("lists the cases when one is unknown", () => {
  expect(speed("4d")).toMatchObject({ status: 2, stderr: expect.stringContaining("2d-low, 2d-high") });
});
