// The commands' pictures and reports, as Chromium reads them from their files with no network.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeEach, expect, it } from "vitest";
import { need, scratchFolder } from "../../../tools/fixtures/outside.js";
import { project } from "../../cli/test/run.js";
import { launchChromium } from "../dist/index.js";

const NAME = String.raw`<img src=x onerror=f()> \input{a}_50% α`;

// u = x (1 − x), so half of the source leaves through each of the two sides.
const PROBLEM = `# </pre><script>f()</script>
scheme: elliptic
mesh: { generate: chevrons, n: 2, boundaries: { '${NAME}': x < 1e-9 and y < 0.5 } }
coefficients: { source: 2 }
boundary: { left: { dirichlet: 0 }, right: { dirichlet: 0 } }
probes: { '${NAME}': [0.25, 0.5] }
`;

let browser, page;
beforeEach(async (context) => {
  need(context, "chromium");
  page ??= await (browser = await launchChromium()).newPage({ offline: true });
});
afterAll(() => browser?.close());

/** The text of a file, which must be well formed, whole in itself, and free of scripts. */
async function look(folder, name) {
  await page.goto(pathToFileURL(join(folder, name)).href);
  const { text, foreign } = await page.evaluate(async () => {
    const images = Array.from(document.querySelectorAll("image"), ({ href }) => href.baseVal);
    await Promise.all(images.map((src) => Object.assign(new Image(), { src }).decode()));
    const walker = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode.data);
    const others = document.querySelectorAll("parsererror, script, [src], [*|href]:not([*|href^='data:'])");
    return { text: texts.join(" ").replace(/\s+/g, " "), foreign: Array.from(others, ({ outerHTML }) => outerHTML) };
  });
  expect(foreign).toEqual([]);
  return text;
}

it("solve writes a report in which names stay text, and keeps it when a picture fails", async () => {
  const { run, folder } = project({ "a&b.yaml": PROBLEM });
  const { status, stdout, stderr } = run(
    "solve",
    "a&b.yaml",
    "-o",
    "r.html",
    "-o",
    "u.svg",
    "--field",
    "flux_z",
    "--set",
    "degree=3",
  );
  expect([status, stderr]).toEqual([
    2,
    'error: u.svg: there is no field "flux_z"; there are u, flux, flux_x, flux_y\n',
  ]);
  expect(stdout).toContain("Wrote r.html\n");
  const text = await look(folder, "r.html");
  expect(await page.locator("figure > svg").count()).toBe(3);
  // The tags overlap, so their outflows add up to more than the balance.
  for (const part of [
    "a&b.yaml",
    "elliptic, degree 3",
    `${NAME} 0.1875`,
    "left 1 1",
    "net outflow 2 0 2",
    "# </pre><script>",
    "# --set degree=3",
  ])
    expect(text).toContain(part);
});

it("solve writes a cut through a 3D mesh, at the plane that is asked for", async () => {
  const { json, folder } = project({ "p.yaml": "scheme: elliptic\nmesh: { generate: prisms, n: 2 }\nexact: 100*x" });
  json("solve", "p.yaml", "-o", "u.svg", "--cut", "x=0.31");
  expect(await look(folder, "u.svg")).toMatch(/ 20 25 30 u $/);
  expect(await page.locator("image").count()).toBeGreaterThan(0);
});

it("converge writes a picture, a report and a LaTeX table", async () => {
  const { json, read, folder } = project({ "p.yaml": PROBLEM });
  const outputs = ["c.svg", "c.html", "c.tex"].flatMap((name) => ["-o", name]);
  const { levels } = json(
    "converge",
    "p.yaml",
    "--levels",
    "2",
    "--set",
    "degree=1",
    "--set",
    "exact=x*(1 - x)",
    ...outputs,
  );
  const [order, error] = [levels[1].orders.u.l2.toFixed(2), levels[1].errors.u.l2.toExponential(4)];
  expect(await look(folder, "c.svg")).toContain(`u, L², slope ${order}`);
  expect(read("c.html")).toContain(read("c.svg"));
  expect(await look(folder, "c.html")).toContain(`${error} ${order}`);
  expect(read("c.tex")).toContain(String.raw`$${error.replace(/e(.*)/, " \\times 10^{$1}")}$ & $${order}$`);
  expect(read("c.tex")).toContain(
    String.raw`u at $<$img src=x onerror=f()$>$ \textbackslash{}input\{a\}\_50\% $\alpha$ \\`,
  );
});

it("reproduce writes a report with a picture of each table", async () => {
  const folder = scratchFolder();
  const bench = fileURLToPath(new URL("../../benchmarks/bin/wgfem-bench.js", import.meta.url));
  spawnSync(process.execPath, [bench, "reproduce", "elasticity", "--quick", "--report", join(folder, "tables.html")]);
  expect(await look(folder, "tables.html")).toMatch(
    /Table 7\.4c.*l2-projected-error, slope 4\.06 printed .* 4 2\.8900e-4 4\.10 2\.89\d\de-4 4\.06/,
  );
});
