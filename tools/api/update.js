// Writes the API report, the API reference and the JSON Schema from the built packages. With --check it only compares.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format, resolveConfig } from "prettier";
import { packages, root } from "../workspace.js";
import { referenceIndex, referencePage } from "./reference.js";
import { commandReport, libraryReport, runCommand } from "./report.js";
import { readSurface } from "./surface.js";

const REPORTS = "compatibility/api";
const REFERENCE = "docs/api";

const { surfaces, faults } = readSurface();
const files = new Map();
const style = await resolveConfig(join(root, "package.json"));
const add = async (path, text, parser) => files.set(path, await format(text, { ...style, parser }));

for (const surface of surfaces) {
  await add(`${REPORTS}/${surface.library.name}.txt`, libraryReport(surface), "typescript");
  await add(`${REFERENCE}/${surface.library.name}.md`, await referencePage(surface), "markdown");
}
await add(`${REFERENCE}/README.md`, referenceIndex(surfaces), "markdown");
for (const app of packages.filter(({ manifest }) => manifest.bin)) {
  files.set(`${REPORTS}/${app.name}.txt`, commandReport(app));
  if (app.name === "cli") await add("docs/problem.schema.json", runCommand(app, "schema"), "json");
}

const present = [REPORTS, REFERENCE]
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`));
for (const path of new Set([...files.keys(), ...present])) {
  const file = join(root, path);
  if (existsSync(file) && readFileSync(file, "utf8") === files.get(path)) continue;
  if (process.argv.includes("--check")) {
    faults.push(
      `${path} differs from the built packages. If that is meant, run \`npm run api\` and review the change.`,
    );
  } else if (files.has(path)) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, files.get(path));
  } else rmSync(file);
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
