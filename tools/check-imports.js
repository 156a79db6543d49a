// Checks every source file against the import rules.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import typescript from "typescript";
import { faultOfImport } from "./import-rules.js";

const folders = ["packages/core", "packages/schemes", "apps"].flatMap((group) =>
  readdirSync(group).map((name) => `${group}/${name}`),
);

for (const folder of folders.filter((path) => existsSync(`${path}/package.json`))) {
  const {
    dependencies = {},
    optionalDependencies = {},
    bundled = [],
  } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  for (const path of readdirSync(`${folder}/src`, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const file = `${folder}/src/${path.replaceAll("\\", "/")}`;
    for (const { fileName } of typescript.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const fault = faultOfImport(file, fileName, [
        ...Object.keys({ ...dependencies, ...optionalDependencies }),
        ...bundled,
      ]);
      if (!fault) continue;
      console.error(`${file} may not import ${fileName}: ${fault}`);
      process.exitCode = 1;
    }
  }
}
