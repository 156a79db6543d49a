// The build of every package: one entry for each path in its export map, or src/main.ts for a command.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { defineConfig } from "tsup";

const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));

export default defineConfig({
  entry: bin ? ["src/main.ts"] : Object.values(exports).map((target) => `src/${basename(target.default, ".js")}.ts`),
  format: "esm",
  dts: !bin,
  sourcemap: true,
  clean: true,
  removeNodeProtocol: false,
});
