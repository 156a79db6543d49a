import { createMesh } from "@wgfem/mesh";
import { errorOverBest, observedOrder } from "@wgfem/testing";
import { describe, expect, it } from "vitest";
import {
  dimensionOf,
  extruded,
  hanging,
  hangingCube,
  horseshoe,
  mixedSolids,
  PLANAR,
  SPATIAL,
  tiled,
  tinyEdge,
} from "../../../../tools/fixtures/meshes.js";
import { elliptic } from "../src/index.js";
import { DEGREES, expectPatch, testAccuracy } from "./accuracy.js";

describe.each(PLANAR)("on %s", (name) => testAccuracy(name, false));
describe.each(PLANAR)("on warped %s", (name) => testAccuracy(name, true));

describe.each([...PLANAR, ...SPATIAL])("on %s that are 100 times thinner than long, and slanted", (name) => {
  const dimension = dimensionOf(name);
  const thin = (n) => ({ generate: name, n, map: ["0.8*x - 0.006*y", "0.6*x + 0.008*y", "z"].slice(0, dimension) });

  it("reproduces polynomials", async () => {
    for (const degree of dimension === 2 ? DEGREES : [1, 2, 4])
      await expectPatch(thin(dimension === 2 ? 4 : 2), dimension, degree, 1e-9);
  });

  it.each(dimension === 2 ? [1, 2, 3, 4] : [1, 2])("stays near the best approximation at degree %i", async (degree) => {
    for (const n of dimension === 2 ? [8, 16] : [3, 6]) {
      expect(
        errorOverBest(await elliptic.solve({ degree, exact: "sin(2*x + z) * exp(y)", mesh: thin(n) }), "u"),
      ).toBeLessThan(5);
    }
  });
});

it.each(
  Object.entries({ horseshoe, hanging, tinyEdge, hangingCube, mixedSolids, "solid horseshoe": extruded(horseshoe) }),
)("reproduces polynomials on the awkward mesh %s", async (_, data) => {
  const mesh = createMesh(data);
  for (const degree of mesh.dimension === 2 ? DEGREES : [1, 2, 5]) await expectPatch(mesh, mesh.dimension, degree);
});

it.each([1, 2, 3])("converges at degree %i on cells that are not star-shaped", async (degree) => {
  // Tiles of the horseshoe and its filling. The bottom of each gets the hanging nodes of the tile below.
  const tile = horseshoe.cells.map((cell) => cell.map((vertex) => horseshoe.vertices[vertex]));
  const [coarse, fine] = await Promise.all(
    [8, 16].map((n) => elliptic.solve({ degree, mesh: createMesh(tiled(tile, n)), exact: "sin(2*x + y)" })),
  );
  expect(fine.mesh.boundaryFaceCount).toBe(6 * 16);
  expect(observedOrder(coarse, fine, ({ errors }) => errors.u.l2)).toBeGreaterThan(degree + 0.85);
  expect(fine.errors.u.l2).toBeLessThan(0.5 * 16 ** -(degree + 1));
});

it("stays near the best approximation with a diffusion that is 10,000 times larger in one direction", async () => {
  const problem = {
    degree: 1,
    coefficients: {
      diffusion: [
        [1, 0],
        [0, 1e4],
      ],
    },
    exact: "sin(3*x) * exp(3*y)",
  };
  expect(
    errorOverBest(await elliptic.solve({ ...problem, mesh: { generate: "quadrilaterals", n: 16 } }), "u"),
  ).toBeLessThan(3);
});
