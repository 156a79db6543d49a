import { createMesh, generateMesh, mapMesh } from "@wgfem/mesh";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extruded, horseshoe, mixedSolids, tinyEdge } from "../../../../tools/fixtures/meshes.js";
import {
  gradient,
  interior,
  project,
  projectedJump,
  projectWeakly,
  weakCurl,
  weakDivergence,
  weakGradient,
  weakHessian,
  weakStrain,
} from "../src/index.js";
import { Element, LocalSpace } from "../src/internal.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const distance = (a, b) =>
  a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), a.length === b.length ? 0 : Infinity);
const sampler =
  (f) =>
  ({ count, points }) =>
    range(count).flatMap((i) => f(...points.subarray(3 * i, 3 * i + 3)));
const flat = (matrix) => matrix.toArrays().flat();
const apply = (operator, column) =>
  operator.matrix.toArrays().map((row) => row.reduce((sum, entry, j) => sum + entry * column[j], 0));

function spaceOn(mesh, unknowns, options?) {
  const space = new LocalSpace(new Element(mesh, options), unknowns);
  space.select(0);
  return space;
}

const slant = (mesh) => mapMesh(mesh, (x, y, z) => [x - 1e-4 * y, x + 1e-4 * y + 0.3 * z, z]);
const cells = Object.entries({
  triangle: generateMesh("triangles", { n: 1 }),
  "polygon that is not star-shaped": createMesh(horseshoe),
  "polygon with a tiny edge": createMesh(tinyEdge),
  tetrahedron: generateMesh("tetrahedra", { n: 1 }),
  hexahedron: createMesh(mixedSolids),
});
const awkwardCells = Object.entries({
  "thin, slanted triangle": slant(generateMesh("triangles", { n: 1 })),
  "thin, slanted hexagon": slant(generateMesh("hexagons", { n: 3 })),
  "thin, slanted prism": slant(generateMesh("prisms", { n: 2 })),
  "polyhedron that is not star-shaped": createMesh(extruded(horseshoe)),
});

it.each([...cells, ...awkwardCells])("has an orthonormal basis of degree 8 on a %s", (_, mesh) => {
  const { basis } = spaceOn(mesh, {}).element;
  const low = flat(basis.valuesAt(mesh.vertices, 2));
  const samples = basis.samples(17, 8);
  const size = basis.size(8);
  const gram = flat(project(samples, flat(samples.values), size));
  expect(
    distance(
      gram,
      range(size * size).map((i) => Number(i % (size + 1) === 0)),
    ),
  ).toBeLessThan(1e-9);
  // Raising the degree leaves the earlier functions as they were.
  expect(distance(flat(basis.valuesAt(mesh.vertices, 2)), low)).toBeLessThan(1e-8);
});

describe.each(cells)("on a %s", (_, mesh) => {
  const d = mesh.dimension;
  const axes = range(d);
  // vᵢ = s^(9 − i) with s = (1 + a · x)/2, so that no projection of degree 8 is exact.
  const a = [0.9, -1.3, 0.6];
  const s = (x, y, z) => (1 + a[0] * x + a[1] * y + a[2] * z) / 2;
  const v = (...x) => axes.map((i) => s(...x) ** (9 - i));
  const dv = (i, j, x) => ((9 - i) * s(...x) ** (8 - i) * a[j]) / 2;

  /** A weak derivative of Q_h v is the projection of the derivative of v. */
  function expectCommutes(operator, column, derivative) {
    const samples = operator.space.element.basis.samples(18, operator.degree);
    const expected = flat(project(samples, sampler((...x) => derivative(x))(samples), operator.components));
    expect(distance(apply(operator, column), expected)).toBeLessThan(1e-8);
  }

  it.each([1, 2, 5, 8])("the weak derivatives commute with projection at degree %i", (k) => {
    const curl = (x) =>
      (d === 2
        ? [[0, 1]]
        : [
            [1, 2],
            [2, 0],
            [0, 1],
          ]
      ).map(([i, j]) => dv(j, i, x) - dv(i, j, x));
    const divergence = (x) => [axes.reduce((sum, i) => sum + dv(i, i, x), 0)];
    for (const [faceComponents, operator, derivative] of [
      ["cartesian", weakGradient, (x) => axes.flatMap((i) => axes.map((j) => dv(i, j, x)))],
      ["cartesian", weakStrain, (x) => axes.flatMap((i) => axes.map((j) => (dv(i, j, x) + dv(j, i, x)) / 2))],
      ["normal", weakDivergence, divergence],
      ["tangential", weakCurl, curl],
    ]) {
      const space = spaceOn(mesh, {
        other: { cell: 0, face: 0 },
        v: { shape: "vector", cell: k, face: k - 1, faceComponents },
      });
      const column = flat(projectWeakly(space.unknown("v"), 17, sampler(v)));
      expectCommutes(operator(space.unknown("v"), k - 1), column, derivative);
    }
  });

  it.each([
    [2, 0],
    [2, 1],
    [4, 3],
  ])("the weak Hessian commutes with projection at degrees %i and %i", (k, degree) => {
    const [u, slope] = spaceOn(mesh, { u: { cell: k, face: k }, slope: { shape: "vector", face: k - 1 } }).unknowns;
    const slopes = flat(
      projectWeakly(
        slope,
        13,
        sampler((...x) => axes.map((j) => dv(0, j, x))),
      ),
    );
    const column = flat(
      projectWeakly(
        u,
        13,
        sampler((...x) => v(...x)[0]),
      ),
    ).map((value, i) => value + slopes[i]);
    expectCommutes(weakHessian(u, slope, degree), column, (x) =>
      axes.flatMap((i) => axes.map((j) => 18 * s(...x) ** 7 * a[i] * a[j])),
    );
  });

  it("a polynomial has no jump, and its weak gradient of any higher degree is its gradient", () => {
    const [u] = spaceOn(mesh, { u: { cell: 3, face: 3 } }).unknowns;
    const column = flat(
      projectWeakly(
        u,
        6,
        sampler((...x) => s(...x) ** 3),
      ),
    );
    const slope = (x) => axes.map((j) => 1.5 * s(...x) ** 2 * a[j]);
    expect(Math.max(...apply(projectedJump(u), column).map(Math.abs))).toBeLessThan(1e-13);
    expectCommutes(gradient(interior(u)), column, slope);
    expectCommutes(weakGradient(u, 6), column, slope);
  });
});

it("gives the same on simplices with the reference tables as without", () => {
  const f = (x, y, z) => (0.5 + x - y + z) ** 5;
  const check = (d, k, shifts, order) => {
    const corners = range(d + 1).map((corner) =>
      range(d).map((axis) => Number(corner === axis + 1) + shifts[3 * corner + axis] / 100),
    );
    const mesh = createMesh({ vertices: order.filter((i) => i <= d).map((i) => corners[i]), cells: [range(d + 1)] });
    const [fast, general] = [true, false].map((referenceTables) => {
      const [u] = spaceOn(mesh, { u: { cell: k, face: k - 1 } }, { referenceTables }).unknowns;
      const column = flat(projectWeakly(u, 10, sampler(f)));
      // The bases differ, but these norms do not depend on them.
      return [interior(u), weakGradient(u, k), projectedJump(u)].map((operator) =>
        Math.hypot(...apply(operator, column)),
      );
    });
    expect(distance(fast, general)).toBeLessThan(1e-10);
  };
  const shifts = fc.array(fc.integer({ min: -12, max: 12 }), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(
      fc.constantFrom(2, 3),
      fc.integer({ min: 1, max: 5 }),
      shifts,
      fc.shuffledSubarray(range(4), { minLength: 4 }),
      check,
    ),
  );
});

it("takes no more of its workspace from cell to cell", () => {
  const space = spaceOn(generateMesh("hexahedra", { n: 2 }), { u: { cell: 2, face: 1 } });
  const marks = range(8).map((cell) => {
    space.select(cell);
    weakGradient(space.unknowns[0], 1);
    return space.element.workspace.mark();
  });
  expect(new Set(marks).size).toBe(1);
});
