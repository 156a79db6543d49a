import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createMesh, generateMesh } from "@wgfem/mesh";
import { curvedMeasure } from "@wgfem/mesh/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { contentsOf, runGmsh, saveInEachFormat } from "../../../../tools/fixtures/mesh-files.js";
import { extruded, hanging, hangingCube, horseshoe, mixedSolids } from "../../../../tools/fixtures/meshes.js";
import { need, python, scratchFolder } from "../../../../tools/fixtures/outside.js";
import { parseMesh, writeMesh } from "../src/index.js";
import { annotated, expectToSurviveDamage, groupsOf } from "./samples.js";

/** A cube with a prism at its side, a pyramid on top, and a tetrahedron on that. */
// prettier-ignore
const SOLIDS = {
  vertices: [
    [0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1],
    [2, 0.5, 0], [2, 0.5, 1], [0.5, 0.5, 2], [0.5, -1, 2],
  ],
  cells: [[0, 1, 2, 3, 4, 5, 6, 7], [1, 8, 2, 5, 9, 6], [4, 5, 6, 7, 10], [4, 5, 10, 11]],
};
const STANDARD = ["triangles", "quadrilaterals", "tetrahedra", "hexahedra", SOLIDS];
const POLYGONAL = ["voronoi", "chevrons", hanging, horseshoe];
const POLYHEDRAL = ["prisms", mixedSolids, hangingCube, extruded(horseshoe)];

it.each([
  ["vtu", [...STANDARD, ...POLYGONAL, ...POLYHEDRAL], []],
  ["gmsh", STANDARD, []],
  ["typ2", ["triangles", ...POLYGONAL], ["tags", "arrays"]],
])("writing %s and reading it changes nothing, to the last bit", (format, sources, drop) => {
  const check = (source, seed) => {
    const mesh = annotated(source, seed);
    const expected = contentsOf(mesh, null);
    const kept = drop.length > 0 ? { regions: [], boundaries: [], arrays: {} } : {};
    expect(contentsOf(parseMesh(writeMesh(mesh, format, { drop })), null)).toEqual({ ...expected, ...kept });
  };
  for (const source of sources) fc.assert(fc.property(fc.constant(source), fc.nat(), check), { numRuns: 3 });
});

it("keeps tags below 1: in VTU as they are, and in Gmsh's format as names", () => {
  const mesh = parseMesh("Dimension 2 Vertices 4 0 0 0 1 0 0 0 1 0 2 2 0 Triangles 2 1 2 3 0 2 4 3 -1 End");
  const through = (format) =>
    groupsOf(parseMesh(writeMesh(mesh, format)).regions, mesh.cellMeasures).map(([tag, name]) => name ?? tag);
  expect([through("vtu"), through("gmsh")]).toEqual([
    [-1, 0],
    ["-1", "0"],
  ]);
});

it.each([
  ["gmsh", annotated("chevrons"), /cannot hold cell 0 at .*, which is a general polygon; write VTU/],
  ["gmsh", annotated(hangingCube), "which is a general polyhedron"],
  [
    "gmsh",
    createMesh({
      vertices: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      cells: [[0, 1, 2]],
      regions: { 'a"\n$End': [0] },
    }),
    "--drop tags",
  ],
  ["typ2", annotated("hexahedra"), "typ2 cannot hold a 3D mesh"],
  ["typ2", annotated("voronoi"), "the mesh's tags and arrays; --drop tags,arrays,"],
  ["vtu", generateMesh("disc", { n: 1 }), "curved edges of an order above 2; --drop curves"],
])("refuses what %s cannot hold (%#)", (format, mesh, message) => {
  expect(() => writeMesh(mesh, format)).toThrow(message);
});

it("keeps curved edges", (context) => {
  need(context, "gmsh");
  const paths = runGmsh(`SetFactory("OpenCASCADE"); Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMin = 0.7; Mesh 2;
    RecombineMesh; SetOrder 2; Save "2.msh"; SetOrder 4; Save "4.msh";`);
  expect(paths).toHaveLength(2);
  for (const path of paths) {
    const mesh = parseMesh(readFileSync(path));
    expect(curvedMeasure(mesh) - mesh.measure).toBeGreaterThan(0.1);
    for (const format of path.endsWith("4.msh") ? ["gmsh"] : ["gmsh", "vtu"])
      expect(curvedMeasure(parseMesh(writeMesh(mesh, format))), path).toBeCloseTo(curvedMeasure(mesh), 12);
  }
});

it("writes what Gmsh reads, and reads the element data that Gmsh writes", (context) => {
  need(context, "gmsh");
  const mesh = annotated(SOLIDS);
  const folder = scratchFolder();
  writeFileSync(join(folder, "ours.msh"), writeMesh(mesh, "gmsh"));
  const script = `Merge "ours.msh"; Mesh.SaveAll = 1; Mesh.MshFileVersion = 4.1; Save "all.msh"; Mesh.SaveAll = 0;
    ${saveInEachFormat("view", "Save View[0]")}`;
  const { arrays, ...expected } = contentsOf(mesh);
  const paths = runGmsh(script, folder);
  expect(paths).toHaveLength(6);
  for (const path of paths) {
    const read = parseMesh(readFileSync(path));
    expect(contentsOf(read), path).toMatchObject(expected);
    const rounded = (texts) => texts.map((text) => text.replace(/(\.\d{12})\d+$/, "$1"));
    if (path.includes("view"))
      expect(rounded(contentsOf(read).arrays["k <1>"]), path).toEqual(rounded(arrays["k <1>"]));
  }
});

it("writes what meshio and VTK read, and reads every form that they write", (context) => {
  need(context, "python3-vtk9");
  need(context, "python3-meshio");
  const folder = scratchFolder();
  const meshes = {
    "solid.vtu": annotated(SOLIDS),
    "solid.msh": annotated(SOLIDS),
    "triangles.msh": annotated("triangles"),
    "polygons.vtu": annotated("voronoi"),
    "polyhedra.vtu": annotated("prisms"),
  };
  for (const [name, mesh] of Object.entries(meshes))
    writeFileSync(join(folder, name), writeMesh(mesh, name.endsWith("vtu") ? "vtu" : "gmsh"));
  const script = fileURLToPath(new URL("peers.py", import.meta.url));
  const { meshio, vtk } = JSON.parse(
    execFileSync(python, [script, folder], { encoding: "utf8", stdio: "pipe" }).split("\n").at(-2),
  );

  for (const [name, mesh] of Object.entries(meshes)) {
    const k = mesh.cellArrays.get("k <1>").values;
    const tagged = new Set(mesh.boundaries.flatMap(({ members }) => [...members])).size;
    expect(meshio[name], name).toEqual({
      elements: mesh.cellCount + (name === "polyhedra.vtu" ? 0 : tagged),
      names: expect.arrayContaining(["côté <a> & 'b'", "steel"]),
      sum: expect.closeTo(
        k.reduce((sum, value) => sum + value),
        12,
      ),
    });
    if (!name.endsWith("vtu")) continue;
    expect(vtk[name].least, name).toBeGreaterThan(0);
    expect(vtk[name].integral, name).toBeCloseTo(
      k.reduce((sum, value, cell) => sum + value * mesh.cellMeasures[cell], 0),
      7,
    );
  }

  const names = readdirSync(join(folder, "again"));
  expect(names).toHaveLength(60);
  const expected = { solid: contentsOf(meshes["solid.vtu"], 5), polyhedra: contentsOf(meshes["polyhedra.vtu"], 5) };
  for (const name of names) {
    const bytes = readFileSync(join(folder, "again", name));
    const { shape, arrays, ...tags } = expected[basename(name).split("-")[0]];
    const contents = contentsOf(parseMesh(bytes, { name }), 5);
    expect(contents.shape, name).toEqual(shape);
    if (name.includes("-vtk-")) expect(contents, name).toMatchObject(tags);
    if (/-vtk-(?!.*ascii)/i.test(name)) expect(contents.arrays, name).toEqual(arrays);
    if (!/-64-|Big/.test(name)) expectToSurviveDamage(bytes, 25);
  }
});
