// Runs the examples in the docs, in a folder that has the built packages and a copy of examples/.
// - A `js` block is a program. Each comment `// → text` in it is a line that it must print.
// - A `yaml` block is a problem file. It must solve without a warning.
// - In an `sh` block, the lines that start with wgfem must succeed. A `text` block after it must match their output.
// - A comment `<!-- needs NAME -->` names an outside program, without which the page is skipped.
// Examples that install something are run by the tests in install/.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWithPackages } from "../fixtures/built-packages.js";
import { need } from "../fixtures/outside.js";
import { packages, root } from "../workspace.js";

const inside = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const pages = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ...inside("docs").filter((page) => page.endsWith(".md")),
  "docs/api/README.md",
  "examples/README.md",
  ...packages.map(({ folder }) => `${folder}/README.md`),
];

const COMMANDS = {
  wgfem: [join(root, "apps/cli/bin/wgfem.js")],
  "wgfem-bench": [join(root, "apps/benchmarks/bin/wgfem-bench.js")],
};

const anchorsOf = (path) =>
  Array.from(readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-"),
  );

it.for(pages)("the examples in %s work", (page, context) => {
  const folder = folderWithPackages();
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  const node = (...parameters) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, parameters, { cwd: folder, encoding: "utf8" });
    expect({ status, stderr }, parameters.join(" ")).toEqual({ status: 0, stderr: "" });
    return stdout;
  };

  const text = readFileSync(join(root, page), "utf8");
  for (const [, name] of text.matchAll(/<!-- needs (.*?) -->/g)) need(context, name);
  for (const [link, target, anchor] of text.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)) {
    const path = target ? join(root, page, "..", target) : join(root, page);
    expect(existsSync(path), link).toBe(true);
    if (anchor) expect(anchorsOf(path), link).toContain(anchor);
  }
  if (text.includes("<!-- Run by tools/test/install")) return;

  let output = "";
  for (const [, language, code] of text.matchAll(/^```(\w*)\n(.*?)^```/gms)) {
    if (language === "js") {
      writeFileSync(join(folder, "example.mjs"), code);
      const expected = Array.from(code.matchAll(/\/\/ → (.*)/g), ([, line]) => `${line}\n`);
      expect(node("example.mjs")).toBe(expected.join(""));
    } else if (language === "yaml") {
      writeFileSync(join(folder, "example.yaml"), code);
      output = node(...COMMANDS.wgfem, "solve", "example.yaml");
    } else if (language === "sh") {
      const lines = code.split("\n").map((line) => line.replace(/\s*#.*/, "").split(/\s+/));
      for (const [name, ...parameters] of lines) {
        // At full size the benchmark takes minutes.
        const quick = parameters[0] === "speed" ? ["--shrink", "16", "--runs", "1", "--no-peer"] : [];
        if (name in COMMANDS) output = node(...COMMANDS[name], ...parameters, ...quick);
      }
    } else if (language === "text") expect(output).toContain(code);
    else expect(language, "a block that is no example, such as a diagram, has no language").toBe("");
  }
});
