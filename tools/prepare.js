// npm installs only the root package of a git repository, after this script. It builds the workspace, and copies the
// command line with all that it needs into `standalone`, which the root package ships.
import { cpSync, existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import { root } from "./workspace.js";

// The build's own `pnpm install` runs this script too.
if (process.env.npm_config_user_agent?.startsWith("pnpm")) process.exit();
await import("./build.js");

const standalone = join(root, "standalone");
const sources = new Map();

function copyWithDependencies(source) {
  const manifest = join(source, "package.json");
  const { name, files, dependencies, optionalDependencies } = JSON.parse(readFileSync(manifest, "utf8"));
  if (sources.get(name) === source) return;
  if (sources.has(name)) throw new Error(`The command line needs two versions of ${name}; one folder can hold one.`);
  sources.set(name, source);

  const isShipped = ([first]) =>
    name.startsWith("@wgfem/") ? ["", "package.json", ...files].includes(first) : first !== "node_modules";
  cpSync(source, join(standalone, "node_modules", name), {
    recursive: true,
    filter: (path) => isShipped(relative(source, path).split(sep)),
  });
  for (const needed of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const places = createRequire(manifest).resolve.paths(needed);
    const found = places.map((place) => join(place, needed)).find(existsSync);
    if (found) copyWithDependencies(realpathSync(found));
    else if (dependencies?.[needed]) throw new Error(`${name} needs ${needed}, which is not installed.`);
  }
}

rmSync(standalone, { recursive: true, force: true });
copyWithDependencies(realpathSync(join(root, "apps/cli")));
