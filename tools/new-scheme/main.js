// Makes a scheme package from the template, in the workspace or in a folder of its own, and builds it.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { quoted, refuse, run, userFolder } from "../run.js";
import { packTarballs } from "../tarballs.js";
import { root } from "../workspace.js";
import { COMPILER_SETTINGS, outsideManifest, workspaceManifest } from "./manifests.js";
import { faultOfName, renamed } from "./names.js";

const TEMPLATE = fileURLToPath(new URL("template", import.meta.url));

const [name, place, ...extra] = process.argv.slice(2);
if (name === undefined || extra.length > 0)
  refuse("expected: npm run new-scheme -- NAME [FOLDER]. Without a folder, the package joins the workspace.");
const fault = faultOfName(name);
if (fault) refuse(fault);

const isOutside = place !== undefined;
const folder = isOutside ? resolve(userFolder, place) : join(root, "packages/schemes", name);
if (isOutside && (folder + sep).startsWith(root))
  refuse(`${folder} lies inside the workspace. Name a folder outside it, or none to join it.`);
if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0))
  refuse(`${folder} exists already, and is not an empty folder.`);

function write(path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

function writePackage(manifest) {
  write("package.json", `${JSON.stringify(manifest, undefined, 2)}\n`);
  for (const path of readdirSync(TEMPLATE, { recursive: true })) {
    if (statSync(join(TEMPLATE, path)).isDirectory()) continue;
    const text = readFileSync(join(TEMPLATE, path), "utf8").replaceAll("wgfem-my-scheme", manifest.name);
    write(renamed(path, name), renamed(text, name));
  }
}

await import("../build.js");
const inside = relative(root, folder);
if (isOutside) {
  writePackage(outsideManifest(name, packTarballs(["@wgfem/cli", "@wgfem/testing"], join(folder, "vendor"))));
  write("tsconfig.json", `${JSON.stringify(COMPILER_SETTINGS, undefined, 2)}\n`);
  write(".gitignore", "node_modules/\ndist/\n");
  run("npm install --include=dev --ignore-scripts --no-audit --no-fund && npm run build", folder);
} else {
  writePackage(workspaceManifest(name));
  run(`pnpm install --no-frozen-lockfile && prettier --write --log-level warn ${inside} && npm run api`);
}

const commands = isOutside
  ? [`cd ${quoted(folder)}`, "npm test", "npx wgfem converge example.yaml --plugin ."]
  : [`npm test -- ${inside}`, `npx wgfem converge ${inside}/example.yaml --plugin ${inside}`];
console.log(`The scheme is in ${join(folder, "src", `${name}.ts`)}. Try it:\n\n  ${commands.join("\n  ")}`);
