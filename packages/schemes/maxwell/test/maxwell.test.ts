import { createMesh, generateMesh } from "@wgfem/mesh";
import { checkOrders, checkPatch } from "@wgfem/testing";
import { gradient, interior, projectedJump } from "@wgfem/weak-operators";
import { describe, expect, it } from "vitest";
import { generated, SPATIAL } from "../../../../tools/fixtures/meshes.js";
import { apply, deviation, projectionErrors, squared } from "../../../../tools/fixtures/norms.js";
import { maxwell } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const close = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));

const SOLUTIONS = {
  10.3: {
    exact: { u: ["exp(y*z)", "z/(x + 1)", "exp(x*y)"], p: "exp(-x*y*z)" },
    coefficients: {
      source: [
        "y*z*exp(-x*y*z) - (y^2 + z^2)*exp(y*z)",
        "x*z*exp(-x*y*z) - 2*z/(x + 1)^3",
        "x*y*exp(-x*y*z) - (x^2 + y^2)*exp(x*y)",
      ],
      divergence: 0,
    },
  },
  10.4: {
    exact: {
      u: ["cos(pi*x)*sin(pi*y)*sin(pi*z)", "sin(pi*x)*cos(pi*y)*sin(pi*z)", "sin(pi*x)*sin(pi*y)*cos(pi*z)"],
      p: "sin(2*pi*x)*sin(2*pi*y)*sin(2*pi*z)",
    },
  },
};

/** The errors of u in the energy norm and in L², and the jump of p's, on cubes of side h. */
function paperNorms(solution, h) {
  const { mesh, degree: k } = solution;
  const jumps = new Map();
  const [volume, l2, jump] = projectionErrors(solution, ({ local, e, norm, energy }) => {
    const { element } = local;
    const [u, p] = local.space.unknowns;
    const ofU = e.map((value, i) =>
      (i < local.space.cellSize ? i < p.cellOffset : (i - local.space.cellSize) % local.space.faceSize < p.faceOffset)
        ? value
        : 0,
    );
    const slopes = gradient(interior(u));
    const divergence = [0, 4, 8]
      .map((i) => apply(slopes.component(i), e))
      .reduce((a, b) => a.map((value, i) => value + b[i]));
    for (const side of range(element.faceCount).filter((side) => !mesh.isBoundary(element.face(side)))) {
      const normal = range(u.cellModes).map((j) =>
        range(3).reduce((sum, axis) => sum + element.normal(side, axis) * e[u.cellColumn(axis) + j], 0),
      );
      jumps.set(
        element.face(side),
        apply(element.trace(side, k, k), normal).map((value, i) => value + (jumps.get(element.face(side))?.[i] ?? 0)),
      );
    }
    return [
      energy(ofU) + element.measure * squared(divergence),
      norm(interior(u)),
      h ** 3 * squared(apply(projectedJump(p).matrix, e)),
    ];
  });
  return [Math.sqrt(volume ** 2 + h * squared([...jumps.values()].flat())), l2, jump];
}

const onCubes = (solution, degree, n, reduced = false) =>
  maxwell.solve({
    ...SOLUTIONS[solution],
    degree,
    mesh: { generate: "hexahedra", n },
    stabilizer: { length: 1 / n },
    options: { reduced },
  });

// From an independent implementation, with L² projections.
it.each([
  [
    10.3,
    false,
    [
      [3.311e-1, 6.944e-3],
      [9.062e-2, 7.294e-2],
      [2.221e-2, 5.1e-2],
      [5.425e-3, 2.913e-2],
    ],
  ],
  [
    10.4,
    false,
    [
      [2.496e-1, 3.971e-1],
      [2.812e-1, 5.16e-1],
      [1.183e-1, 4.3e-1],
      [3.35e-2, 3.002e-1],
    ],
  ],
  [
    10.3,
    true,
    [
      [3.229e-1, 6.944e-3],
      [8.968e-2, 6.424e-3],
      [2.205e-2, 1.037e-3],
      [5.393e-3, 1.663e-4],
    ],
  ],
  [
    10.4,
    true,
    [
      [2.496e-1, 3.971e-1],
      [2.308e-1, 4.061e-1],
      [1.407e-1, 1.413e-1],
      [3.408e-2, 4.345e-2],
    ],
  ],
])("gives the reference errors of solution %d at k = 1 (reduced: %s)", async (solution, reduced, expected) => {
  for (const [level, values] of expected.entries()) {
    const norms = paperNorms(await onCubes(solution, 1, 2 ** level, reduced), 2 ** -level).slice(1);
    expect(deviation(norms, values), `level ${level}: ${norms}`).toBeLessThan(1e-3);
  }
});

it.each([
  [1, [3.8343e-1, 1.3285e-1, 8.1588e-3]],
  [2, [1.3738e-1, 1.9411e-2, 1.3762e-2]],
  [4, [4.1767e-2, 2.1486e-3, 4.5304e-3]],
])("gives the reference errors at k = 2, n = %i, where the printed sign of the curl fails", async (n, expected) => {
  expect(deviation(paperNorms(await onCubes(10.3, 2, n), 1 / n), expected)).toBeLessThan(1e-3);
});

describe.each(SPATIAL)("on warped %s", (name) => {
  it.each([false, true])(
    "reproduces a quadratic field from data that are written out (reduced: %s)",
    async (reduced) => {
      const solution = await maxwell.solve({
        degree: 2,
        mesh: generated(name, 2, true),
        coefficients: { source: [-2, -1, -2], divergence: "x" },
        boundary: { default: { tangential: ["y^2", "z^2 + x*y", "x^2"], p: "x - y" } },
        options: { reduced },
      });
      expect(solution.probe([0.3, 0.6, 0.7])).toEqual({
        u: close([0.36, 0.67, 0.09]),
        p: expect.closeTo(-0.3, 10),
        curl: close([-1.4, -0.6, -0.6]),
      });
    },
  );

  it.each([1, 4])("reproduces polynomials at k = %i", async (degree) => {
    const exact = {
      u: [`(x - y + z)^${degree}`, `(x + z/2)^${degree}`, `x*y^${degree - 1}`],
      p: `(1 + x - z)^${degree - 1}`,
    };
    const coefficients = {
      reluctivity: [
        [2, 1, 0],
        [1, 3, 0],
        [0, 0, 1],
      ],
    };
    const solution = await checkPatch(
      maxwell,
      { degree, mesh: generated(name, [2, 1, 1], true), coefficients, exact },
      { l2: 1e-9 },
    );
    expect(solution.errors.u.h1 + solution.errors.p.l2).toBeLessThan(1e-9);
  });

  it.each([
    [1, false],
    [1, true],
    [2, false],
    [2, true],
  ])("converges at k = %i (reduced: %s)", async (degree, reduced) => {
    const exact = { u: ["sin(y + z)*exp(x)", "cos(z + x + y)", "sin(x*y + z)"], p: "sin(x + y - z)" };
    const problem = { degree, exact, coefficients: { reluctivity: "1 + x*z" }, options: { reduced } };
    const meshes = [2, 4].map((n) => generated(name, n, true));
    await checkOrders(maxwell, problem, meshes, { u: { l2: degree + 0.7, overBest: 2 } });
  });
});

it("has a normal flux that balances g in each cell and cancels across faces", async () => {
  const solution = await maxwell.solve({
    mesh: generated("prisms", 2, true),
    coefficients: { divergence: 3, source: ["y", 0, 1] },
    boundary: { default: { tangential: [0, 0, 0] } },
  });
  const { mesh } = solution;
  for (const cell of range(mesh.cellCount)) {
    const flows = mesh
      .facesOfCell(cell)
      .map((face) => -mesh.faceMeasures[face] * solution.multiplier("p", face, cell)[0]);
    expect(flows.reduce((a, b) => a + b)).toBeCloseTo(3 * mesh.cellMeasures[cell], 11);
  }
  for (const face of range(mesh.faceCount).filter((face) => !mesh.isBoundary(face))) {
    expect([...solution.multiplier("p", face)]).toEqual(
      close([...solution.multiplier("p", face, mesh.faceCells[2 * face + 1])].map((value) => -value)),
    );
  }
});

it("does not depend on the units, nor on the tangents that a rotation gives the faces", async () => {
  const solveIn = async (L, nu, turned = false) => {
    const turn = ([x, y, z]) => (turned ? [`0.6*(${x}) - 0.8*(${z})`, y, `0.8*(${x}) + 0.6*(${z})`] : [x, y, z]);
    const solution = await maxwell.solve({
      parameters: { L, nu },
      mesh: { generate: "prisms", n: 2, map: turn(["x", "y", "z"]), scale: L, regions: { iron: "y < L/2" } },
      coefficients: { reluctivity: "nu", source: turn(["nu*y/L^3", "nu/L^2", 0]), divergence: "1/L" },
      regions: { iron: { reluctivity: "nu/1000" } },
      boundary: { default: { tangential: turn([0, 0, "y/L"]) } },
      probes: { P: turn(["0.3*L", "0.7*L", "0.2*L"]) },
    });
    const { u, p, curl } = solution.probes.P;
    return [Math.hypot(...u), (p * L) / nu, curl[1] * L];
  };
  const expected = await solveIn(1, 1);
  for (const variant of [
    [1e-6, 8e5],
    [1e6, 1e-15],
    [1e-6, 1e11],
    [1, 1, true],
  ])
    expect(deviation(await solveIn(...variant), expected)).toBeLessThan(1e-8);
});

const cube = { generate: "hexahedra", n: 3 };
const hollow = (() => {
  const full = generateMesh("hexahedra", { n: 3 });
  const cells = range(27)
    .filter((cell) => cell !== 13)
    .map((cell) => full.facesOfCell(cell).map((face) => full.verticesOfFace(face)));
  return createMesh({
    cells,
    vertices: range(64).map((vertex) => [...full.vertices.subarray(3 * vertex, 3 * vertex + 3)]),
  });
})();
it.each([
  [{ mesh: { generate: "triangles", n: 2 } }, "mesh: is 2D, but the scheme maxwell needs a 3D mesh"],
  [
    { mesh: cube, boundary: { left: { tangential: [0, 0, 0] } } },
    "has no condition, and maxwell needs tangential on the whole boundary",
  ],
  [{ mesh: cube, boundary: { default: { p: 1 } } }, "boundary.default.p: needs tangential beside it"],
  [
    { mesh: cube, boundary: { default: { tangential: [0, null, 0] } } },
    "boundary.default.tangential[1]: expected a number or a formula",
  ],
  [{ mesh: hollow, exact: [0, 0, 1] }, "lie on separate walls"],
])("refuses faulty problem %#", async (problem, message) => {
  await expect(maxwell.solve(problem)).rejects.toThrow(message);
});
