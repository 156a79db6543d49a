// The built site in Chromium. After a page has loaded, its network is cut off.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { need } from "../../../tools/fixtures/outside.js";
import { buildSite, findChromium, launchChromium, serveSite } from "../dist/index.js";

const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const TEMPLATES = inRepository("apps/cli/templates");
const PLATE = inRepository("examples/nafems-t4/plate");

const SMALL = "scheme: elliptic\nmesh: { generate: chevrons, n: 2 }\nexact: x*y + 1";
const sized = (n) =>
  `scheme: elliptic\ndegree: 3\nmesh: { generate: triangles, n: ${n} }\nexact: x*y\nprobes: { P: [0.3, 0.5] }`;

let folder, browser, server, page;
/** Requests after loading, and uncaught errors. */
const complaints = [];

async function open(url, options = {}) {
  const opened = await browser.newPage({ viewport: { width: 900, height: 600 }, ...options });
  opened.on("pageerror", (error) => complaints.push(error.message));
  await opened.goto(url);
  await settled(opened);
  await opened.context().setOffline(true);
  opened.on("request", (request) => /^http/.test(request.url()) && complaints.push(request.url()));
  await opened.uncheck("#live");
  return opened;
}

/** Waits for the job and its picture, and gives the status line. */
async function settled(on = page) {
  await on.waitForFunction(
    () =>
      /done|failed|canceled/.test(document.querySelector("#status").dataset.state) &&
      !document.querySelector("[aria-busy=true]:not([hidden])"),
    null,
    { polling: 20 },
  );
  return on.textContent("#status");
}

async function solve(text, on = page) {
  await on.fill(".cm-content", text);
  await on.keyboard.press("Control+Enter");
  return settled(on);
}

async function download(label, from = "#downloads", on = page) {
  const [file] = await Promise.all([
    on.waitForEvent("download"),
    on.locator(`${from} >> text=${label}`).dispatchEvent("click"),
  ]);
  return readFileSync(await file.path(), "utf8");
}

const editorText = (on = page) => on.$$eval(".cm-line", (lines) => lines.map((line) => line.textContent).join("\n"));

async function drop(name, contents) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.contents], file.name));
      return transfer;
    },
    { name, contents },
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await page.locator("#notice", { hasText: name }).waitFor();
  return settled();
}

/** The value and the place in the readout, once it shows a place that it did not show before. */
async function readAfter(action) {
  const before = await page.textContent("#readout");
  await action();
  await page.waitForFunction(
    (old) => ((text) => text !== old && text.includes("="))(document.querySelector("#readout").textContent),
    before,
  );
  await settled();
  return (await page.textContent("#readout")).match(/-?[\d.]+(e-?\d+)?/g).map(Number);
}

const commandLine = async (file) =>
  JSON.parse(
    (await promisify(execFile)(process.execPath, [inRepository("apps/cli/bin/wgfem.js"), "solve", file, "--json"]))
      .stdout,
  );

/** Chromium's elementary functions may differ from Node's in the last bit. */
function expectSameNumbers(ours, theirs) {
  for (const key of ["scheme", "degree", "unknowns", "warnings"]) expect(ours[key]).toEqual(theirs[key]);
  const numbers = (value) => (typeof value === "object" ? Object.values(value).flatMap(numbers) : (value ?? []));
  for (const key of ["mesh", "errors", "probes", "boundaries"]) {
    const [got, expected] = [numbers(ours[key]), numbers(theirs[key])];
    const size = Math.max(...expected.map(Math.abs));
    expect(got).toHaveLength(expected.length);
    expected.forEach((value, i) =>
      expect(Math.abs(got[i] - value), key).toBeLessThanOrEqual(1e-7 * Math.abs(value) + 1e-10 * size),
    );
  }
}

beforeAll(async () => {
  if (!findChromium()) return;
  folder = mkdtempSync(join(tmpdir(), "wgfem-"));
  [server, browser] = await Promise.all([buildSite(folder).then(serveSite), launchChromium()]);
  page = await open(server.url);
}, 120_000);
beforeEach((context) => need(context, "chromium"));
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()]);
  if (folder) rmSync(folder, { recursive: true });
});

it.each(readdirSync(TEMPLATES))("the example %s has the command line's numbers", async (name) => {
  const expected = commandLine(join(TEMPLATES, name));
  await page.selectOption("#example", name.replace(".yaml", ""));
  expect(await settled()).toMatch(/^Solved/);
  expectSameNumbers(JSON.parse(await download("JSON")), await expected);
});

it("solves on a dropped Gmsh file, and keeps the problem when a file is broken", async () => {
  const mesh = readFileSync(`${PLATE}.msh`, "utf8");
  expect(await drop("plate.yaml", readFileSync(`${PLATE}.yaml`, "utf8"))).toContain("plate.msh is not open");
  expect(await drop("plate.msh", mesh)).toMatch(/^Solved/);
  expectSameNumbers(JSON.parse(await download("JSON")), await commandLine(`${PLATE}.yaml`));

  const text = await editorText();
  await drop("<i>cut.msh", mesh.slice(0, 20_000));
  expect(await page.textContent("#notice.bad")).toMatch(/^<i>cut\.msh:\d+/);
  expect(await editorText()).toBe(text);

  expect(await drop("my plate.msh", mesh)).toMatch(/^Solved/);
  expect(await editorText()).toContain("base, cooled, insulated");
  await page.press(".cm-content", "Control+z");
  expect(await editorText()).toBe(text);
});

it("opens a mesh of several files, and shares them all", async () => {
  const parts = { "a.1.ele": "2 3 0\n1 1 2 3\n2 1 3 4\n", "a.1.node": "4 2 0 0\n1 0 0\n2 2 0\n3 2 1\n4 0 1\n" };
  await page.setInputFiles(
    "#files",
    Object.entries(parts).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
  );
  await page.locator("#notice", { hasText: "a.1.node" }).waitFor();
  expect(await settled()).toMatch(/^Solved/);
  expect(await page.textContent("#summary")).toMatch(/2 cells.*area 2/);
  await page.click("#share");
  await page.waitForSelector("#link");
  const data = (await page.inputValue("#link")).split("#v1=")[1];
  expect(Object.keys(JSON.parse(gunzipSync(Buffer.from(data, "base64url"))).files)).toEqual(Object.keys(parts));
});

it("marks a typing error at its line, and keeps the last picture", async () => {
  await solve(SMALL);
  const picture = await page.locator("#stage").screenshot();
  await page.check("#live");
  await page.press(".cm-content", "Control+End");
  await page.keyboard.type(" + sn");
  await page.waitForSelector(".cm-lintRange-error");
  await page.uncheck("#live");
  expect(await settled()).toMatch(/^Line 3: exact: .*sn/);
  expect(await page.textContent(".cm-line:has(.cm-lintRange-error)")).toBe("exact: x*y + 1 + sn");
  expect((await page.locator("#stage").screenshot()).equals(picture)).toBe(true);
  expect(await download("SVG")).toMatch(/^<svg/);

  expect(await solve("scheme: elliptic\nmesh: { n: 2 ]\ndegree: 2")).toMatch(/^Line 2: /);
});

it("completes keys", async () => {
  await page.fill(".cm-content", "scheme: stokes\ncoefficients:\n  vi");
  await page.keyboard.type("s");
  await page.click(".cm-tooltip-autocomplete li");
  expect(await editorText()).toMatch(/\n {2}viscosity: $/);
});

it("cancels a solve, whose progress it shows, and still has the last solution", async () => {
  await solve(SMALL);
  await page.fill(".cm-content", sized(300));
  await page.click("#solve");
  await page.waitForSelector("#progress[value]");
  await page.keyboard.press("Escape");
  expect(await settled()).toBe("Canceled.");
  // One worker holds the last solution, and one waits for the next problem.
  await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(2);
  expect(JSON.parse(await download("JSON")).mesh.cells).toBe(4);
});

it("refuses a problem that is too large, with the command for it", async () => {
  expect(await solve(sized(2000))).toMatch(/too large for a browser.*wgfem solve problem\.yaml$/);
});

it("reads values, zooms, turns and cuts by keyboard", async () => {
  await solve(SMALL);
  await page.locator("#stage").focus();
  await readAfter(() => page.keyboard.press("ArrowRight"));
  await page.keyboard.press("+");
  expect(await readAfter(() => page.keyboard.press("ArrowUp"))).toEqual([1.297, 0.55, 0.54]);

  await solve("scheme: elliptic\nmesh: { generate: hexahedra, n: 2 }\nexact: x + y*z");
  await page.locator("#stage").focus();
  expect(await readAfter(() => page.keyboard.press("0"))).toEqual([0.75, 0.5, 0.5, 0.5]);
  const [, x, y, z] = await readAfter(() => page.selectOption("#cut", ""));
  expect([x, z]).toEqual([expect.closeTo(0.5 + 0.5 * Math.tan(Math.PI / 6), 5), 1]);
  const [value, ...turned] = await readAfter(() => page.press("#stage", "ArrowLeft"));
  expect(turned[0]).toBeLessThan(x);
  expect(turned[1]).toBeLessThan(y);
  expect(value).toBeCloseTo(turned[0] + turned[1] * turned[2], 4);
});

it("reads the value under the pointer, and draws each new solution", async () => {
  await solve(SMALL);
  const [value, x, y] = await readAfter(() => page.hover("#stage", { position: { x: 150, y: 100 } }));
  expect(x < 0.5 && y > 0.5).toBe(true);
  expect(value).toBeCloseTo(x * y + 1, 4);
  const picture = await page.locator("#stage").screenshot();
  await solve(SMALL.replace("x*y", "-x*y"));
  expect((await page.locator("#stage").screenshot()).equals(picture)).toBe(false);
});

it("makes a convergence study and the files, in which names stay text", async () => {
  await solve(`${SMALL}\ndegree: 1\nprobes: { <img src=x>: [0.3, 0.3] }`);
  expect(await download("Report")).toContain("&#60;img src=x&#62;");
  expect(await download("VTU")).toContain("<UnstructuredGrid>");
  await page.click("#study");
  expect(await settled()).toBe("Solved on 4 meshes.");
  expect(await page.textContent("#study-results")).toMatch(/u, L², slope (1\.9|2\.0)[^]*u at <img src=x>/);
  expect(await download("LaTeX", "#study-downloads")).toContain("\\begin{tabular}");
  expect(await page.locator("img").count()).toBe(0);
});

describe("on a phone, in a page that is not isolated", () => {
  let plain, phone;
  const text = `# </textarea> π\n${SMALL.replace("+ 1", "+ 2")}`;
  afterAll(() => plain?.close());

  it("a link restores its problem, and the page fits", async () => {
    await page.fill(".cm-content", text);
    await page.click("#share");
    await page.waitForSelector("#link");
    plain = await serveSite(folder, { isIsolated: false });
    phone = await open(plain.url + new URL(await page.inputValue("#link")).hash, {
      viewport: { width: 360, height: 640 },
    });
    expect(await editorText(phone)).toBe(text);
    expect(await settled(phone)).toMatch(/^Solved/);
    expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  it.for([
    ["cut short", "#v1=H4sIAAAA", "damaged"],
    ["that unpacks to too much", `#v1=${gzipSync(Buffer.alloc(21e6, 32)).toString("base64url")}`, "the limit of 20 MB"],
  ])("a link %s changes nothing", async ([, hash, message]) => {
    await phone.evaluate((value) => (location.hash = value), hash);
    await phone.locator("#notice.bad", { hasText: message }).waitFor();
    expect(await editorText(phone)).toBe(text);
  });

  it("a solve has one thread, and the same answer as on several", async () => {
    const results = [];
    for (const on of [phone, page]) {
      await solve(sized(110), on);
      results.push(JSON.parse(await download("JSON", "#downloads", on)));
    }
    expect(results.map(({ threads, warnings }) => [threads > 1, warnings])).toEqual([
      [false, []],
      [availableParallelism() > 1, []],
    ]);
    for (const { probes } of results) expect(probes.P.u).toBeCloseTo(0.15, 8);
  });
});
