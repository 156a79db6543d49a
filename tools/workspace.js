// The packages of the workspace, for the other tools.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export const readManifest = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));

/** Each with its folder, which is relative to the root, and its package.json. */
export const packages = ["packages/core", "packages/schemes", "apps"].flatMap((group) =>
  readdirSync(join(root, group))
    .filter((name) => existsSync(join(root, group, name, "package.json")))
    .map((name) => ({ name, group, folder: `${group}/${name}`, manifest: readManifest(`${group}/${name}`) })),
);

export const libraries = packages.filter(({ group }) => group !== "apps");
