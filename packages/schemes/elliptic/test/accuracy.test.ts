import { createMesh } from "@wgfem/mesh";
import { describe, expect, it } from "vitest";
import {
  dimensionOf,
  extruded,
  generated,
  hanging,
  hangingCube,
  horseshoe,
  mixedSolids,
  PLANAR,
  SPATIAL,
  tiled,
  tinyEdge,
} from "../../../../tools/fixtures/meshes.js";
import { order, overBest } from "../../../../tools/fixtures/norms.js";
import { elliptic } from "../src/index.js";

const DEGREES = [1, 2, 3, 4, 5, 6, 7, 8];
/** The L² error over the best possible. On simplices the face values barely depend on the stabilizer, and cost more. */
const ceilingOn = (name) => (name === "triangles" || name === "tetrahedra" ? 4 : 1.5);

const TENSORS = {
  2: [
    [2, 0.5],
    [0.5, 1],
  ],
  3: [
    [2, 0.5, 0],
    [0.5, 1, -0.3],
    [0, -0.3, 3],
  ],
};

/** A polynomial of size about 1 with every kind of term, under every kind of condition. */
async function expectPatch(mesh, dimension, degree, bound = 1e-10) {
  const { errors } = await elliptic.solve({
    degree,
    mesh,
    coefficients: { diffusion: TENSORS[dimension], reaction: 1.5 },
    exact: `(0.2 + 0.9*x - 0.7*y + 0.3*z)^${degree} + (y - z/2)^${degree} + x`,
    boundary: mesh.generate
      ? { left: { neumann: "exact" }, top: { robin: { coefficient: 3, ambient: "exact" } }, default: "exact" }
      : { default: "exact" },
  });
  expect(errors.u.l2, `degree ${degree}`).toBeLessThan(bound);
  expect(errors.u.h1, `degree ${degree}`).toBeLessThan(100 * bound);
}

describe.each(
  [...PLANAR, ...SPATIAL].flatMap((name) => [
    [name, false],
    [name, true],
  ]),
)("on %s (warped: %s)", (name, warped) => {
  const dimension = dimensionOf(name);

  it("reproduces polynomials of degrees 1 to 8", async () => {
    for (const degree of DEGREES)
      await expectPatch(generated(name, dimension === 2 ? 4 : degree < 5 ? 2 : [1, 2, 1], warped), dimension, degree);
  });

  it.each([1, 2, 3, 4])("converges at degree %i", async (degree) => {
    const problem = {
      degree,
      coefficients: { diffusion: "1 + x*y/2", reaction: 1 },
      exact: "sin(2*x + y) * exp(y/2 - z)",
    };
    const [coarse, fine] = await Promise.all(
      (dimension === 2 ? [8, 16] : [3, 6]).map((n) => elliptic.solve({ ...problem, mesh: generated(name, n, warped) })),
    );
    expect(order(coarse, fine, ({ errors }) => errors.u.l2)).toBeGreaterThan(degree + 0.8);
    expect(order(coarse, fine, ({ errors }) => errors.u.h1)).toBeGreaterThan(degree - 0.2);
    expect(overBest(fine, "u")).toBeLessThan(ceilingOn(name));
  });
});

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
        overBest(await elliptic.solve({ degree, exact: "sin(2*x + z) * exp(y)", mesh: thin(n) }), "u"),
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
  expect(order(coarse, fine, ({ errors }) => errors.u.l2)).toBeGreaterThan(degree + 0.85);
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
  expect(overBest(await elliptic.solve({ ...problem, mesh: { generate: "quadrilaterals", n: 16 } }), "u")).toBeLessThan(
    3,
  );
});
