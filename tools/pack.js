// Writes the tarballs that npm would serve, for one `npm install ./FOLDER/*.tgz` elsewhere.
import { resolve } from "node:path";
import { refuse, userFolder } from "./run.js";
import { packTarballs } from "./tarballs.js";
import { packages } from "./workspace.js";

const [folder, ...wanted] = process.argv.slice(2);
if (wanted.length === 0)
  refuse("expected a folder and packages, as in: npm run tarballs -- ../tarballs elliptic mesh-io");
const published = packages.filter(({ manifest }) => !manifest.private).map(({ name }) => name);
const names = wanted.map((name) => name.replace("@wgfem/", ""));
for (const name of names)
  if (!published.includes(name)) refuse(`there is no package ${name}. There are ${published.join(", ")}.`);

await import("./build.js");
const scoped = names.map((name) => `@wgfem/${name}`);
for (const { filename } of packTarballs(scoped, resolve(userFolder, folder))) console.log(filename);
