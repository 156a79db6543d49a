// The build of every package: one entry for each path in its export map, or src/main.ts for a command.
// The types are written by emit-types.js.
import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "tsup";

const { exports, bin, bundled = [] } = JSON.parse(readFileSync("package.json", "utf8"));

/** Libraries of many small files are built in, since a process then starts sooner. Their licenses go with them. */
function noticesOf(names, modules) {
  return names.flatMap((name) => {
    const folder = realpathSync(join(modules, name));
    const { dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const license = readFileSync(join(folder, "LICENSE"), "utf8");
    return [`/*! ${name}\n${license}*/\n`, ...noticesOf(Object.keys(dependencies), dirname(folder))];
  });
}

const others = bundled.filter((name) => !name.startsWith("@wgfem/"));

const REQUIRE = 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';

export default defineConfig({
  entry: bin ? ["src/main.ts"] : Object.values(exports).map((target) => `src/${basename(target.default, ".js")}.ts`),
  format: "esm",
  tsconfig: fileURLToPath(new URL("tsconfig.base.json", import.meta.url)),
  sourcemap: true,
  clean: true,
  banner: { js: noticesOf(others, "node_modules").join("") + (bin && bundled.length > 0 ? REQUIRE : "") },
  external: [/^@wgfem\//],
  noExternal: bundled,
  minify: Boolean(bin),
  removeNodeProtocol: false,
});
