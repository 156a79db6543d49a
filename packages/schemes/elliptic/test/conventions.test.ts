import { generateMesh } from "@wgfem/mesh";
import { expect, it } from "vitest";
import { distance, faceValues } from "../../../../tools/fixtures/norms.js";
import { elliptic } from "../src/index.js";

const mesh = generateMesh("quadrilaterals", { n: 3 });
const problem = {
  mesh,
  degree: 2,
  coefficients: { diffusion: "1 + x", reaction: 2 },
  exact: "x^3 + x*y^2",
  stabilizer: "paper",
};
const solve = async (more) => faceValues(await elliptic.solve({ ...problem, ...more }));

/** Offsets from the center in cell widths, and weights. */
const GAUSS = [-1, 0, 1].map((i) => [i * Math.sqrt(0.15), i ? 5 / 18 : 4 / 9]);
const CENTER = [[0, 1]];

const ruleOf = (rows) => ({
  points: Float64Array.from(rows.flatMap(([x, y]) => [x, y, 0])),
  weights: Float64Array.from(rows, ([, , weight]) => weight),
});
const onCell = (line) => (cell) => {
  const [x, y] = mesh.cellCentroids.subarray(3 * cell);
  return ruleOf(line.flatMap(([s, v]) => line.map(([t, w]) => [x + s / 3, y + t / 3, v * w])));
};
const onFace =
  (line, factor = 1) =>
  (face) => {
    const [[x, y], [nx, ny]] = [mesh.faceCentroids, mesh.faceNormals].map((triples) => triples.subarray(3 * face));
    return ruleOf(line.map(([t, w]) => [x - (t * ny) / 3, y + (t * nx) / 3, factor * w]));
  };

it("changes nothing with rules that are exact for the data", async () => {
  const conventions = { matrixRule: onCell(GAUSS), loadRule: onCell(GAUSS), stabilizerRule: onFace(GAUSS) };
  expect(distance(await solve({ conventions }), await solve())).toBeLessThan(1e-12);
});

it.each(["matrixRule", "loadRule"])("uses a coarse %s", async (name) => {
  expect(distance(await solve({ conventions: { [name]: onCell(CENTER) } }), await solve({}))).toBeGreaterThan(1e-4);
});

it("takes a rule's weights and a cell's length into the stabilizer", async () => {
  const expected = await solve({ stabilizer: { factor: 5 } });
  for (const conventions of [{ stabilizerRule: onFace(GAUSS, 5) }, { cellLength: () => Math.SQRT2 / 15 }])
    expect(distance(await solve({ conventions }), expected)).toBeLessThan(1e-12);
  expect(distance(await solve(), expected)).toBeGreaterThan(1e-4);
});

it.each([
  [{ loadRule: "gauss" }, /conventions\.loadRule.*a function/],
  [{ loadRule: () => ruleOf([[0, 0, NaN]]) }, /conventions\.loadRule.*finite weights.*index \d/],
  [{ cellLength: () => 0 }, /conventions\.cellLength.*positive/],
  [{ loadRules: onCell(CENTER) }, /loadRules/],
])("refuses %o", (conventions, message) => expect(solve({ conventions })).rejects.toThrow(message));
