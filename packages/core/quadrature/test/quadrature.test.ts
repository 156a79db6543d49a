import { createMesh, generateMesh, Simplices } from "@wgfem/mesh";
import { expect, it } from "vitest";
import { extruded, horseshoe } from "../../../../tools/fixtures/meshes.js";
import { Quadrature, simplexRule } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const compositions = (total, length) =>
  length === 1
    ? [[total]]
    : range(total + 1).flatMap((first) => compositions(total - first, length - 1).map((rest) => [first, ...rest]));

it.each([1, 2, 3])("integrates every monomial up to degree 20 on the simplex of dimension %i", (dimension) => {
  for (const degree of range(21)) {
    const { weights, barycentric } = simplexRule(dimension, degree);
    expect(Math.min(...weights, ...barycentric)).toBeGreaterThan(0);
    // The products of barycentric coordinates of one degree span all polynomials up to it.
    const errors = compositions(degree, dimension + 1).map((powers) => {
      const exact = powers.reduce(
        (mean, power) => mean * factorial(power),
        factorial(dimension) / factorial(degree + dimension),
      );
      const mean = weights.reduce(
        (sum, weight, i) =>
          sum + powers.reduce((term, power, j) => term * barycentric[i * powers.length + j] ** power, weight),
        0,
      );
      return Math.abs(mean / exact - 1);
    });
    expect(Math.max(...errors), `degree ${degree}`).toBeLessThan(1e-13);
  }
});

function meanOf(simplices, degree, f) {
  const { count, origin, offsets, weights } = new Quadrature().cover(simplices, degree);
  return range(count).reduce(
    (sum, i) => sum + weights[i] * f(...range(3).map((axis) => origin[axis] + offsets[3 * i + axis])),
    0,
  );
}

it.each([horseshoe, extruded(horseshoe)])(
  "stays inside a cell that is not star-shaped, and is exact there (%#)",
  (data) => {
    const cell = new Simplices(createMesh(data)).setCell(0);
    const moment = (power, low, high) => (high ** (power + 1) - low ** (power + 1)) / (power + 1);
    const exact = moment(9, 0, 1) * moment(7, 0, 1) - moment(9, 0.2, 0.8) * moment(7, 0.2, 1);
    expect(0.52 * meanOf(cell, 16, (x, y) => x ** 9 * y ** 7)).toBeCloseTo(exact, 14);
    expect(meanOf(cell, 16, (x, y) => Number(x > 0.2 && x < 0.8 && y > 0.2))).toBe(0);
  },
);

it.each(["hexagons", "prisms"])("obeys the divergence theorem on %s", (name) => {
  const mesh = generateMesh(name, { n: 3 });
  const simplices = new Simplices(mesh);
  for (const cell of range(mesh.cellCount)) {
    const inside = mesh.cellMeasures[cell] * meanOf(simplices.setCell(cell), 5, (x, y, z) => 5 * (x + z) * y ** 4);
    const flows = mesh
      .facesOfCell(cell)
      .map(
        (face) =>
          mesh.orientation(face, cell) *
          mesh.faceMeasures[face] *
          mesh.faceNormals[3 * face + 1] *
          meanOf(simplices.setFace(face), 6, (x, y, z) => (x + z) * y ** 5),
      );
    expect(flows.reduce((sum, flow) => sum + flow)).toBeCloseTo(inside, 14);
  }
});

it("names a dimension that has no rules", () => {
  expect(() => simplexRule(4, 2)).toThrow("no rule in dimension 4");
});
