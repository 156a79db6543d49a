// It checks that the group `pictures` runs where there is no browser, and asserts no time.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../tools/fixtures/outside.js";
import { PACKAGE, pictures } from "./pictures.js";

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
  // Three meshes in two formats, each with its cells, two times, their ratio and the size of the file.
  expect(text.match(/^\w+, (svg|html)( +[\d.]+){5}$/gm)).toHaveLength(6);
});
