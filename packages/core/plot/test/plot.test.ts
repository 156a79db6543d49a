import { createMesh, generateMesh, mapMesh } from "@wgfem/mesh";
import { followCurves } from "@wgfem/mesh/internal";
import { describe, expect, it } from "vitest";
import { extruded, horseshoe } from "../../../../tools/fixtures/meshes.js";
import { plotConvergence, PlotError, plotField, plotMesh } from "../dist/index.js";
import { axisTicks, viewField } from "../dist/internal.js";
import { chainsOf, readSvg } from "./read-svg.js";

/** Fields given as functions of x, y, z and the cell. */
function fieldsOn(mesh, functions) {
  const entries = Object.entries(functions);
  return {
    mesh,
    degree: 2,
    fields: entries.map(([name, at]) => ({ name, components: [at(0, 0, 0, 0)].flat().length })),
    sample: (cell, points) =>
      entries.map(([, at]) => {
        const values = [];
        for (let i = 0; i < points.length; i += 3)
          values.push(...[at(points[i], points[i + 1], points[i + 2], cell)].flat());
        return values;
      }),
  };
}

/** A color stands for a band, which is about a fiftieth of the range. */
const expectNear = (value, expected, band) => expect(Math.abs(value - expected)).toBeLessThan(band);
const square = generateMesh("quadrilaterals", { n: 2 });

describe("a field in 2D", () => {
  const jumping = (x, y, _, cell) => x * x + y + cell;
  const picture = readSvg(plotField(fieldsOn(createMesh(horseshoe), { u: jumping })));

  it("has each cell's polynomial, and the jump, on a cell that is not convex", () => {
    expect(picture.isVector).toBe(true);
    for (const [x, y, cell] of [
      [0.19, 0.9, 0],
      [0.21, 0.9, 1],
      [0.5, 0.19, 0],
      [0.5, 0.21, 1],
      [0.5, 0.6, 1],
      [0.9, 0.5, 0],
    ])
      expectNear(picture.valueAt(x, y), jumping(x, y, 0, cell), 0.03);
    expect(picture.texts).toEqual(expect.arrayContaining(["x", "y", "u"]));
  });

  it("has contours at round values", () => {
    const lines = readSvg(plotField(fieldsOn(square, { u: (x, y) => x * x + y * y }))).lines("contours");
    const levels = lines.flat().map(([x, y]) => (x * x + y * y) / 0.2);
    expect(new Set(levels.map(Math.round))).toEqual(new Set([1, 2, 3, 4, 5, 6, 7, 8, 9]));
    for (const level of levels) expectNear(level, Math.round(level), 0.01);
  });

  it("follows curved edges", () => {
    const disc = readSvg(plotField(fieldsOn(followCurves(generateMesh("disc", { n: 1 })), { u: (x) => x })));
    // The chord at this angle is at the radius 0.866.
    const at = (radius) => disc.valueAt(radius * Math.cos(Math.PI / 6), radius * Math.sin(Math.PI / 6));
    expectNear(at(0.98), 0.98 * Math.cos(Math.PI / 6), 0.03);
    expect(at(1.02)).toBeUndefined();
  });

  it("has streamlines and arrows along a vector", () => {
    const source = fieldsOn(square, { v: (x, y) => [0.5 - y, x - 0.5] });
    const flow = readSvg(plotField(source, { arrows: true, streamlines: true }));
    expect(flow.lines("streamlines").length).toBeGreaterThan(6);
    for (const line of flow.lines("streamlines")) {
      const radii = line.map(([x, y]) => Math.hypot(x - 0.5, y - 0.5));
      expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(0.002);
    }
    const heads = flow.all(".heads").flatMap((path) => path.getAttribute("d").split("M").slice(1));
    expect(heads.length).toBeGreaterThan(200);
    for (const head of heads) {
      const numbers = head.match(/-?[\d.]+/g).map(Number);
      const [tip, left, right] = [0, 2, 4].map((at) => flow.toMesh(numbers.slice(at, at + 2)));
      const [dx, dy] = [0, 1].map((axis) => tip[axis] - (left[axis] + right[axis]) / 2);
      const [x, y] = [tip[0] - dx / 2 - 0.5, tip[1] - dy / 2 - 0.5];
      expect((dy * x - dx * y) / Math.hypot(dx, dy) / Math.hypot(x, y)).toBeGreaterThan(0.9);
    }
    expectNear(readSvg(plotField(source, { field: "v_x" })).valueAt(0.3, 0.11), 0.39, 0.015);
  });

  it("is moved by a displacement, and says by how much", () => {
    const sheared = readSvg(plotField(fieldsOn(square, { s: (x) => x, displacement: (_, y) => [1e-3 * y, 0] })));
    expect(sheared.texts).toContain("deformation drawn 100 times its size");
    expectNear(sheared.valueAt(1.04, 0.9), 0.95, 0.015);
    expect(sheared.valueAt(0.05, 0.9)).toBeUndefined();
  });

  it("does not depend on units or on map coordinates", () => {
    const moved = mapMesh(square, (x, y) => [5e5 + 100 * x, 6e6 + 100 * y]);
    const far = readSvg(plotField(fieldsOn(moved, { u: (x) => 1e-12 * (x - 5e5) })));
    expect(far.texts).toContain("u (×10⁻¹⁰)");
    expectNear(far.valueAt(5e5 + 31, 6e6 + 40), 0.31, 0.015);
  });

  it("is plain if it is a constant with rounding errors", () => {
    const flat = readSvg(plotField(fieldsOn(square, { u: (x, y) => 7 + 1e-14 * Math.sin(1e3 * x * y) })));
    expect([flat.all(".fill path").length, flat.lines("contours").length]).toEqual([1, 0]);
    expect(flat.texts).toContain("u is 7 throughout");
  });

  it("becomes an image, from a bounded number of samples, on a fine mesh", () => {
    const mesh = generateMesh("quadrilaterals", { n: [900, 201] });
    let count = 0;
    const sample = (_, [x, y]) => (count++, [[x + 2 * y]]);
    const svg = plotField({ mesh, degree: 1, fields: [{ name: "u", components: 1 }], sample });
    expect(count).toBeLessThan(mesh.cellCount / 2);
    expect(svg.length).toBeLessThan(2e5);
    const fine = readSvg(svg);
    expect(fine.isVector).toBe(false);
    for (const [x, y] of [
      [0.1, 0.83],
      [0.77, 0.2],
    ])
      expectNear(fine.valueAt(x, y), x + 2 * y, 0.04);
  });
});

describe("a field in 3D", () => {
  const u = (x, y, z, cell) => x + y * y + 2 * z + cell;
  const source = fieldsOn(createMesh(extruded(horseshoe, [0, 0.5, 1])), { u });
  const view = { azimuth: 0, elevation: 0 };

  it.each([
    ["along faces", undefined, () => 0.5, 0],
    [
      "at a slant, through cells that are not convex",
      { normal: [-0.2, 0, 1], point: [0, 0, 0.6] },
      (x) => 0.6 + 0.2 * x,
      2,
    ],
    ["nowhere, with the far side hidden", false, () => 1, 2],
  ])("is cut %s", (_, cut, depth, firstCell) => {
    const picture = readSvg(plotField(source, { cut, view }));
    for (const [x, y, cell] of [
      [0.18, 0.8, 0],
      [0.22, 0.8, 1],
      [0.9, 0.5, 0],
    ])
      expectNear(picture.valueAt(x, y), u(x, y, depth(x), firstCell + cell), 0.06);
  });

  it("hides the edges behind it", () => {
    const cube = createMesh(
      extruded({
        vertices: [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
        ],
        cells: [[0, 1, 2, 3]],
      }),
    );
    const lengthFrom = (direction) =>
      readSvg(plotMesh(cube, { view: direction }))
        .all("path.outline")
        .flatMap(chainsOf)
        .flatMap((chain) => chain.slice(1).map(([x, y], i) => Math.hypot(x - chain[i][0], y - chain[i][1])))
        .reduce((sum, length) => sum + length);
    // Along the diagonal a cube is a hexagon, 440 high. Nine of its twelve edges are seen, each half as long as that.
    expectNear(lengthFrom({ azimuth: 45, elevation: 35.264 }) / 220, 9, 0.1);
  });

  it("gives a viewer the exact value where a ray meets it", () => {
    const { pick } = viewField(source, { cut: { normal: [0, 0, 1], point: [0, 0, 0.7] } });
    const close = (value) => expect.closeTo(value, 6);
    expect(pick([0.013, 0.2, 5], [0, 0, -1])).toEqual({
      cell: 3,
      point: [0.513, 0.7, 0.7].map(close),
      value: close(u(0.513, 0.7, 0.7, 3)),
    });
    expect(pick([0.6, 0, 5], [0, 0, -1])).toBeUndefined();
  });
});

it("colors a mesh by its tags, whose names stay text", () => {
  const name = `<script>"&'\u0001`;
  const svg = plotMesh(
    createMesh({ ...horseshoe, regions: { all: [0, 1], [name]: [1] }, boundaries: { floor: [[0, 1]] } }),
    { title: "</svg>" },
  );
  expect(svg).not.toMatch(/<script|<\/svg>[^]*<\/svg>/);
  const picture = readSvg(svg);
  const swatch = (label) =>
    picture
      .all("text")
      .find(({ textContent }) => textContent === label)
      .previousElementSibling.getAttribute("fill");
  expect([picture.colorAt(0.1, 0.5), picture.colorAt(0.5, 0.5)]).toEqual([swatch("all"), swatch(`<script>"&'\ufffd`)]);
  expect(swatch("all")).not.toBe(picture.colorAt(0.5, 0.5));
  expect(picture.all("path.boundary").map((path) => path.getAttribute("stroke"))).toEqual([swatch("floor")]);
  expect(picture.lines("boundary")).toEqual([
    [
      [0, 0],
      [1, 0],
    ].map((point) => point.map((value) => expect.closeTo(value, 3))),
  ]);
});

it("draws convergence with its slopes, and leaves out zeros", async () => {
  const points = (order) => [0.4, 0.2, 0.1].map((h) => [h, h ** order]);
  const svg = await plotConvergence([
    { name: "a<b", points: points(3) },
    { name: "rough", points: [...points(0.6), [0.05, 0]] },
    { name: "exact", points: [[0.1, 0]] },
  ]);
  const texts = Array.from(svg.matchAll(/>([^<\n]+)<\/text>/g), ([, text]) => text);
  expect(texts.filter((text) => /slope|^\d$/.test(text))).toEqual(["3", "a&#60;b, slope 3.00", "rough, slope 0.60"]);
  expect(svg).not.toMatch(/NaN|Infinity|<style/);
  await expect(plotConvergence([{ name: "exact", points: [[0.1, 0]] }])).rejects.toThrow(PlotError);
});

it.each([
  [0, 1, ["0.0", "0.5", "1.0"], ""],
  [-3e-9, 2e-9, ["−2", "0", "2"], " (×10⁻⁹)"],
  [1e6, 1e6 + 1, ["1000000.0", "1000000.5", "1000001.0"], ""],
])("labels the ticks from %d to %d", (low, high, labels, suffix) => {
  expect(axisTicks(low, high, 2)).toMatchObject({ ticks: labels.map((label) => ({ label })), suffix });
});

it.each([
  [square, { field: "w" }, 'there is no field "w"; there are u, v, v_x, v_y'],
  [square, { arrows: "u" }, "u is not a vector"],
  [square, { deform: { field: "u" } }, "u is not a vector"],
  [square, { range: [1, 1] }, "the lower first"],
  [square, { cut: { normal: [1, 0, 0] } }, "only a 3D mesh"],
  [generateMesh("hexahedra", { n: 1 }), { cut: { normal: [0, 0, 0] } }, "not zero"],
  [generateMesh("hexahedra", { n: 1 }), { cut: { normal: [1, 0, 0], point: [-1, 0, 0] } }, "leaves nothing"],
])("refuses what cannot be drawn (%#)", (mesh, options, message) => {
  expect(() => plotField({ ...fieldsOn(mesh, { u: (x) => x, v: (x, y) => [x, y] }) }, options)).toThrow(message);
});

it("refuses values that are not finite", () => {
  expect(() => plotField(fieldsOn(square, { u: (x) => Math.sqrt(x - 0.5) }))).toThrow("u is not finite");
});

it("numbers the components of a field that is no vector or matrix", () => {
  const source = fieldsOn(generateMesh("triangles", { n: 1 }), { voigt: (x, y) => [0, 0, 0, 0, 0, x + 2 * y] });
  expect(viewField(source, { field: "voigt_5" }).range).toEqual([0, 3]);
});
