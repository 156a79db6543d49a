// npm installs only the root package of a git repository, after this script. It builds the workspace, and copies the
// command line with all that it needs into `standalone`, which the root package ships. The copy keeps the lockfile's
// versions, which `pnpm deploy` would resolve anew.
import { cpSync, existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import { root } from "./workspace.js";

// The build's own `pnpm install` runs this script too, and so does `npx wgfem` in a checkout.
const { npm_config_user_agent: agent = "", npm_command: command } = process.env;
if (agent.startsWith("pnpm") || command === "exec") process.exit();
await import("./build.js");

const manifestOf = (source) => JSON.parse(readFileSync(join(source, "package.json"), "utf8"));

/** The name and the real folder of each package that this one needs. */
function dependenciesOf(source) {
  const { name, dependencies = {}, optionalDependencies } = manifestOf(source);
  const { resolve } = createRequire(join(source, "package.json"));
  return Object.keys({ ...dependencies, ...optionalDependencies }).flatMap((needed) => {
    const found = resolve
      .paths(needed)
      .map((place) => join(place, needed))
      .find(existsSync);
    if (!found && needed in dependencies) throw new Error(`${name} needs ${needed}, which is not installed.`);
    return found ? [[needed, realpathSync(found)]] : [];
  });
}

function copy(source, target) {
  const { name, files } = manifestOf(source);
  const isShipped = ([first]) =>
    name.startsWith("@wgfem/") ? ["", "package.json", ...files].includes(first) : first !== "node_modules";
  cpSync(source, target, { recursive: true, filter: (path) => isShipped(relative(source, path).split(sep)) });
}

const standalone = join(root, "standalone");
rmSync(standalone, { recursive: true, force: true });

// As npm lays packages out: each at the top, unless another version is seen there; then inside the one that needs it.
const top = new Map();
const queue = [{ needs: [["@wgfem/cli", join(root, "apps/cli")]], folder: standalone }];
for (const { needs, folder, around } of queue) {
  const nested = new Map(around);
  for (const [name, source] of needs) {
    const seen = nested.get(name) ?? top.get(name);
    if (seen === source) continue;
    (seen ? nested : top).set(name, source);
    const target = join(seen ? folder : standalone, "node_modules", name);
    copy(source, target);
    queue.push({ needs: dependenciesOf(source), folder: target, around: seen && nested });
  }
}
