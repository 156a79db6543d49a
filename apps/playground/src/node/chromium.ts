import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";

/** The program that WGFEM_CHROMIUM names, or else one on the PATH. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.WGFEM_CHROMIUM || places.find((path) => existsSync(path));
}

/** Headless, with WebGL in software, and with no traffic of its own. */
export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium was not found. Put it on the PATH, or name it in WGFEM_CHROMIUM.");
  const { chromium } = await import("playwright-core");
  const quiet = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return chromium.launch({ executablePath, args: [...quiet, "--disable-gpu", "--enable-unsafe-swiftshader"] });
}
