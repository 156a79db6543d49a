// Installs and builds the workspace on a machine that has only Node and npm. Both steps are quick when up to date.
import { run } from "./run.js";
import { readManifest } from "./workspace.js";

run(`npx --yes ${readManifest(".").packageManager} install --frozen-lockfile --config.confirmModulesPurge=false`);
run("turbo run build types");
