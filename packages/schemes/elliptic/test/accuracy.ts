// The patch tests and the orders, for any kind of mesh.
import { checkOrders, checkPatch } from "@wgfem/testing";
import { it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import { elliptic } from "../src/index.js";

export const DEGREES = [1, 2, 3, 4, 5, 6, 7, 8];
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
export async function expectPatch(mesh, dimension, degree, bound = 1e-10) {
  await checkPatch(
    elliptic,
    {
      degree,
      mesh,
      coefficients: { diffusion: TENSORS[dimension], reaction: 1.5 },
      exact: `(0.2 + 0.9*x - 0.7*y + 0.3*z)^${degree} + (y - z/2)^${degree} + x`,
      boundary: mesh.generate
        ? { left: { neumann: "exact" }, top: { robin: { coefficient: 3, ambient: "exact" } }, default: "exact" }
        : { default: "exact" },
    },
    { l2: bound },
  );
}

export function testAccuracy(name, warped) {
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
    const meshes = (dimension === 2 ? [8, 16] : [3, 6]).map((n) => generated(name, n, warped));
    await checkOrders(elliptic, problem, meshes, {
      u: { l2: degree + 0.8, h1: degree - 0.2, overBest: ceilingOn(name) },
    });
  });
}
