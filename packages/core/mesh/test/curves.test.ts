import fc from "fast-check";
import { expect, it } from "vitest";
import { generateMesh, Locator, mapMesh, refineMesh } from "../src/index.js";
import { bendFaces, curvedMeasure, ellipse, followChords, followCurves } from "../src/internal.js";

const radiiOn = (mesh, name) =>
  [...mesh.boundaries.find((tag) => tag.name === name).members]
    .flatMap((face) => mesh.verticesOfFace(face))
    .map((vertex) => Math.hypot(...mesh.vertices.subarray(3 * vertex, 3 * vertex + 2)));

it.each([1, 4])("gives the disc and the annulus of %i rings their true areas, and the chords theirs", (n) => {
  const disc = generateMesh("disc", { n });
  expect([disc.cellCount, curvedMeasure(disc)]).toEqual([6 * n * n, expect.closeTo(Math.PI, 13)]);
  expect(followChords(followCurves(disc)).measure).toBeCloseTo(3 * n * Math.sin(Math.PI / (3 * n)), 13);
  expect(curvedMeasure(generateMesh("annulus", { n, innerRadius: 0.4 }))).toBeCloseTo(0.84 * Math.PI, 13);
});

it("bends faces to an open path", () => {
  const height = (x) => Math.sin(Math.PI * x) / 20;
  const mesh = mapMesh(generateMesh("quadrilaterals", { n: 3 }), (x, y) => [x, y + (1 - y) * height(x)]);
  const bent = bendFaces(mesh, mesh.boundaries[2].members, { range: [0, 1], pointAt: (t) => [t, height(t)] });
  expect(curvedMeasure(bent)).toBeCloseTo(1 - 1 / (10 * Math.PI), 12);
});

it("puts the new vertices of a refinement on the curves", () => {
  const mesh = refineMesh(refineMesh(generateMesh("annulus", { n: 1 })));
  expect([...radiiOn(mesh, "inner"), ...radiiOn(mesh, "outer")]).toEqual(
    [0.5, 1].flatMap((radius) => Array(64).fill(expect.closeTo(radius, 13))),
  );
  expect(curvedMeasure(mesh)).toBeCloseTo(0.75 * Math.PI, 13);
});

it("carries the curves through a map, a mirroring one too", () => {
  const mesh = mapMesh(generateMesh("disc", { n: 2 }), (x, y) => [5 - 3 * x, 2 * y]);
  expect(curvedMeasure(mesh)).toBeCloseTo(6 * Math.PI, 12);
  expect(curvedMeasure(bendFaces(mesh, mesh.boundaries[0].members, ellipse([5, 0], [2, 3], Math.PI / 2)))).toBeCloseTo(
    6 * Math.PI,
    12,
  );
});

it("locates just the points within the curves", () => {
  const locator = new Locator(followCurves(generateMesh("annulus", { n: 1 })));
  fc.assert(
    fc.property(fc.double({ min: 0, max: 7, noNaN: true }), (angle) => {
      const isFound = (radius) => locator.cellsAt([radius * Math.cos(angle), radius * Math.sin(angle)]).length > 0;
      expect([0.4999, 0.5, 0.75, 1, 1.0001].map(isFound)).toEqual([false, true, true, true, false]);
    }),
  );
});

it("bounds the arcs only of a mesh that follows them", () => {
  const hexagon = generateMesh("disc", { n: 1 });
  expect(hexagon.bounds[1][1]).toBeCloseTo(Math.sqrt(3) / 2, 14);
  expect(followCurves(hexagon).bounds[1][1]).toBeGreaterThanOrEqual(1);
});
