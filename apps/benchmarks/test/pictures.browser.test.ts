// It checks that the group `pictures` measures the right things in a browser, and asserts no time.
import { expect, it } from "vitest";
import { need } from "../../../tools/fixtures/outside.js";
import { PACKAGE, pictures } from "./pictures.js";

it("solves in Chromium, and draws each kind of mesh", (context) => {
  need(context, "chromium");
  const result = JSON.parse(pictures(PACKAGE, "--json"));
  expect(result.browser.map(({ name }) => name)).toEqual(["chromium-2d", "chromium-3d", "chromium-stokes"]);
  // 2 × 2 squares of two triangles have 8 inner edges, each with a linear function.
  expect(result.browser[0].unknowns).toBe(16);
  for (const { ratio, chromiumSeconds, nodeSeconds } of result.browser)
    expect(ratio).toBe(chromiumSeconds / nodeSeconds);
  expect(result.pictures.filter(({ megabytes }) => megabytes > 0)).toHaveLength(6);
});
