import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../../../tools/fixtures/outside.js";
import { Schemes } from "../src/schemes.js";

export const WGFEM = fileURLToPath(new URL("../bin/wgfem.js", import.meta.url));
export const EXAMPLES = fileURLToPath(new URL("../../../examples", import.meta.url));

export const loadScheme = (name) => new Schemes().load(name);

/** A new folder with these files, in which the built command runs. */
export function project(files = {}) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  const run = (...parameters) => spawnSync(process.execPath, [WGFEM, ...parameters], { cwd: folder, encoding: "utf8" });
  const json = (...parameters) => {
    const { status, stdout, stderr } = run(...parameters, "--json");
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  return { folder, run, json, read: (name) => readFileSync(join(folder, name), "utf8") };
}
