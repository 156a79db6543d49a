// The scheme as its paper states it. The reference values come from an independent implementation.
import { interior, weakGradient } from "@wgfem/weak-operators";
import { expect, it } from "vitest";
import { apply, deviation, distance, faceValues, projectionErrors, squared } from "../../../../tools/fixtures/norms.js";
import { elliptic } from "../src/index.js";

function paperNorms(solution) {
  return projectionErrors(solution, ({ local, e, norm, energy }) => {
    const u = local.unknown("u");
    const { mesh, cell } = local.element;
    const edges = mesh.facesOfCell(cell).map((face, side) => {
      const coefficients = e.slice(u.faceColumn(side, 0), u.faceColumn(side, 1));
      return mesh.orientation(face, cell) > 0 ? mesh.faceMeasures[face] ** 2 * squared(coefficients) : 0;
    });
    return [energy(), norm(weakGradient(u, local.degree - 1)), norm(interior(u)), edges.reduce((a, b) => a + b)];
  });
}

const u = "sin(pi*x)*cos(pi*y)";
const laplace = { source: `2*pi^2*${u}` };
const tensor = {
  diffusion: [
    ["x^2 + y^2 + 1", "x*y"],
    ["x*y", "x^2 + y^2 + 1"],
  ],
  source: `2*pi^2*(x^2 + y^2 + 1)*${u} - 3*pi*x*cos(pi*x)*cos(pi*y) + 3*pi*y*sin(pi*x)*sin(pi*y) + 2*pi^2*x*y*cos(pi*x)*sin(pi*y)`,
};
const triangles = { generate: "triangles", diagonal: "down" };
const TABLES = {
  "7.1": [1, triangles, tensor],
  "7.2": [1, triangles, laplace],
  "7.3": [2, triangles, laplace],
  "7.5": [2, { generate: "quadrilaterals" }, laplace],
};

it.each([
  ["7.1", 8, [1.0003, 1.3378e-1, 5.8506e-2, 8.6138e-3]],
  ["7.1", 16, [5.0014e-1, 6.7823e-2, 1.4612e-2, 2.1829e-3]],
  ["7.2", 8, [5.1908e-1, 1.4292e-1, 3.1297e-2, 9.8992e-3]],
  ["7.2", 16, [2.5932e-1, 7.2384e-2, 7.8089e-3, 2.5113e-3]],
  ["7.3", 8, [4.8987e-2, 8.349e-3, 2.0958e-3, 2.9445e-4]],
  ["7.3", 16, [1.2289e-2, 2.1243e-3, 2.6223e-4, 3.6643e-5]],
  ["7.5", 8, [8.1854e-2, 1.568e-2, 3.1653e-3, 3.6239e-3]],
  ["7.5", 16, [2.1028e-2, 2.8677e-3, 3.6683e-4, 5.4826e-4]],
])("gives the energy, weak gradient, L² and edge errors of problem %s at n = %i", async (table, n, expected) => {
  const [degree, mesh, coefficients] = TABLES[table];
  const solution = await elliptic.solve({ degree, mesh: { ...mesh, n }, coefficients, exact: u, stabilizer: "paper" });
  expect(deviation(paperNorms(solution), expected)).toBeLessThan(1e-4);
});

it.each([1, 2, 3])("gives Q_h u for a polynomial of degree %i", async (degree) => {
  const solution = await elliptic.solve({
    degree,
    mesh: { generate: "hexagons", n: 4 },
    exact: `(x - y/2)^${degree}`,
    stabilizer: "paper",
  });
  expect(Math.max(...paperNorms(solution))).toBeLessThan(1e-11);
});

it("has a flux polynomial on each face that balances the source and is opposite across the face", async () => {
  const solution = await elliptic.solve({
    degree: 3,
    mesh: { generate: "voronoi", n: 4 },
    coefficients: { diffusion: tensor.diffusion, source: "1 + x" },
    boundary: { default: { dirichlet: u } },
    stabilizer: "paper",
  });
  const { mesh } = solution;
  const sums = Array.from({ length: mesh.faceCount }, () => [0, 0, 0]);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const { local, values, material } = solution.inspect(cell);
    const { element } = local;
    const x = values.toArrays().flat();
    const inflow = local.times(material.coefficients.diffusion, weakGradient(local.unknown("u"), 2));
    // q·n = −ℚ(a∇_w u)·n + (Q_b u₀ − u_b)/h
    const outflows = mesh.facesOfCell(cell).map((face, side) => {
      const trace = (coefficients, degree) => apply(element.trace(side, 2, degree), coefficients);
      const [qx, qy] = [0, 1].map((axis) => trace(apply(inflow.component(axis), x), 2));
      const inside = trace([...solution.cellCoefficients("u", cell)], 3);
      const flux = solution
        .faceCoefficients("u", face)
        .map(
          (value, i) =>
            (inside[i] - value) / element.diameter - qx[i] * element.normal(side, 0) - qy[i] * element.normal(side, 1),
        );
      flux.forEach((value, i) => (sums[face][i] += value));
      return flux[0] * mesh.faceMeasures[face];
    });
    expect(outflows.reduce((a, b) => a + b)).toBeCloseTo(
      mesh.cellMeasures[cell] * (1 + mesh.cellCentroids[3 * cell]),
      12,
    );
    mesh
      .facesOfCell(cell)
      .forEach((face, side) => expect(solution.face(face, cell).outflow).toBeCloseTo(outflows[side], 12));
  }
  expect(
    Math.max(
      ...sums
        .filter((_, face) => !mesh.isBoundary(face))
        .flat()
        .map(Math.abs),
    ),
  ).toBeLessThan(1e-10);
});

it.each(["triangles", "tetrahedra"])(
  "has face values that do not depend on the stabilizer at degree 1 on %s",
  async (generate) => {
    const [a, b] = await Promise.all(
      ["paper", { factor: 100, length: "face" }].map((stabilizer) =>
        elliptic.solve({ degree: 1, mesh: { generate, n: 4 }, exact: u, stabilizer }),
      ),
    );
    expect(distance(faceValues(a), faceValues(b))).toBeLessThan(1e-12);
    expect(a.errors.u.l2).toBeGreaterThan(2 * b.errors.u.l2);
  },
);

it("gives the same solution from the condensed and the full system", async () => {
  const problem = {
    degree: 3,
    mesh: { generate: "chevrons", n: 4 },
    coefficients: { ...tensor, reaction: 2 },
    exact: u,
  };
  const [condensed, full] = await Promise.all(
    [true, false].map((condense) => elliptic.solve({ ...problem, options: { condense } })),
  );
  expect(full.unknowns - condensed.unknowns).toBe(16 * 10);
  expect(distance(faceValues(condensed), faceValues(full))).toBeLessThan(1e-12);
  expect(distance([...condensed.cellCoefficients("u", 5)], full.cellCoefficients("u", 5))).toBeLessThan(1e-12);
});

it("takes the stabilizer's length from the faces, or as a number", async () => {
  const errorWith = async (stabilizer) =>
    (await elliptic.solve({ mesh: { generate: "quadrilaterals", n: 4 }, exact: u, stabilizer })).errors.u.l2;
  // On these squares k·|∂T|/|T| = 32, and the side is 1/4.
  const errors = await Promise.all([0.125, { length: "face" }, { length: 0.25 }, { factor: "sqrt(2)" }].map(errorWith));
  expect(
    deviation(
      errors,
      errors.map(() => errors[0]),
    ),
  ).toBeLessThan(1e-10);
});
