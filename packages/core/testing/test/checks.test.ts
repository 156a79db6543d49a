// Each check must fail for a scheme with the fault that it is there to find.
import { defineScheme, diffusionEquation } from "@wgfem/assembly";
import { interior, projectedJump, weakGradient } from "@wgfem/weak-operators";
import { expect, it } from "vitest";
import { checkOrders, checkPatch, checkUnits, errorOverBest, warpedMesh } from "../src/index.js";

const schemeWith = ({ load = 1, penalty = 1, followsDiffusion = true }) =>
  defineScheme({
    ...diffusionEquation,
    name: "trial",
    element: "",
    citation: "",
    dimensions: [2],
    degree: { least: 1, default: 2 },
    fields: { u: diffusionEquation.fields.u },
    unknowns: (k) => ({ u: { cell: k, face: k - 1 } }),
    cell(local, { diffusion, source }) {
      const u = local.unknown("u");
      const gradient = weakGradient(u, local.degree - 1);
      local.add(gradient, diffusion, gradient);
      local.stabilize(projectedJump(u), followsDiffusion ? diffusion : 1, {}, penalty);
      for (let i = 0; i < load; i++) local.load(source, interior(u));
    },
  });

const sound = schemeWith({});
const quadratic = { mesh: warpedMesh("hexagons", 3), exact: "x^2 + x*y" };
const smooth = { exact: "sin(2*x + y)" };
const meshes = [6, 12].map((n) => warpedMesh("quadrilaterals", n));

it("finds a wrong load by the patch test", async () => {
  expect((await checkPatch(sound, quadratic)).degree).toBe(2);
  await expect(checkPatch(schemeWith({ load: 2 }), quadratic)).rejects.toThrow(
    /^The patch test of trial at degree 2 fails: the L² error of u is 0\.\d+, but should be below 1e-10; the H¹/,
  );
});

it("finds a missed order, and an error that is too large at the right one", async () => {
  const bounds = { u: { l2: 2.8, h1: 1.8, ceiling: 1e-4, overBest: 1.5 } };
  await checkOrders(sound, smooth, meshes, bounds);
  await expect(checkOrders(sound, { ...smooth, degree: 1 }, meshes, bounds)).rejects.toThrow(
    /the L² order of u is (1\.9|2\.0)\d+, but should be above 2.8; the H¹ order/,
  );
  await expect(checkOrders(schemeWith({ penalty: 0.01 }), smooth, meshes, bounds)).rejects.toThrow(
    /fails: the L² error of u is \S+ but should be below 0.0001; the L² error of u over the best possible is/,
  );
});

it("measures against the projection", async () => {
  // On one square, x² − x + 1/6 is what linear functions leave of x². Its norm is 1/√180.
  const solution = await sound.solve({ degree: 1, mesh: { generate: "quadrilaterals", n: 1 }, exact: "x^2" });
  expect(errorOverBest(solution, "u")).toBeCloseTo(solution.errors.u.l2 * Math.sqrt(180), 10);
});

it("finds a stabilizer that ignores the units", async () => {
  const solveWith = (scheme) => async (L, diffusion, origin) => {
    const solution = await scheme.solve({
      mesh: { generate: "voronoi", n: 3, map: [`${origin} + ${L}*x`, `${origin} + ${L}*y`] },
      coefficients: { diffusion, source: diffusion / L ** 2 },
      boundary: { default: { dirichlet: 0 } },
    });
    return [solution.probe([origin + 0.3 * L, origin + 0.4 * L]).u];
  };
  await checkUnits(solveWith(sound));
  await expect(checkUnits(solveWith(schemeWith({ followsDiffusion: false })), { units: [[1, 100]] })).rejects.toThrow(
    "the relative change of result 0 in the units 1, 100, 0",
  );
});

it.each([
  [
    () => checkPatch(sound, { mesh: meshes[0], boundary: { default: { dirichlet: 0 } } }),
    "must have an exact solution",
  ],
  [() => checkOrders(sound, smooth, meshes, { u: { l2: 2.8 } }), "Give some field a ceiling"],
  [() => checkOrders(sound, smooth, meshes, { u: { L2: 2.8, ceiling: 1 } }), "u.L2 is no bound"],
  [() => checkOrders(sound, smooth, meshes, { v: { ceiling: 1 } }), "must give the field v"],
  [() => checkOrders(sound, smooth, meshes.slice(1), { u: { ceiling: 1 } }), "not 1 meshes"],
  [() => checkUnits(async () => []), "nothing to check"],
  [() => checkUnits(async () => [1, 0]), "Result 1 is 0"],
  [() => checkUnits(async (length) => [length === 1 ? 1 : NaN]), "is NaN"],
])("refuses a check that could not fail: %#", (check, message) => expect(check()).rejects.toThrow(message));
