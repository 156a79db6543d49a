// Loads the schemes of a module that --plugin names.
import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { AnyScheme } from "@wgfem/assembly";
import { resolve as resolveImport } from "import-meta-resolve";
import { InputError } from "../failure.js";

const EXPECTED =
  "Expected a JavaScript module, the folder of a built package, or the name of an installed one, " +
  "which exports a scheme made by defineScheme";

/** `specifier` is a path or a package's name, as the current folder sees it. */
export async function loadPlugin(specifier: string): Promise<AnyScheme[]> {
  const refuse = (cause: string): never => {
    throw new InputError(`--plugin ${specifier}: ${cause.replace(/\.$/, "")}. ${EXPECTED}.`);
  };
  const module = locate(specifier, refuse);
  const exports = (await import(module).catch((error: unknown) => refuse(whyUnloadable(error)))) as object;
  const schemes = [...new Set(Object.values(exports).filter(isScheme))];
  if (schemes.length === 0) {
    const names = Object.keys(exports);
    refuse(names.length > 0 ? `it exports no scheme, only ${names.join(", ")}` : "it exports nothing");
  }
  // With the module's URL the workers find a scheme whose author has not given it.
  return schemes.map((scheme) => ({
    ...scheme,
    solve: (problem, options) => scheme.solve(problem, { ...options, module }),
    assemble: (problem, options) => scheme.assemble(problem, { ...options, module }),
  }));
}

function locate(specifier: string, refuse: (cause: string) => never): string {
  const path = specifier.startsWith("file:") ? fileURLToPath(specifier) : resolve(specifier);
  const isPath = /^(\.|file:)/.test(specifier) || isAbsolute(specifier);
  const found = existsSync(path) ? statSync(path) : undefined;
  if (found?.isFile()) return pathToFileURL(path).href;
  if (isPath && !found) refuse("there is no such file or folder");

  const manifest = join(path, "package.json");
  if (isPath && !existsSync(manifest)) refuse("this folder has no package.json");
  let url: string;
  try {
    url = existsSync(manifest) ? entryOf(manifest) : resolveImport(specifier, pathToFileURL("package.json").href);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return refuse(
      code === "ERR_MODULE_NOT_FOUND" ? "there is no such file, and no such package is installed" : message,
    );
  }
  if (!url.startsWith("file:")) refuse("it is no file on this computer");
  if (!existsSync(new URL(url))) refuse(`its entry ${fileURLToPath(url)} is missing; build the package first`);
  return url;
}

function entryOf(manifest: string): string {
  const url = pathToFileURL(manifest).href;
  const { name, exports, main = "index.js" } = JSON.parse(readFileSync(manifest, "utf8")) as Record<string, string>;
  // A package with an export map can import itself by name.
  return exports && name ? resolveImport(name, url) : new URL(main, url).href;
}

function whyUnloadable(error: unknown): string {
  const { code, message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") return "Node cannot run this kind of file; compile it to JavaScript first";
  return `it does not load (${message})`;
}

function isScheme(value: unknown): value is AnyScheme {
  const { name, definition, solve } = (value ?? {}) as Partial<Record<keyof AnyScheme, unknown>>;
  return typeof name === "string" && typeof definition === "object" && typeof solve === "function";
}
