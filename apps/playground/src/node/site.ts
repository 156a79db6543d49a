import { readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, preview, type Plugin } from "vite";

const root = fileURLToPath(new URL("..", import.meta.url));

/** A page with these headers may share memory between threads. */
const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** Returns the folder. The site works under any path. */
export async function buildSite(folder = join(root, "dist", "site")): Promise<string> {
  const libraries = new Set<string>();
  const noteLibraries: Plugin = {
    name: "note-libraries",
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) libraries.add(/^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? "");
    },
  };
  const checks = { ineffectiveDynamicImport: false, pluginTimings: false };
  await build({
    root,
    configFile: false,
    base: "./",
    logLevel: "warn",
    plugins: [noteLibraries],
    // One file, which the page fetches once and keeps.
    worker: {
      format: "es",
      plugins: () => [noteLibraries],
      rolldownOptions: { checks, output: { codeSplitting: false } },
    },
    build: {
      outDir: folder,
      emptyOutDir: true,
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      rolldownOptions: { checks },
    },
  });
  await writeFile(join(folder, "licenses.txt"), [...libraries].filter(Boolean).sort().map(noticeOf).join("\n\n"));
  return folder;
}

/** Vite's own list of licenses leaves out what only the worker uses. */
function noticeOf(library: string): string {
  const files = readdirSync(library).filter((name) => /^licen[cs]e/i.test(name));
  return [
    `== ${library.split("/node_modules/").at(-1)} ==`,
    ...files.map((name) => readFileSync(join(library, name), "utf8")),
  ].join("\n\n");
}

/** On the loopback address, at the first free port from the given one. */
export async function serveSite(
  folder: string,
  { port = 0, isIsolated = true } = {},
): Promise<{ url: string; close(): Promise<void> }> {
  const server = await preview({
    root,
    configFile: false,
    logLevel: "warn",
    build: { outDir: folder },
    preview: { host: "127.0.0.1", port, headers: isIsolated ? ISOLATION : {} },
  });
  return { url: server.resolvedUrls!.local[0], close: () => server.close() };
}
