// Holds today's build to what was written against each release. See docs/compatibility.md.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { decodeLink } from "../../apps/playground/src/page/link-format.js";
import { folderWithPackages } from "../fixtures/built-packages.js";
import { root } from "../workspace.js";

const COMPILER = [
  join(root, "node_modules/typescript/bin/tsc"),
  ...["--strict", "--module", "nodenext", "--types", "node", "--typeRoots", join(root, "node_modules/@types")],
];

/** Numbers to six digits, or to 1e-8 where they are rounding. Objects may have more keys. */
function like(recorded) {
  if (typeof recorded === "number")
    return expect.toSatisfy((value) => Math.abs(value - recorded) <= 1e-8 + 1e-6 * Math.abs(recorded), `${recorded}`);
  if (Array.isArray(recorded)) return recorded.map(like);
  if (recorded === null || typeof recorded !== "object") return recorded;
  return expect.objectContaining(
    Object.fromEntries(Object.entries(recorded).map(([key, value]) => [key, like(value)])),
  );
}

describe.for(readdirSync(join(root, "compatibility")).filter((name) => /^\d/.test(name)))("release %s", (release) => {
  const source = join(root, "compatibility", release);
  const read = (path) => readFileSync(join(source, path), "utf8");

  it("its programs and commands work", () => {
    const folder = folderWithPackages();
    cpSync(source, folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    const node = (...parameters) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, parameters, { cwd: folder, encoding: "utf8" });
      expect.soft(status, `${parameters.join(" ")}\n${stdout}${stderr}`).toBe(0);
      return stdout;
    };

    const programs = readdirSync(join(source, "programs")).map((name) => `programs/${name}`);
    node(...COMPILER, ...programs);
    for (const program of programs) node(program.replace(/\.ts$/, ".js"));
    for (const [command, recorded] of Object.entries(JSON.parse(read("commands.json")))) {
      const output = node(join(root, "tools/wgfem.js"), ...command.split(" "), "--json");
      expect.soft(JSON.parse(output), command).toEqual(like(recorded));
    }
  });

  it.for(JSON.parse(read("links.json")))("its link to $problem opens", async ({ link, problem, files }) => {
    const opened = await decodeLink(link);
    expect(opened.text).toBe(read(problem));
    expect(Array.from(opened.files, ([name, bytes]) => [name, Buffer.from(bytes)])).toEqual(
      Object.entries(files).map(([name, path]) => [name, readFileSync(join(source, path))]),
    );
  });
});
