import { cellKinds, checkOrders, checkPatch, checkUnits, warpedMesh } from "@wgfem/testing";
import { expect, it } from "vitest";
import { myScheme } from "../src/index.js";

it.for([...cellKinds[2], ...cellKinds[3]])("reproduces a quadratic on %s", async (kind) => {
  await checkPatch(myScheme, { degree: 2, mesh: warpedMesh(kind, 2), exact: "1 + x^2 - 3*x*y" });
});

it.for([1, 2, 3])("has the orders k + 1 and k at degree %i", async (degree) => {
  const meshes = [8, 16].map((n) => warpedMesh("hexagons", n));
  await checkOrders(myScheme, { degree, coefficients: { diffusion: "1 + x*y" }, exact: "sin(2*x + y)" }, meshes, {
    u: { l2: degree + 0.8, h1: degree - 0.2, overBest: 2 },
  });
});

it("gives the same answer in any units", async () => {
  await checkUnits(async (length, diffusion, origin) => {
    const solution = await myScheme.solve({
      mesh: { generate: "voronoi", n: 4, map: ["x", "y"].map((axis) => `${origin} + ${length}*${axis}`) },
      coefficients: { diffusion, source: diffusion / length ** 2 },
      boundary: { default: { dirichlet: 0 } },
    });
    return [solution.probe([origin + 0.3 * length, origin + 0.4 * length]).u];
  });
});

// With `exact`, the data come from the scheme's own strong form. These are written out: u = 1 + 2x − x².
it("solves a heated wall", async () => {
  const solution = await myScheme.solve({
    degree: 2,
    mesh: { generate: "voronoi", n: 4 },
    coefficients: { diffusion: 3, source: 6 },
    boundary: { left: { dirichlet: 1 } },
  });
  expect(solution.probe([0.5, 0.3]).u).toBeCloseTo(1.75, 10);
  expect(solution.boundary("left").outflow).toBeCloseTo(6, 10);
});
