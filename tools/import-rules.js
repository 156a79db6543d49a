// The rules of docs/architecture.md on who may import what.

/** A core package imports only from those before it. */
const CORE = [
  "dense",
  "threads",
  "formula",
  "sparse",
  "mesh",
  "mesh-io",
  "quadrature",
  "weak-operators",
  "problem",
  "assembly",
  "distributed",
  "problem-file",
  "plot",
  "report",
  "testing",
];

/** A scheme imports another only where its paper builds on it. */
const BUILDS_ON = {
  curved: "@wgfem/elliptic",
  "weak-dirichlet": "@wgfem/elliptic",
  "domain-decomposition": "@wgfem/elliptic",
};

/** The only sources of a library that may use Node's modules. The rest runs in browsers too. */
const NODE_ENTRIES = ["packages/core/mesh-io/src/node.ts"];

/** These are loaded on demand, and only in a checkout, so they may import a private package that is no dependency. */
const CHECKOUT_ONLY = { "apps/benchmarks/src/pictures/chromium.ts": "@wgfem/playground" };

/** Why a source file may not import something, or `undefined` if it may. `file` is relative to the root. */
export function faultOfImport(file, specifier, dependencies) {
  const [, group, name, inside] = /^(packages\/core|packages\/schemes|apps)\/([^/]+)\/src\/(.*)$/.exec(file);
  if (specifier.startsWith(".")) {
    const climbs = specifier.split("/").filter((step) => step === "..").length;
    return climbs < inside.split("/").length ? undefined : "it lies outside the package's source";
  }
  if (specifier.startsWith("node:"))
    return group === "apps" || name === "distributed" || NODE_ENTRIES.includes(file)
      ? undefined
      : "libraries must run in browsers";

  const imported = /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
  if (CHECKOUT_ONLY[file] === imported) return undefined;
  if (!dependencies.includes(imported)) return "package.json does not list it as a dependency";
  if (group === "packages/schemes" && specifier.endsWith("/internal") && name !== "domain-decomposition")
    return "a scheme uses only what other authors can, unless it is a solver";
  if (group === "apps" || !imported.startsWith("@wgfem/") || BUILDS_ON[name] === imported) return undefined;
  if (imported === "@wgfem/problem-file") return "only an app may import it, so that no library depends on yaml";
  if (imported === "@wgfem/distributed") return "only an app may import it";
  const rank = CORE.indexOf(imported.slice("@wgfem/".length));
  if (rank < 0) return "only an app, or a scheme that builds on it, may import a scheme";
  return group === "packages/schemes" || rank < CORE.indexOf(name)
    ? undefined
    : "a core package imports only from earlier ones";
}
