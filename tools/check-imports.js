// Checks every source file against the import rules.
import { readdirSync, readFileSync } from "node:fs";
import typescript from "typescript";
import { faultOfImport } from "./import-rules.js";
import { packages } from "./workspace.js";

for (const { folder, manifest } of packages) {
  const { dependencies, optionalDependencies, peerDependencies, bundled = [] } = manifest;
  const listed = [...Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }), ...bundled];
  for (const path of readdirSync(`${folder}/src`, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const file = `${folder}/src/${path.replaceAll("\\", "/")}`;
    for (const { fileName } of typescript.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const fault = faultOfImport(file, fileName, listed);
      if (!fault) continue;
      console.error(`${file} may not import ${fileName}: ${fault}`);
      process.exitCode = 1;
    }
  }
}
