import { generateMesh } from "@wgfem/mesh";
import { expect, it } from "vitest";
import { studyConvergence, studyHtml, studySvg, tableCsv } from "../dist/index.js";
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

it("refines a problem whose mesh is given as such", async () => {
  const mesh = generateMesh("triangles", { n: 1 });
  const asked = [];
  const solve = async (problem) => {
    asked.push(problem.mesh);
    return { toJSON: () => ({ mesh: { dimension: 2, cells: 2, measure: 1 } }) };
  };
  for await (const level of studyConvergence({ mesh }, 2, solve)) expect(level.orders).toEqual({});
  expect(asked).toEqual([mesh, { file: mesh, refine: "(0) + 1" }]);
});

it("says that a study has no levels", async () => {
  await expect(studyHtml([], { title: "none" })).rejects.toThrow("at least one level");
});

it("keeps a vector in one field of a CSV line", () => {
  const table = { columns: [{ title: "flux" }, { title: "u" }], rows: [[[-1, 1 / 3], 2]] };
  expect(tableCsv(table)).toBe('flux,u\n"(-1, 0.3333333333333333)",2\n');
});
