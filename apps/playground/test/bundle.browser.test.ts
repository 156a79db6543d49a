import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, createLogger } from "vite";
import { expect, it, onTestFinished } from "vitest";
import { need, scratchFolder } from "../../../tools/fixtures/outside.js";
import { launchChromium, serveSite } from "../dist/index.js";

// Large enough for threads, which a bundle without `createWorker` must do without.
const PAGE = `<script type="module">
import { elliptic } from "@wgfem/elliptic";
const solution = await elliptic.solve({ mesh: { generate: "triangles", n: 110 }, degree: 3, exact: "x*y" });
document.body.append(solution.probe([0.3, 0.5]).u.toFixed(8), ...solution.warnings);
</script>`;

it("a page that imports one scheme builds with plain Vite, to at most 150 kB, and solves", async (context) => {
  need(context, "chromium");
  const root = scratchFolder();
  mkdirSync(join(root, "node_modules/@wgfem"), { recursive: true });
  const scheme = fileURLToPath(new URL("../../../packages/schemes/elliptic", import.meta.url));
  symlinkSync(scheme, join(root, "node_modules/@wgfem/elliptic"), "junction");
  writeFileSync(join(root, "index.html"), PAGE);
  // Vite warns of each Node module that it has to replace.
  const warnings = [];
  await build({
    root,
    logLevel: "warn",
    customLogger: { ...createLogger("silent"), warn: (text) => warnings.push(text) },
  });
  expect(warnings.filter((text) => !text.includes("PLUGIN_TIMINGS"))).toEqual([]);
  const assets = join(root, "dist/assets");
  const bytes = readdirSync(assets).reduce((sum, name) => sum + gzipSync(readFileSync(join(assets, name))).length, 0);
  await context.annotate(`${bytes} bytes, gzipped`);
  expect(bytes).toBeLessThanOrEqual(150_000);

  const [server, browser] = await Promise.all([serveSite(join(root, "dist")), launchChromium()]);
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  await page.goto(server.url);
  expect(await page.textContent("body:not(:empty)", { timeout: 60_000 })).toBe("0.15000000");
});
