import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { contentsOf, shuffled } from "../../../../tools/fixtures/mesh-files.js";
import { extruded, hanging, hangingCube } from "../../../../tools/fixtures/meshes.js";
import { createMesh, generateMesh, mapMesh, refineMesh } from "../src/index.js";
import { MeshBuilder, splitWarpedFaces, touchingFaces, weldMesh } from "../src/internal.js";

/** Each cell gets its own vertices, which `move` may change. */
function exploded({ vertices, cells }, move = (point) => point) {
  const copies = [];
  const copy = (cell) => {
    const own = new Map(
      [...new Set(cell.flat())].map((vertex) => [vertex, copies.push(move(vertices[vertex], copies.length)) - 1]),
    );
    return cell.map((item) => (Array.isArray(item) ? item.map((vertex) => own.get(vertex)) : own.get(item)));
  };
  return { cells: cells.map(copy), vertices: copies };
}

const dataOf = (name, n = 2) => {
  const { vertices, cells } = shuffled(generateMesh(name, { n }), 1);
  return { vertices, cells };
};

describe.each([
  ["voronoi", dataOf("voronoi", 3), "pieces"],
  ["tetrahedra", dataOf("tetrahedra"), "pieces"],
  ["hanging nodes", hanging, "gap along hanging nodes"],
  ["hanging nodes in 3D", hangingCube, "gap along hanging nodes"],
  ["extruded hanging nodes", extruded(hanging), "gap along hanging nodes"],
])("cells with their own vertices: %s", (_, data, warning) => {
  it.each([
    [1, 0],
    [1e-6, 0],
    [10, 1e6],
  ])("stay apart with a warning, until they are welded (scale %d, offset %d)", (scale, offset) => {
    const place = (point, i = 0) => point.map((x) => offset + scale * (x + 1e-11 * (i % 3)));
    const whole = createMesh({ ...data, vertices: data.vertices.map((point) => place(point)) });
    const cellArrays = { k: data.cells.map((_, cell) => cell) };
    const apart = createMesh({ ...exploded(data, place), regions: { first: [0] }, cellArrays });
    expect(apart.boundaryFaceCount).toBe(apart.faceCount);
    expect(apart.warnings.join()).toMatch(new RegExp(`${warning}.*mesh.weld`));
    const welded = weldMesh(apart);
    expect(welded).toMatchObject({
      faceCount: whole.faceCount,
      boundaryFaceCount: whole.boundaryFaceCount,
      warnings: [],
    });
    expect([[...welded.regions[0].members], [...welded.cellArrays.get("k").values]]).toEqual([[0], cellArrays.k]);
  });
});

it("takes a slit as meant, and so pieces that do not touch", () => {
  // prettier-ignore
  const vertices = [[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1], [1, 0], [5, 0], [6, 0], [5, 1]];
  const cells = [
    [0, 1, 2],
    [0, 2, 3],
    [0, 3, 4],
    [0, 4, 5],
    [6, 7, 8],
  ];
  const mesh = createMesh({ vertices, cells, boundaries: { lip: [[0, 5]] } });
  expect([mesh.warnings, mesh.boundaryFaceCount, touchingFaces(mesh).length]).toEqual([[], 9, 2]);
  const welded = weldMesh(mesh);
  expect([welded.boundaryFaceCount, welded.isBoundary(welded.boundaries[0].members[0])]).toEqual([7, false]);
});

it("welds over a given distance, and refuses one that collapses a cell", () => {
  const mesh = createMesh(
    exploded(dataOf("triangles"), (point, i) => point.map((x, axis) => x + 1e-3 * Math.sin(i * i + axis))),
  );
  expect(weldMesh(mesh).vertexCount).toBeGreaterThan(20);
  expect(weldMesh(mesh, 0.01)).toMatchObject({ vertexCount: 9, faceCount: 16 });
  expect(() => weldMesh(mesh, 0.6)).toThrow("is empty");
});

it.each(["chevrons", "hexahedra"])("carries cell arrays through a map, a refinement and a split of %s", (name) => {
  const data = dataOf(name);
  const mesh = createMesh({
    ...data,
    regions: { odd: [1] },
    cellArrays: { k: data.cells.flatMap((_, cell) => [cell, -cell]) },
  });
  const changed = splitWarpedFaces(refineMesh(mapMesh(mesh, (x, y, z) => [-x, y, z * (1 + x * y)])));
  const { values } = changed.cellArrays.get("k");
  const cells = Array.from({ length: changed.cellCount }, (_, cell) => cell);
  expect(cells.filter((cell) => values[2 * cell] === 1 && values[2 * cell + 1] === -1)).toEqual([
    ...changed.regions[0].members,
  ]);
});

describe("tetrahedra that are added at once", () => {
  const build = ({ vertices, cells, boundaries = {} }, atOnce) => {
    const builder = new MeshBuilder(3);
    for (const point of vertices) builder.addVertex(...point);
    if (atOnce) builder.addTetrahedra(Int32Array.from(cells.slice(0, atOnce).flat()));
    for (const cell of cells.slice(atOnce)) builder.addSolid("tetrahedron", cell);
    Object.values(boundaries).forEach((faces, tag) =>
      faces.forEach((face) => expect(builder.tagFace(face, tag)).toBe(true)),
    );
    return builder.build();
  };

  it("give the mesh that they give one by one", () => {
    const check = (seed, atOnce) => {
      const data = shuffled(generateMesh("tetrahedra", { n: 2 }), seed);
      data.boundaries.any = data.cells.slice(0, 9).map((cell) => cell.slice(1));
      const [fast, general] = [build(data, atOnce), build(data, 0)];
      expect(contentsOf(fast)).toEqual(contentsOf(general));
      expect([...fast.cellMeasures]).toEqual(Array.from(general.cellMeasures, (volume) => expect.closeTo(volume, 15)));
      for (let face = 0; face < fast.faceCount; face++) {
        const along = (axis) =>
          fast.faceNormals[3 * face + axis] *
          (fast.faceCentroids[3 * face + axis] - fast.cellCentroids[3 * fast.faceCells[2 * face] + axis]);
        expect(along(0) + along(1) + along(2)).toBeGreaterThan(0);
      }
    };
    fc.assert(fc.property(fc.nat(), fc.constantFrom(20, 48), check), { numRuns: 8 });
  });

  it.each([
    [[0, 1, 2, 5], "shared by three cells"],
    [[0, 1, 3, 5], "overlaps cell 0"],
    [[0, 1, 5, 5], "is empty"],
    [[0, 1, 5, 6], "has the vertex 6, which does not exist"],
  ])("are refused in the same words: %j", (last, message) => {
    const vertices = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, -1],
      [1, 1, 1],
    ];
    expect(() => build({ vertices, cells: [[0, 1, 2, 3], [0, 1, 2, 4], last] }, 3)).toThrow(message);
  });
});
