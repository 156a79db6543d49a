import { readFileSync } from "node:fs";
import { curvedMeasure } from "@wgfem/mesh/internal";
import { expect, it } from "vitest";
import { contentsOf, runGmsh, saveEveryForm } from "../../../../tools/fixtures/mesh-files.js";
import { need } from "../../../../tools/fixtures/outside.js";
import { MeshFileError, parseMesh } from "../src/index.js";
import { readMesh } from "../src/node.js";
import { expectToSurviveDamage, groupsOf } from "./samples.js";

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
])("reads a small file: %s", (_, contents) => {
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
  [HOUSE.replace(/4\n(1 1 2.*\n)[^$]*/, "1\n$1"), "has no cells"],
  ["Point(1) = {0, 0, 0};", "a geometry and not a mesh"],
  ["", "the file is empty"],
])("refuses faulty file %#", (contents, message) => {
  expect(() => parseMesh(contents, { name: "house.msh" })).toThrow(message);
});

it("names a file that is missing", async () => {
  await expect(readMesh("missing.msh")).rejects.toThrow("missing.msh: there is no such file");
});

it("reads views that are appended, each with the mesh again, and takes the last time step", () => {
  const view = (name, step, rows) =>
    `${HOUSE}$ElementData\n1\n"${name}"\n1\n0\n3\n${step}\n1\n${rows.length}\n${rows.join("\n")}\n$EndElementData\n`;
  const { cellArrays } = parseMesh(
    view("a b", 0, ["2 1", "4 2"]) + view("a b", 1, ["4 6", "2 5"]) + view("c", 0, ["4 7"]),
  );
  expect(Array.from(cellArrays, ([name, { values }]) => [name, ...values])).toEqual([
    ["a b", 5, 6],
    ["c", NaN, 7],
  ]);
  expect(() => parseMesh(HOUSE + HOUSE.replace("1.5 5", "2.5 5"))).toThrow("node 10 is given twice");
});

it("reads one solid of all four kinds of cell from every form that Gmsh saves", (context) => {
  need(context, "gmsh");
  const paths = saveEveryForm();
  expect(paths).toHaveLength(33);
  const mesh = parseMesh(readFileSync(paths[0]));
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
  expect(mesh.faceMeasures.reduce((sum, area, face) => sum + (mesh.isBoundary(face) ? area : 0), 0)).toBeCloseTo(14, 9);

  const expected = contentsOf(mesh);
  for (const path of paths) {
    const bytes = readFileSync(path);
    const other = parseMesh(bytes, { name: path });
    expect({ ...contentsOf(other), warnings: other.warnings }, path).toEqual({ ...expected, warnings: [] });
    if (!/(parametric|ghosts)-/.test(path)) continue;
    expectToSurviveDamage(bytes, 50);
    for (let end = 0; end < bytes.indexOf("$EndElements"); end += 499)
      expect(() => parseMesh(bytes.subarray(0, end))).toThrow(MeshFileError);
  }
});

it("warns of a file with just one partition", (context) => {
  need(context, "gmsh");
  const paths = runGmsh(`SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 2}; Mesh 2; PartitionMesh 2;
    Mesh.PartitionSplitMeshFiles = 1; Save "a.msh";`);
  const warning = [expect.stringContaining("only one of 2 partitions")];
  expect(paths.map((path) => parseMesh(readFileSync(path)).warnings)).toEqual([warning, warning]);
});

it.for([2, 3])("reads the same %iD mesh as Gmsh exports it to VTK and Medit", (dimension, context) => {
  need(context, "gmsh");
  const paths =
    runGmsh(`SetFactory("OpenCASCADE"); ${dimension === 2 ? "Rectangle(1) = {0, 0, 0, 1, 2}" : "Box(1) = {0, 0, 0, 1, 2, 1}"};
    Physical ${dimension === 2 ? "Surface(4) = {1}; Physical Curve" : "Volume(4) = {1}; Physical Surface"}(9) = {1, 2};
    Mesh.MeshSizeMin = 1; Mesh ${dimension}; Mesh.SaveElementTagType = 2; Save "a.msh"; Save "b.mesh"; Save "c.vtk";
    Mesh.Binary = 1; Save "d.vtk";`);
  const [expected, medit, ...vtk] = paths.map((path) => contentsOf(parseMesh(readFileSync(path), { name: path }), 6));
  expect([expected.regions[0][0], expected.boundaries[0][0]]).toEqual([4, 9]);
  expect([medit, ...vtk.map(({ shape }) => shape)]).toEqual([expected, expected.shape, expected.shape]);
});

it("keeps the curved edges of a disc", async (context) => {
  need(context, "gmsh");
  const disc = 'SetFactory("OpenCASCADE"); Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMin = 0.5;';
  const paths = [
    `Mesh 2; SetOrder 2; Save "1e-3.msh"; Save "1e-3.vtk"; SetOrder 3; Mesh.Binary = 1; Save "3e-4.msh";
      SetOrder 4; Mesh.MshFileVersion = 2.2; Save "1e-6.msh";`,
    `Mesh.RecombineAll = 1; Mesh 2; SetOrder 5; Save "1e-7.msh";
      Mesh.SecondOrderIncomplete = 1; SetOrder 2; Save "1e-3.msh"; Save "1e-3.vtk";`,
  ].flatMap((script) => runGmsh(disc + script));
  expect(paths).toHaveLength(7);
  for (const path of paths) {
    const mesh = await readMesh(path);
    const tolerance = Number(/(\de-\d)\.\w+$/.exec(path)[1]);
    expect(mesh.curves.size, path).toBe(mesh.boundaryFaceCount);
    expect(Math.PI - mesh.measure, path).toBeGreaterThan(30 * tolerance);
    expect(Math.abs(curvedMeasure(mesh) - Math.PI), path).toBeLessThan(tolerance);
  }
});
