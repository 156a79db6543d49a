// The package.json of a new scheme.
import { basename } from "node:path";
import { readManifest } from "../workspace.js";

const model = readManifest("packages/schemes/elliptic");
const describe = (name) => `The weak Galerkin scheme ${name}, for wgfem`;

export function workspaceManifest(name) {
  const devDependencies = { "@wgfem/testing": "workspace:*" };
  return { ...model, name: `@wgfem/${name}`, description: describe(name), devDependencies };
}

/** The core is a peer, so that a user of the scheme has one copy of it. To work on the scheme, it comes from `tarballs`. */
export function outsideManifest(name, tarballs) {
  const { typescript, vitest } = readManifest(".").devDependencies;
  return {
    name: `wgfem-${name}`,
    version: "0.1.0",
    description: describe(name),
    keywords: model.keywords,
    type: "module",
    engines: model.engines,
    sideEffects: false,
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    scripts: { build: "tsc", test: "tsc && vitest run", prepack: "tsc" },
    peerDependencies: Object.fromEntries(Object.keys(model.dependencies).map((core) => [core, `>=${model.version}`])),
    devDependencies: {
      ...Object.fromEntries(tarballs.map(({ name, filename }) => [name, `file:vendor/${basename(filename)}`])),
      typescript,
      vitest,
    },
  };
}

export const COMPILER_SETTINGS = {
  compilerOptions: {
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    declaration: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};
