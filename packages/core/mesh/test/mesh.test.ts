import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extruded, hanging, hangingCube, horseshoe, mixedSolids, tinyEdge } from "../../../../tools/fixtures/meshes.js";
import { connectedPieces, createMesh, generateMesh, Locator, mapMesh, refineMesh, Simplices } from "../src/index.js";
import { generators, splitWarpedFaces, withBoundaries, withRegions } from "../src/internal.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const measureOf = (measures, members) => sum([...members].map((member) => measures[member]));
const boundaryMeasure = (mesh) =>
  measureOf(
    mesh.faceMeasures,
    range(mesh.faceCount).filter((face) => mesh.isBoundary(face)),
  );
const pointAt = (array, index, dimension = 3) => [...array.subarray(3 * index, 3 * index + dimension)];
const warp = (x, y, z) => [
  x + 0.1 * x * (1 - x) * Math.sin(3 * y + 2 * z),
  y + 0.2 * y * (1 - y) * x * (1 + z),
  z + 0.2 * z * (1 - z) * x * y,
];

const unitMeshes = [
  ...Object.keys(generators)
    .filter((name) => name !== "disc" && name !== "annulus")
    .map((name) => [name, generateMesh(name, { n: 3 })]),
  ...Object.entries({
    horseshoe,
    hanging,
    tinyEdge,
    hangingCube,
    mixedSolids,
    "solid horseshoe": extruded(horseshoe, [0, 0.5, 1]),
  }).map(([name, data]) => [name, createMesh(data)]),
];

/** With a gap or an overlap, the measure or the boundary would differ from the unit box's. */
function expectUnitBox(mesh) {
  expect(mesh.measure).toBeCloseTo(1, 12);
  expect(boundaryMeasure(mesh)).toBeCloseTo(2 * mesh.dimension, 12);
  expect(connectedPieces(mesh).count).toBe(1);
}

describe.each(unitMeshes)("%s", (_, mesh) => {
  it("fills the unit box, also when reflected or warped", () => {
    for (const variant of [mesh, mapMesh(mesh, (x, y, z) => [1 - x, y, z]), splitWarpedFaces(mapMesh(mesh, warp))]) {
      expectUnitBox(variant);
      expect(variant.warpedFaces.size).toBe(0);
      // The divergence theorem for x on each cell.
      for (const cell of range(variant.cellCount)) {
        const flows = variant
          .facesOfCell(cell)
          .map(
            (face) =>
              variant.orientation(face, cell) *
              variant.faceMeasures[face] *
              variant.faceNormals[3 * face] *
              variant.faceCentroids[3 * face],
          );
        expect(sum(flows)).toBeCloseTo(variant.cellMeasures[cell], 12);
      }
    }
  });

  it("is cut into positive simplices with each cell's measure and centroid", () => {
    const simplices = new Simplices(mesh);
    for (const cell of range(mesh.cellCount)) {
      const { count, measures, corners, origin, dimension } = simplices.setCell(cell);
      expect(Math.min(...measures.subarray(0, count))).toBeGreaterThan(0);
      expect(measureOf(measures, range(count))).toBeCloseTo(mesh.cellMeasures[cell], 13);
      const moment = sum(
        range(count * (dimension + 1)).map(
          (i) => measures[Math.floor(i / (dimension + 1))] * (origin[1] + corners[3 * i + 1]),
        ),
      );
      expect(moment / (dimension + 1)).toBeCloseTo(mesh.cellMeasures[cell] * mesh.cellCentroids[3 * cell + 1], 13);
    }
  });

  it("refines conformingly, and keeps its tags", () => {
    const tagged = withBoundaries(withRegions(mesh, [["first", (cell) => cell === 0]]), [
      ["inner", (face) => !mesh.isBoundary(face)],
    ]);
    const once = refineMesh(tagged);
    const fine = refineMesh(once);
    expectUnitBox(fine);
    expectUnitBox(splitWarpedFaces(refineMesh(mapMesh(mesh, warp))));
    expect(fine.cellCount).toBeGreaterThanOrEqual(once.cellCount * 2 ** mesh.dimension);
    expect(measureOf(fine.cellMeasures, fine.regions[0].members)).toBeCloseTo(mesh.cellMeasures[0], 12);
    tagged.boundaries.forEach(({ name, members }, i) => {
      expect(fine.boundaries[i].name).toBe(name);
      expect(measureOf(fine.faceMeasures, fine.boundaries[i].members)).toBeCloseTo(
        measureOf(mesh.faceMeasures, members),
        11,
      );
    });
  });

  it.each([
    [1, 0],
    [1e-6, 0],
    [1, 1e6],
  ])("finds its own vertices at scale %d and offset %d", (scale, offset) => {
    const moved = mapMesh(mesh, (x, y, z) => [x + 0.3 * y, y + 0.1 * z, z].map((value) => scale * value + offset));
    const locator = new Locator(moved);
    for (const cell of range(moved.cellCount)) {
      for (const vertex of moved.verticesOfCell(cell))
        expect(locator.cellsAt(pointAt(moved.vertices, vertex))).toContain(cell);
    }
    expect(moved.warpedFaces.size).toBe(0);
    expect(locator.cellsAt([0.15 - 1e-5, 0.5, 0].map((value) => scale * value + offset))).toEqual([]);
  });
});

describe("generators", () => {
  it("take counts by direction and a box, and tag the sides", () => {
    const mesh = generateMesh("hexahedra", {
      n: [1, 2, 3],
      box: [
        [1, 0, 0],
        [-1, 3, 5],
      ],
    });
    expect(mesh.cellCount).toBe(6);
    expect(mesh.measure).toBeCloseTo(30, 12);
    const sides = mesh.boundaries.map(({ tag, name, members }, i) => [
      tag,
      name,
      members.length,
      mesh.faceCentroids[3 * members[0] + (i >> 1)],
    ]);
    expect(sides).toEqual([
      [1, "left", 6, -1],
      [2, "right", 6, 1],
      [3, "bottom", 3, 0],
      [4, "top", 3, 3],
      [5, "back", 2, 0],
      [6, "front", 2, 5],
    ]);
  });

  it.each(Object.keys(generators))("map %s as mapMesh does", (name) => {
    const { cellMeasures, boundaries } = mapMesh(generateMesh(name, { n: 3 }), warp);
    expect(generateMesh(name, { n: 3, map: warp })).toMatchObject({ cellMeasures, boundaries });
  });

  it("cut squares along the chosen diagonal", () => {
    const diagonalOf = (diagonal) => {
      const mesh = generateMesh("triangles", { n: 1, diagonal });
      return mesh
        .verticesOfFace(range(5).find((face) => !mesh.isBoundary(face)))
        .sort()
        .map((vertex) => pointAt(mesh.vertices, vertex, 2));
    };
    expect(diagonalOf(undefined)).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expect(diagonalOf("down")).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  it("give a conforming Voronoi mesh for any seed and size", () => {
    const size = fc.integer({ min: 1, max: 12 });
    const check = (nx, ny, seed) => {
      const mesh = generateMesh("voronoi", { n: [nx, ny], seed });
      expectUnitBox(mesh);
      expect(mesh.cellCount).toBe(nx * ny);
    };
    fc.assert(fc.property(size, size, fc.nat(), check), {
      examples: [
        [1, 1, 0],
        [1, 2, 0],
        [3, 1, 0],
      ],
      numRuns: 200,
    });
  });

  it.each([
    [{ n: 0 }, "whole number"],
    [{ n: [2] }, "list of 2"],
    [{ n: 1e5 }, "limit"],
    [
      {
        n: 1,
        box: [
          [0, 0],
          [0, 1],
        ],
      },
      "differ",
    ],
  ])("refuse %j", (options, message) => expect(() => generateMesh("triangles", options)).toThrow(message));
});

it("locates points in a cell that is not star-shaped", () => {
  for (const data of [horseshoe, extruded(horseshoe)]) {
    const locator = new Locator(createMesh(data));
    expect(
      [
        [0.1, 0.9, 0.5],
        [0.5, 0.5, 0.5],
        [0.5, 0.2, 0.5],
      ].map((point) => locator.cellsAt(point)),
    ).toEqual([[0], [1], [0, 1]]);
  }
});

it("cuts Schönhardt's polyhedron, which has no tetrahedra on its own vertices", () => {
  const ring = (turn, z) =>
    range(3).map((i) => [Math.cos((2 * Math.PI * i) / 3 + turn), Math.sin((2 * Math.PI * i) / 3 + turn), z]);
  const sides = range(3).flatMap((i) => [
    [i, (i + 1) % 3, 3 + ((i + 1) % 3)],
    [i, 3 + ((i + 1) % 3), 3 + i],
  ]);
  const mesh = createMesh({ vertices: [...ring(0, 0), ...ring(0.7, 1)], cells: [[[0, 1, 2], [3, 4, 5], ...sides]] });
  const { count, measures } = new Simplices(mesh).setCell(0);
  expect(Math.min(...measures.subarray(0, count))).toBeGreaterThan(0);
  expect(measureOf(measures, range(count))).toBeCloseTo(mesh.measure, 13);
});

it("keeps the volume when it splits a warped boundary face", () => {
  const mesh = mapMesh(generateMesh("hexahedra", { n: 2 }), (x, y, z) => [x, y, z * (1 + x * y)]);
  expect(mesh.measure).toBeCloseTo(1.25, 14);
  expect(splitWarpedFaces(mesh).measure).toBeCloseTo(1.25, 14);
});

it("leaves a slit open, and counts separate pieces", () => {
  const mesh = createMesh({
    vertices: [
      [0, 0],
      [1, 0],
      [0, 1],
      [0, -1],
      [1, 0],
    ],
    cells: [
      [0, 1, 2],
      [0, 3, 4],
    ],
  });
  expect(mesh.boundaryFaceCount).toBe(6);
  expect(connectedPieces(mesh)).toEqual({ count: 2, ofCell: Int32Array.of(0, 1) });
});

it("reads a hexahedron with repeated corners as the prism that it is", () => {
  const mesh = createMesh({ vertices: mixedSolids.vertices, cells: [[0, 1, 2, 2, 12, 13, 14, 14]] });
  expect([mesh.faceCount, mesh.measure]).toEqual([5, expect.closeTo(0.5, 14)]);
});

describe("a faulty mesh", () => {
  const vertices = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 2],
    [2, 0],
    [0.5, -1],
    [1, 0],
  ];
  it.each([
    [
      [
        [0, 1, 2],
        [0, 1, 4],
      ],
      "cell 1 with a corner at (0, 0) is empty",
    ],
    [[[0, 1, 1]], "is empty"],
    [[[0, 4, 3, 2, 5]], "two of its edges cross"],
    [
      [
        [0, 1, 2],
        [0, 1, 3],
      ],
      "overlaps cell 0",
    ],
    [
      [
        [0, 1, 2],
        [0, 1, 5],
        [0, 1, 3],
      ],
      "cannot be shared by three cells",
    ],
    [[[0, 1, 6, 2]], "has an empty face"],
    [[[0, 1, 9]], "vertex 9, which does not exist"],
    [[], "no cells"],
  ])("is refused: %j", (cells, message) => {
    expect(() => createMesh({ vertices, cells })).toThrow(message);
  });

  it("is refused in 3D", () => {
    const cube = generateMesh("hexahedra", { n: 1 });
    expect(() => mapMesh(cube, (x, y, z) => (x * y * z === 1 ? [0.6, 0.6, -0.3] : [x, y, z]))).toThrow("tangled");
    expect(() =>
      createMesh({
        vertices: mixedSolids.vertices,
        cells: [
          [
            [0, 1, 2],
            [0, 1, 4],
            [1, 2, 4],
          ],
        ],
      }),
    ).toThrow("do not close");
  });

  it("is refused when a map folds it, flattens it or is not finite", () => {
    const mesh = generateMesh("triangles", { n: 4 });
    expect(() => mapMesh(mesh, (x, y) => [Math.abs(x - 0.25), y])).toThrow(
      expect.objectContaining({ name: "MeshError", cell: 0 }),
    );
    expect(() => mapMesh(mesh, (x, y) => [x + y, (x + y) / 3])).toThrow("is empty");
    expect(() => mapMesh(mesh, (x, y) => [1 / x, y])).toThrow("x becomes Infinity at the vertex (0, 0)");
  });
});

it.each([
  ["triangles", { diagonal: "Up" }, "diagonal must be up or down"],
  ["voronoi", { seed: 0.5 }, "seed must be a whole number"],
  [
    "disc",
    {
      box: [
        [0, 0],
        [2, 2],
      ],
    },
    "give a radius",
  ],
])("refuses to generate %s with %j", (name, options, message) => {
  expect(() => generateMesh(name, { n: 2, ...options })).toThrow(message);
});

it("bounds the cells, but no vertex that is in none", () => {
  // prettier-ignore
  const mesh = createMesh({ vertices: [[1, 2], [4, 2], [1, 6], [9, 9]], cells: [[0, 1, 2]] });
  expect([...mesh.bounds, mesh.diagonal]).toEqual([[1, 2], [4, 6], 5]);
});
