// Installs and builds the workspace on a machine that has only Node and npm. Both steps are quick when up to date.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// turbo looks for pnpm on the PATH; the workspace installs its own copy.
process.env.PATH = join(root, "node_modules", ".bin") + delimiter + process.env.PATH;
process.env.TURBO_TELEMETRY_DISABLED = "1";

function run(command) {
  // Standard output is left to the command that follows the build.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

run(`npx --yes ${packageManager} install --frozen-lockfile --config.confirmModulesPurge=false`);
run("turbo run build types");
