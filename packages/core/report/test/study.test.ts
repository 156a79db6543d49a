import { expect, it } from "vitest";
import { studySvg } from "../dist/index.js";
import { studyBlocks } from "../dist/internal.js";

const levelsOf = (value) =>
  [0.4, 0.2, 0.1].map((h) => ({
    h,
    mesh: { cells: 1 },
    probes: { P: { u: value(h) } },
    boundaries: {},
    warnings: ["thin"],
  }));

it("draws the changes of a probe where there is no exact solution", async () => {
  expect(await studySvg(levelsOf((h) => 5 + h ** 3))).toContain("u at P, slope 3.00");
});

it("draws nothing where only rounding changes, and warns once", async () => {
  const blocks = await studyBlocks(levelsOf((h) => 5 + 1e-13 * h));
  expect(blocks.slice(0, 2)).toEqual([{ warning: "thin" }, { text: expect.stringContaining("nothing to draw") }]);
});
