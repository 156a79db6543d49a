import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { scratchFolder } from "../../../tools/fixtures/outside.js";

const BENCH = fileURLToPath(new URL("../bin/wgfem-bench.js", import.meta.url));
const reproduce = (...parameters) =>
  spawnSync(process.execPath, [BENCH, "reproduce", ...parameters], { encoding: "utf8" });
const PAPERS = readdirSync(new URL("../src/papers", import.meta.url)).filter((name) => !name.endsWith(".ts"));

describe("one table of each paper", () => {
  let run;
  beforeAll(() => (run = reproduce("--quick", "--json")) && undefined, 120_000);

  it.each(PAPERS)("%s has its expected verdicts", (name) => {
    const own = JSON.parse(run.stdout).series.filter(({ paper }) => paper === name);
    expect(own.filter(({ computed }) => computed.filter(Number.isFinite).length >= 2).length).toBeGreaterThan(1);
    expect(own.filter(({ isAsExpected }) => !isAsExpected)).toEqual([]);
  });

  it("exits with 0, and has null for a level that was not run", () => {
    expect(run).toMatchObject({ status: 0, stderr: "" });
    expect(JSON.parse(run.stdout).series.find(({ name }) => name === "pressure-l2")).toMatchObject({
      paper: "stokes",
      table: "4",
      levels: [4, 8, 16, 32, 64, 128],
      computed: [expect.closeTo(7.7802e-2, 6), expect.any(Number), expect.any(Number), null, null, null],
      verdict: "matches",
    });
  });
});

it("writes the report and the figures", () => {
  const folder = scratchFolder();
  const { stdout } = reproduce("elasticity", "--quick", "--report", join(folder, "new/tables.md"), "--figures", folder);
  expect(stdout).toMatch(/^elasticity +7\.4c +l2-projected-error +matches +4 +2\.8900e-4 +4\.10 +2\.89\d\de-4 +4\.06/m);
  expect(readFileSync(join(folder, "new/tables.md"), "utf8")).toMatch(
    /^\| +\| 4 \| 2\.8900e-4 \| 4\.10 \| 2\.89\d\de-4 \| 4\.06 \|$/m,
  );
  expect(readFileSync(join(folder, "elasticity-example-7.1.vtu"), "utf8")).toContain('Name="displacement"');
  expect(readFileSync(join(folder, "elasticity-example-7.1.svg"), "utf8")).toContain("<svg");
});

it("lists the papers when one is unknown", () => {
  const { status, stderr } = reproduce("stokes", "navier");
  expect(status).toBe(2);
  for (const name of ["navier", ...PAPERS]) expect(stderr).toContain(name);
});

it("refuses a report that it cannot write, before it computes", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "file"), "");
  for (const path of [folder, join(folder, "file/tables.md")])
    expect(reproduce("--report", path)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("cannot write"),
    });
});
