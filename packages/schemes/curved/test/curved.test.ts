import { join } from "node:path";
import { defineScheme } from "@wgfem/assembly";
import { elliptic } from "@wgfem/elliptic";
import { createMesh } from "@wgfem/mesh";
import { readMesh } from "@wgfem/mesh-io/node";
import { checkOrders, checkPatch, observedOrder } from "@wgfem/testing";
import { gradient, interior, kernelDimension, projectedJump, weakGradient } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { deviation, faceSquares, onTwoLevels, projectionErrors } from "../../../../tools/fixtures/norms.js";
import { need, publicMeshes } from "../../../../tools/fixtures/outside.js";
import { curved } from "../src/index.js";

const parameters = { r2: "x^2 + y^2", g1: "sin(pi*x)/20", g2: "1 + sin(3*pi*x)/20" };
const disc = (n) => ({ generate: "disc", n });
const wave = (y) => ({ parametric: { x: "t", y, range: [0, 1] } });

const PROBLEMS = {
  wavy: (n) => ({
    mesh: {
      generate: "quadrilaterals",
      n,
      map: ["x", "if(y <= 0.5, y + g1*(1 - 2*y), 1 - y + g2*(2*y - 1))"],
      curves: { bottom: wave("sin(pi*t)/20"), top: wave("1 + sin(3*pi*t)/20") },
    },
    exact: "x*(x - 1)*(y - g1)*(y - g2)",
  }),
  annulus: (n) => ({
    mesh: { generate: "annulus", n, innerRadius: 0.4 },
    coefficients: { source: "16*r2 - 4.64" },
    exact: "(1 - r2)*(r2 - 0.16)",
  }),
  disc: (n) => ({
    mesh: disc(n),
    coefficients: { source: "(3 + 4*x + r2)*exp(x) + 5*sin(x + 2*y)" },
    exact: "(1 - r2)*exp(x) + sin(x + 2*y)",
  }),
};

/** Two materials that meet on the circle r = ½, with u and its flux continuous. */
const twoMaterials = (n) => ({
  mesh: {
    ...disc(n),
    regions: { core: "r2 < 0.25" },
    boundaries: { ring: `abs(sqrt(r2) - 0.5*cos(pi/${3 * n})) < 1e-9` },
    curves: { ring: { circle: { radius: 0.5 } } },
  },
  regions: Object.fromEntries(
    Object.entries({ core: 1, rest: 10 }).map(([name, a]) => [
      name,
      { diffusion: a, exact: `(r2 - 0.25)*exp(x)/${a} + x*(0.75 - r2)` },
    ]),
  ),
});

/** Energy, L², edge and cell gradient norms of Q_h u − u_h. */
const paperNorms = (solution) =>
  projectionErrors(solution, ({ local, e, norm, energy }) => {
    const value = interior(local.unknown("u"));
    const edges = faceSquares(local, e).reduce((a, b) => a + b);
    return [energy(), norm(value), local.element.diameter * edges, norm(gradient(value))];
  });

describe("as the paper states it", () => {
  const solve = (problem, degree) => curved.solve({ parameters, degree, stabilizer: "paper", ...problem });

  // From an independent implementation. The last two are the energy and L² errors at 2n.
  it.each([
    ["wavy", 8, 1, [6.0058e-2, 5.5357e-3, 5.8031e-3, 2.3804e-2, 3.1042e-2, 1.4673e-3]],
    ["wavy", 8, 2, [1.1079e-2, 5.9584e-4, 9.591e-4, 1.7248e-2, 2.898e-3, 7.8932e-5]],
    ["wavy", 8, 3, [1.572e-3, 7.2145e-5, 1.0004e-4, 4.3983e-3, 2.0909e-4, 4.9154e-6]],
    ["annulus", 4, 1, [1.0392, 1.2516e-1, 1.7181e-1, 1.6258e-1, 5.2665e-1, 3.1908e-2]],
    ["annulus", 4, 2, [1.0253e-1, 6.7229e-3, 1.461e-3, 1.5448e-1, 2.556e-2, 8.3198e-4]],
    ["annulus", 4, 3, [3.2245e-3, 1.6779e-4, 1.0284e-4, 8.0223e-3, 4.0607e-4, 1.0439e-5]],
    ["disc", 4, 1, [1.5873, 1.9532e-1, 1.0233e-1, 7.321e-1, 7.9129e-1, 4.8531e-2]],
    ["disc", 4, 2, [1.248e-1, 1.0448e-2, 2.0666e-3, 2.1332e-1, 3.1396e-2, 1.3153e-3]],
    ["disc", 4, 3, [5.5136e-3, 3.8774e-4, 8.7139e-5, 1.5155e-2, 6.8729e-4, 2.4099e-5]],
  ])("gives the reference errors on the %s at n = %i and degree %i", async (name, n, degree, expected) => {
    const [coarse, fine] = await Promise.all([n, 2 * n].map((size) => solve(PROBLEMS[name](size), degree)));
    expect(deviation([...paperNorms(coarse), ...paperNorms(fine).slice(0, 2)], expected)).toBeLessThan(1e-3);
  });

  it.each([
    [1, [2.0001, 8.7489e-2, 4.1787e-2, 3.2351e-1]],
    [2, [1.4227e-1, 3.9608e-3, 7.8062e-4, 8.1145e-2]],
    [3, [2.1124e-3, 1.1464e-4, 2.0977e-5, 4.4064e-3]],
  ])("gives the reference errors with a curved interface at degree %i", async (degree, expected) => {
    // The reference multiplies the whole form by a, the stabilizer too.
    const { cell } = curved.definition;
    const weighted = defineScheme({
      ...curved.definition,
      cell(local, coefficients) {
        cell(local, coefficients);
        local.stabilize(projectedJump(local.unknown("u")), 1, {}, coefficients.diffusion.constant[0] - 1);
      },
    });
    const solution = await weighted.solve({ parameters, degree, stabilizer: "paper", ...twoMaterials(4) });
    expect(deviation(paperNorms(solution), expected)).toBeLessThan(1e-3);
  });

  it("misses a linear function on curved cells by the known amounts", async () => {
    const solutions = await Promise.all(
      [1, 2, 3].map((degree) => solve({ mesh: disc(4), exact: "1 + x + 2*y" }, degree)),
    );
    const energies = solutions.map((solution) => paperNorms(solution)[0]);
    expect(deviation(energies, [3.8832e-2, 2.66e-3, 4.4022e-5])).toBeLessThan(1e-3);
  });

  it("gives the reference errors on a Gmsh mesh of order 2, and none with exact arcs", async (context) => {
    need(context, "the public meshes in ../shared");
    const file = await readMesh(join(publicMeshes, "gmsh/quadratic_tri.msh"));
    const problem = { parameters, stabilizer: "paper", exact: "0.25 - r2", boundary: { default: { dirichlet: 0 } } };
    const arcs = { file, boundaries: { rim: 1 }, curves: { rim: { circle: { radius: 0.5 } } } };
    const [chords, quadratic, exact] = await Promise.all([
      elliptic.solve({ ...problem, mesh: file }),
      curved.solve({ ...problem, mesh: file }),
      curved.solve({ ...problem, mesh: arcs }),
    ]);
    expect(deviation([paperNorms(chords)[1], paperNorms(quadratic)[1]], [2.7216e-3, 2.565e-6])).toBeLessThan(1e-3);
    expect(exact.errors.u.l2).toBeLessThan(1e-13);
  });
});

it.each([2, 3, 5, 8])("reproduces 1 − r² on the disc at degree %i", async (degree) => {
  await checkPatch(curved, { parameters, degree, mesh: disc(2), exact: "1 - r2" }, { h1: 1e-10 });
});

it.each([
  [1, 3e-3],
  [2, 5e-5],
  [3, 7e-7],
  [4, 7e-9],
])("keeps its order on the disc at degree %i, where straight edges stall at 2", async (degree, ceiling) => {
  const problem = { parameters, degree, exact: "(1 - r2)*exp(x)", boundary: { outer: { dirichlet: 0 } } };
  const l2 = ({ errors }) => errors.u.l2;
  const [coarse, fine] = await onTwoLevels(curved, problem, disc, [8, 16]);
  expect(observedOrder(coarse, fine, l2)).toBeGreaterThan(degree + 0.9);
  expect(l2(fine)).toBeLessThan(ceiling);
  expect(fine.warnings).toEqual([]);

  const straight = await onTwoLevels(elliptic, problem, disc, [8, 16]);
  expect(observedOrder(...straight, l2)).toBeCloseTo(2, 1);
  expect(straight[0].warnings).toEqual([expect.stringMatching(/straight.*curved/)]);
});

it.each([2, 3])("keeps its order at degree %i across a curved interface, under refinement", async (degree) => {
  const { mesh, regions } = twoMaterials(4);
  const boundary = { outer: { robin: { coefficient: 2, ambient: "exact" } } };
  const problem = { parameters, degree, regions, boundary };
  const meshes = [1, 2].map((refine) => ({ ...mesh, refine }));
  await checkOrders(curved, problem, meshes, { u: { l2: degree + 0.9, ceiling: 0.2 * 16 ** -(degree + 1) } });
});

it("has only the constants in the kernel of a cell, and balances the source in each", async () => {
  const solution = await curved.solve({
    mesh: { generate: "annulus", n: 1 },
    coefficients: { source: 3 },
    boundary: { inner: { dirichlet: "x" }, outer: { neumann: "nx" } },
  });
  const { mesh } = solution;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const outflow = mesh.facesOfCell(cell).reduce((sum, face) => sum + solution.face(face, cell).outflow, 0);
    expect(outflow).toBeCloseTo((3 * 0.75 * Math.PI) / 8, 12);
    const u = solution.inspect(cell).local.unknown("u");
    expect(kernelDimension([weakGradient(u, 1), projectedJump(u)], 1e-8)).toBe(1);
  }
});

// The loss through a pipe's wall is 2π ΔT / (ln(r₂/r₁)/a + 1/(h r₂)), and u is linear in ln r.
it.each([
  [1, 1],
  [1e-6, 1e11],
  [1e6, 1e-15],
])("gives the heat loss of a pipe in units of %d and %d, and probes beyond the chords", async (length, a) => {
  const solution = await curved.solve({
    degree: 4,
    mesh: { generate: "annulus", n: 4, radius: 2 * length, innerRadius: length },
    coefficients: { diffusion: a },
    boundary: { inner: { dirichlet: 100 }, outer: { robin: { coefficient: (3 * a) / length, ambient: 20 } } },
  });
  const loss = (2 * Math.PI * 80) / (Math.LN2 + 1 / 6);
  const { measure, outflow } = solution.boundary("outer");
  const onArc = [Math.cos(0.1), Math.sin(0.1)].map((value) => 2 * length * value);
  expect(deviation([outflow / a, solution.probe(onArc).u], [loss, 20 + loss / (12 * Math.PI)])).toBeLessThan(1e-5);
  expect(
    deviation([measure, solution.toJSON().mesh.curvedMeasure], [4 * Math.PI * length, 3 * Math.PI * length ** 2]),
  ).toBeLessThan(1e-13);
  // Between the inner arc and its chord.
  expect(() => solution.probe(onArc.map((value) => 0.499 * value))).toThrow(/outside/);
});

it("refuses a curve that misses its vertices, or turns a cell inside out", async () => {
  const solve = (mesh) => curved.solve({ mesh, exact: "x" });
  await expect(solve({ ...disc(2), curves: { outer: { circle: { radius: 1.1 } } } })).rejects.toThrow(
    /mesh\.curves\.outer: the curve misses the vertex .* of cell \d+ .* by 0\.1/,
  );
  const file = createMesh({
    vertices: [
      [0, 0],
      [1, 0],
      [0.5, 0.1],
    ],
    cells: [[0, 1, 2]],
  });
  await expect(solve({ file, boundaries: { base: "y < 0.01" }, curves: { base: wave("t*(1 - t)") } })).rejects.toThrow(
    /cell 0 .* inside out/,
  );
});
