// Writes each library's declarations to its `types` folder. One program serves all, which is ten times faster than one each.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, posix, relative, sep } from "node:path";
import typescript from "typescript";
import { faultOfImport } from "./import-rules.js";
import { libraries, root } from "./workspace.js";

const entriesOf = ({ folder, manifest }) =>
  Object.values(manifest.exports).map(({ types }) => `${folder}/src/${basename(types, ".d.ts")}`);

const { options } = typescript.getParsedCommandLineOfConfigFile(
  join(root, "tsconfig.json"),
  { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
  typescript.sys,
);
const program = typescript.createProgram(
  libraries.flatMap(entriesOf).map((entry) => join(root, `${entry}.ts`)),
  options,
);
const declarations = new Map();
const { diagnostics } = program.emit(undefined, (path, text) =>
  declarations.set(relative(root, path).replaceAll(sep, "/").slice(0, -".d.ts".length), text),
);
if (diagnostics.length > 0)
  throw new Error(typescript.formatDiagnostics(diagnostics, typescript.createCompilerHost(options)));

const faults = new Set();
for (const library of libraries) {
  rmSync(join(root, library.folder, "types"), { recursive: true, force: true });
  // Only the modules that an entry point's types lead to.
  const modules = new Set(entriesOf(library));
  for (const module of modules) {
    const text = declarations.get(module);
    for (const { fileName } of typescript.preProcessFile(text).importedFiles) {
      const fault = faultOfImport(`${module}.ts`, fileName, Object.keys(library.manifest.dependencies ?? {}));
      if (fault) faults.add(`The types of ${module}.ts may not import ${fileName}: ${fault}`);
      if (fileName.startsWith(".")) modules.add(posix.join(module, "..", fileName.slice(0, -".js".length)));
    }
    const path = join(root, `${module.replace("/src/", "/types/")}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
if (faults.size > 0) throw new Error([...faults].join("\n"));
