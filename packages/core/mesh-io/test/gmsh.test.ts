import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { curvedMeasure } from "@wgfem/mesh";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { need, publicMeshes, scratchFolder } from "../../../../tools/fixtures/outside.js";
import { MeshFileError, parseMesh } from "../src/index.js";
import { readMesh } from "../src/node.js";

const total = (measures, members) => [...members].reduce((sum, member) => sum + measures[member], 0);
const groupsOf = (tags, measures) =>
  tags.map(({ tag, name, members }) => [tag, name, Number(total(measures, members).toFixed(9))]);

/** A square and a clockwise triangle, with gapped numbers, an unused node, and the square in two groups. */
const HOUSE = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 7 "façade side"
2 1 "room"
$EndPhysicalNames
$Nodes
6
10 0 0 5
20 1 0 5
30 1 1.0e0 5
40 0 1 5
9000000000 0.5 1.5 5
60 9 9 9
$EndNodes
$Elements
4
1 1 2 7 1 20 30
2 3 2 1 1 10 20 30 40
3 3 2 2 1 10 20 30 40
4 2 2 2 2 40 9000000000 30
$EndElements
`;

it.each([
  ["plain", HOUSE],
  ["with a byte order mark and CRLF", `\ufeff${HOUSE.replaceAll("\n", "\r\n")}`],
  ["in Latin-1", Buffer.from(HOUSE, "latin1")],
])("reads a file written by hand: %s", (_, contents) => {
  const mesh = parseMesh(contents);
  expect(mesh).toMatchObject({ dimension: 2, cellCount: 2, faceCount: 6, vertexCount: 5, measure: 1.25, warnings: [] });
  expect(groupsOf(mesh.regions, mesh.cellMeasures)).toEqual([
    [1, "room", 1],
    [2, null, 1.25],
  ]);
  expect(groupsOf(mesh.boundaries, mesh.faceMeasures)).toEqual([[7, "façade side", 1]]);
});

it("warns of tagged elements that are no faces", () => {
  expect(parseMesh(HOUSE.replace("7 1 20 30", "7 1 10 30")).warnings).toEqual([expect.stringContaining("group 7")]);
});

it.each([
  [HOUSE.slice(0, HOUSE.indexOf("40 0 1") + 4), "house.msh:14: the file is cut off"],
  [HOUSE.slice(0, HOUSE.indexOf("$Elements")), "house.msh:17: the file is cut off"],
  [HOUSE.replace("1.0e0", "1,0"), `house.msh:13: expected a node's coordinate, but found "1,0"`],
  [HOUSE.replace("1.0e0", "nan"), 'found "nan"'],
  [HOUSE.replace("7 1 20 30", "7 1 20 31"), "house.msh:20: element 1 has the node 31"],
  [
    HOUSE.replace("0.5 1.5", "0.5 0.5"),
    "house.msh:23: cell 1 (element 4 of the file) with a corner at (1, 1) overlaps cell 0",
  ],
  [HOUSE.replace("0.5 1.5", "0.5 1"), "house.msh:23: cell 1 (element 4 of the file) with a corner at (0, 1) is empty"],
  [HOUSE.replace("1.5 5", "1.5 6"), "not planar"],
  [HOUSE.replace("2.2 0", "3 0"), "format 3 cannot be read"],
  [HOUSE.replace(/4\n(1 1 2.*\n)[^$]*/, "1\n$1"), "no 2D or 3D cells"],
  ["Point(1) = {0, 0, 0};", "not a Gmsh mesh"],
  ["", "the file is empty"],
])("refuses faulty file %#", (contents, message) => {
  expect(() => parseMesh(contents, "house.msh")).toThrow(message);
});

it("names a file that is missing", async () => {
  await expect(readMesh("missing.msh")).rejects.toThrow("missing.msh: there is no such file");
});

it("gives the published facts of the public meshes", async (context) => {
  need(context, "the public meshes in ../shared");
  const entries = JSON.parse(readFileSync(join(publicMeshes, "index.json"), "utf8")).meshes.filter(
    ({ format }) => format === "gmsh",
  );
  expect(entries).toHaveLength(11);
  for (const { file, dimension, expected } of entries) {
    const mesh = await readMesh(join(publicMeshes, file));
    const close = (value) => expect.closeTo(value, 10);
    expect(mesh, file).toMatchObject({
      dimension,
      cellCount: expected.cells,
      faceCount: expected.facets,
      boundaryFaceCount: expected.boundaryFacets,
      vertexCount: expected.cornerVertices,
      measure: close(expected.measure),
      warnings: [],
    });
    const facts = (tags, measures) =>
      tags.map(({ tag, name, members }) => [tag, name, members.length, total(measures, members)]);
    const published = (groups) =>
      groups.map(({ tag, name, cells, facets, measure }) => [tag, name, cells ?? facets, close(measure)]);
    expect(facts(mesh.regions, mesh.cellMeasures), file).toEqual(published(expected.regions));
    expect(facts(mesh.boundaries, mesh.faceMeasures), file).toEqual(published(expected.boundaries));
  }
});

describe("a solid of all four kinds of cell, saved by Gmsh", () => {
  // Hexahedra and prisms side by side, under a layer of tetrahedra that pyramids join to them.
  const GEOMETRY = `
    Point(1) = {0, 0, 0, 0.6};
    Extrude {1, 0, 0} { Point{1}; }
    a[] = Extrude {0, 1, 0} { Curve{1}; Layers{2}; Recombine; };
    b[] = Extrude {0, 1, 0} { Curve{a[0]}; };
    lower[] = Extrude {0, 0, 1} { Surface{a[1], b[1]}; Layers{2}; Recombine; };
    upper[] = Extrude {0, 0, 1} { Surface{lower[0]}; };
    Physical Volume("all", 1) = {lower[1], lower[7], upper[1]};
    Physical Volume(2) = {upper[1]};
    Physical Surface("floor", 1) = {a[1], -b[1]};
    Physical Surface("inner wall", 5) = {lower[0]};
  `;

  function save(flags) {
    const folder = scratchFolder();
    writeFileSync(join(folder, "solid.geo"), GEOMETRY);
    execFileSync("gmsh", ["-3", "solid.geo", "-o", "solid.msh", ...flags], { cwd: folder, stdio: "pipe" });
    return readFileSync(join(folder, "solid.msh"));
  }

  const formats = ["msh22", "msh22 -bin", "msh41", "msh41 -bin"];
  const extras = [
    "",
    " -order 2",
    " -order 3",
    " -order 2 -setnumber Mesh.SecondOrderIncomplete 1",
    " -save_parametric",
    " -part 3",
  ];
  it.for(formats.flatMap((format) => extras.map((extra) => format + extra)))("reads -format %s", (flags, context) => {
    need(context, "gmsh");
    const mesh = parseMesh(save(["-format", ...flags.split(" ")]));
    const kinds = new Set(Array.from({ length: mesh.cellCount }, (_, cell) => mesh.verticesOfCell(cell).length));
    expect([...kinds].sort()).toEqual([4, 5, 6, 8]);
    expect(groupsOf(mesh.regions, mesh.cellMeasures)).toEqual([
      [1, "all", 3],
      [2, null, 1],
    ]);
    expect(groupsOf(mesh.boundaries, mesh.faceMeasures)).toEqual([
      [1, "floor", 2],
      [5, "inner wall", 1],
    ]);
    expect(mesh.faceMeasures.reduce((sum, area, face) => sum + (mesh.isBoundary(face) ? area : 0), 0)).toBeCloseTo(
      14,
      9,
    );
  });

  it.for(formats)("gives a typed error for %s cut anywhere, and at worst that for a damaged byte", (flags, context) => {
    need(context, "gmsh");
    const bytes = save(["-format", ...flags.split(" ")]);
    const check = (position, byte) => {
      expect(() => parseMesh(bytes.subarray(0, position))).toThrow(MeshFileError);
      try {
        parseMesh(bytes.with(position, byte));
      } catch (error) {
        expect(error).toBeInstanceOf(MeshFileError);
      }
    };
    fc.assert(fc.property(fc.noBias(fc.nat(bytes.length - 2)), fc.nat(255), check), { numRuns: 200 });
  });
});

it.for([
  ["-order 2", 1e-3],
  ["-order 3 -bin", 3e-4],
  ["-order 4 -format msh22", 1e-6],
  ["-order 2 -setnumber Mesh.RecombineAll 1 -setnumber Mesh.SecondOrderIncomplete 1", 1e-3],
  ["-order 5 -setnumber Mesh.RecombineAll 1 -format msh22 -bin", 1e-7],
])("keeps the curved edges of a disc that Gmsh writes with %s", async ([flags, tolerance], context) => {
  need(context, "gmsh");
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "disc.geo"), 'SetFactory("OpenCASCADE"); Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMin = 0.5;');
  execFileSync("gmsh", ["-2", "disc.geo", ...flags.split(" ")], { cwd });
  const mesh = await readMesh(join(cwd, "disc.msh"));
  expect(mesh.curves.size).toBe(mesh.boundaryFaceCount);
  expect(Math.PI - mesh.measure).toBeGreaterThan(30 * tolerance);
  expect(Math.abs(curvedMeasure(mesh) - Math.PI)).toBeLessThan(tolerance);
});
