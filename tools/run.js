// Runs the programs that the other tools are made of.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { root } from "./workspace.js";

const env = {
  ...process.env,
  // turbo looks for pnpm on the PATH; the workspace installs its own copy.
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: "1",
};

/** Ends this process too if the command fails. Standard output is left to whatever follows the tool. */
export function run(command, cwd = root) {
  const { status } = spawnSync(command, { cwd, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** What a command prints. */
export function outputOf(command) {
  const { status, stdout } = spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", "pipe", 2] });
  if (status !== 0) refuse(`${command} failed:\n${stdout}`);
  return String(stdout);
}

/** A path as one word of a command. */
export const quoted = (path) => (process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`);

export function refuse(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** npm runs a script in the root, whereas its user means paths from where they stand. */
export const userFolder = process.env.npm_lifecycle_script?.includes("tools/") ? process.env.INIT_CWD : process.cwd();
