// Small files in each format, written out here.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../../tools/fixtures/outside.js";
import { parseMesh } from "../src/index.js";
import { readMesh } from "../src/node.js";
import { expectToSurviveDamage, groupsOf } from "./samples.js";

const VTU = (cells, data = "") => `<?xml version="1.0"?><!-- <Piece> -->
<VTKFile type='UnstructuredGrid'><UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="${cells[2].split(" ").length}">
<Points><DataArray type="Float32" NumberOfComponents="3" format="ascii">0 0 0 1 0 0 1 1 0 0 1 0 .5 1.5 0</DataArray></Points>
<Cells>${["connectivity", "offsets", "types"].map((name, i) => `\n<DataArray type="Int32" Name="${name}">${cells[i]}</DataArray>`).join("")}
</Cells>${data}</Piece></UnstructuredGrid></VTKFile>`;
const VTK = "# vtk DataFile Version 2.0\n\nASCII\nDATASET";
const TAGGED = [
  [
    [1, null, 1],
    [2, null, 0.25],
  ],
  [[7, null, 1]],
];

/** A unit square under a clockwise roof. Where there are tags, they are on both and on one wall. */
const HOUSES = {
  Medit: [
    "# a house\nMeshVersionFormatted 2\nDimension\n2\nVertices\n5\n0 0 1\n1 0 1\n1 1 1\n0 1 1\n5e-001 1.5 1\nCorners\n1\n1\n" +
      "Edges\n1\n2 3 7\nQuadrilaterals\n1\n1 2 3 4 1\nTriangles\n1\n4 5 3 2\nEnd\n",
    TAGGED,
  ],
  "legacy VTK": [
    `${VTK} UNSTRUCTURED_GRID\nPOINTS 5 float\n0 0 0 1 0 0 1 1 0 0 1 0 .5 1.5 0\nCELLS 3 12\n4 0 1 3 2\n3 3 4 2\n2 1 2\n` +
      "CELL_TYPES 3\n8 5 3\nPOINT_DATA 5\nSCALARS p float\nLOOKUP_TABLE default\n1 2 3 4 nan\nCELL_DATA 3\nSCALARS Material int 1\nLOOKUP_TABLE default\n1 2 7\n",
    TAGGED,
  ],
  "VTK polygons": [
    `${VTK} POLYDATA\nPOINTS 5 double\n4 0 0 4 1 0 4 1 1 4 0 1 4 .5 1.5\nPOLYGONS 2 9\n4 0 1 2 3\n3 3 4 2\n`,
  ],
  VTU: [
    VTU(
      ["0 1 2 3 3 4 2 1 2", "4 7 9", "9 7 3"],
      '<CellData><DataArray type="Int8" Name="region">1 2 7</DataArray></CellData>',
    ),
    TAGGED,
  ],
  OFF: [
    "COFF # colors\n5 2 0\n0 0 0 9 9 9 9\n1 0 0 9 9 9 9\n1 1 0 9 9 9 9\n0 1 0 9 9 9 9\n\n.5 1.5 0 9 9 9 9\n4 0 1 2 3 255 0 0\n3 3 4 2\n",
  ],
  OBJ: [
    "mtllib a.mtl\nv 0 2 0\nv 1 2 0\nv 1 2 1\nv 0 2 1\nvn 0 1 0\ng room\nf 1//1 2//1 \\\n3//1 4//1\nv .5 2 1.5\ng roof\nf -2 -1 -3\ng wall\nl 2 3\n",
    [
      [
        [1, "room", 1],
        [2, "roof", 0.25],
      ],
      [[1, "wall", 1]],
    ],
  ],
  typ1: [
    " vertices\n5\n0 0\n1 0\n1 1\n0 1\n.5 1.5\n triangles\n1\n4 5 3\n quadrangles\n1\n1 2 3 4\n pentagons\n0\n edges of the boundary\n1\n1 2\n",
  ],
  typ2: [
    "Vertices\n5\n0. 0.\n1. 0.\n1. 1.\n0. 1.\n5.0D-001 1.5\nControl volumes\n2\n4 1 2 3 4\n3 4 5 3\ncenters\n.5 .5\n.5 1.2\n",
  ],
};

describe.each(Object.entries(HOUSES))("a house in %s", (_, [text, tags = [[], []]]) => {
  it("is read, however it was saved", () => {
    const forms = [
      text,
      `\ufeff${text.replaceAll("\n", "\r\n")}`,
      text.replaceAll("\n", "\r"),
      text.trimEnd(),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      gzipSync(text),
    ];
    for (const form of forms) {
      const mesh = parseMesh(form, { name: "misnamed.msh" });
      expect(mesh).toMatchObject({ dimension: 2, cellCount: 2, faceCount: 6, measure: 1.25, warnings: [] });
      expect([groupsOf(mesh.regions, mesh.cellMeasures), groupsOf(mesh.boundaries, mesh.faceMeasures)]).toEqual(tags);
    }
  });

  it("survives damage", () => expectToSurviveDamage(text, 150));
});

const NODE = "4 3 0 0\n10 0 0 0\n11 1 0 0\n12 0 1 0\n20 0 0 6\n";

it.each([
  [
    "TetGen",
    NODE,
    { ele: "1 4 1\n1 10 12 11 20 -3\n# by tetgen", face: "2 1\n1 10 11 12 5\n2 10 11 20 0\n" },
    [[-3, null, 1]],
    [[5, null, 0.5]],
  ],
  ["RF", NODE, { ele: "1 0\n0 4\n0 3 10 11 12\n1 3 10 11 20\n2 3 12 20 11\n3 3 10 12 20\n" }, [], []],
  [
    "Triangle",
    "3 2 1 1\n1 0 0 .5 1\n2 2 0 .5 1\n3 0 1 .5 1\n",
    { ele: "1 3 1\n1 1 2 3 0.25\n", poly: "0 2 0 1\n1 1\n1 1 2 8\n0\n" },
    [],
    [[8, null, 2]],
  ],
])("reads the files of %s, by the name of any of them", async (_, node, companions, regions, boundaries) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a.1.node.gz"), gzipSync(node));
  for (const [extension, text] of Object.entries(companions)) writeFileSync(join(folder, `a.1.${extension}`), text);
  for (const mesh of [
    parseMesh(node, { name: "a.node", companions }),
    await readMesh(join(folder, "a.1.ele")),
    await readMesh(join(folder, "a.1.node.gz")),
  ]) {
    expect(mesh.measure).toBeCloseTo(1, 14);
    expect([groupsOf(mesh.regions, mesh.cellMeasures), groupsOf(mesh.boundaries, mesh.faceMeasures)]).toEqual([
      regions,
      boundaries,
    ]);
  }
  expect(() => parseMesh(node, { name: "a.node" })).toThrow("there is no a.ele beside it");
  expectToSurviveDamage(node, 60, { companions });
  expectToSurviveDamage(companions.ele, 100, { companions: { ...companions, node }, name: "f.ele" });
});

it("reads FVCA6", () => {
  const text =
    "Maillage\nNombre de sommets\n4\nSommets 4\n0 0 0\n1 0 0\n0 1 0\n0 0 6\nVolumes->faces 1\n4 1 2\n3 4\nFaces->Sommets 4\n3 1 2 3\n3 1 2 4\n3 2 3 4\n3 1 3 4\n";
  expect(parseMesh(text)).toMatchObject({ faceCount: 4, measure: expect.closeTo(1, 14) });
  expectToSurviveDamage(text, 150);
});

it("reads a structured grid with its cell array", () => {
  const text = `${VTK} RECTILINEAR_GRID\nDIMENSIONS 3 2 2\nX_COORDINATES 3 float 0 1 3\nY_COORDINATES 2 float 0 1\nZ_COORDINATES 2 float 0 5\nCELL_DATA 2\nFIELD f 1\nmy%20k 1 2 float 7 8\n`;
  const mesh = parseMesh(text);
  expect([[...mesh.cellMeasures], [...mesh.cellArrays.get("my k").values]]).toEqual([
    [expect.closeTo(5), expect.closeTo(10)],
    [7, 8],
  ]);
  expectToSurviveDamage(text, 150);
});

it("takes a cell that meshio lists for each of its groups as one", () => {
  const data = '<CellData><DataArray type="Int8" Name="gmsh:physical">1 -2</DataArray></CellData>';
  const mesh = parseMesh(VTU(["0 1 2 3 0 1 2 3", "4 8", "9 9"], data));
  expect([mesh.cellCount, ...mesh.regions.map(({ tag, members }) => [tag, ...members])]).toEqual([1, [1, 0], [2, 0]]);
});

it("reads the polyhedra of VTK 9.4, which share one list of faces", () => {
  const lists = {
    face_connectivity: "0 1 3 0 1 4 1 3 4 0 3 4 1 2 3 1 2 4 2 3 4",
    face_offsets: "3 6 9 12 15 18 21",
    polyhedron_to_faces: "0 1 2 3 4 5 6 2",
    polyhedron_offsets: "4 8",
  };
  const arrays = Object.entries(lists).map(
    ([name, text]) => `<DataArray type="Int64" Name="${name}">${text}</DataArray>`,
  );
  const text = VTU(["0 1 3 4 1 2 3 4", "4 8", "42 42"])
    .replace(".5 1.5 0", "0 0 3")
    .replace("</Cells>", `${arrays.join("")}$&`);
  expect(parseMesh(text)).toMatchObject({ faceCount: 7, measure: expect.closeTo(1, 14) });
  expectToSurviveDamage(text, 150);
});

it("reads a binary Medit file with integers of 64 bits", () => {
  const [int, long, real] = [Int32Array, BigInt64Array, Float64Array].map(
    (kind) =>
      (...values) =>
        Buffer.from(kind.from(values, kind === BigInt64Array ? BigInt : Number).buffer),
  );
  const vertices = [
    [0, 0],
    [2, 0],
    [0, 1],
  ].flatMap((point) => [real(...point), long(0)]);
  const bytes = Buffer.concat([
    int(1, 4, 3),
    long(0),
    int(2, 4),
    long(0, 3),
    ...vertices,
    int(6),
    long(0, 1, 1, 2, 3, -4),
    int(54),
  ]);
  expect(parseMesh(bytes)).toMatchObject({ measure: 1, regions: [{ tag: -4 }] });
});

it("warns of a Medit file that may be cut off", () => {
  expect(parseMesh(HOUSES.Medit[0].replace(/\nTriangles.*/s, "")).warnings).toEqual([
    expect.stringContaining("cut off"),
  ]);
});

it.each([
  ["OFF\n4 2 0\n0 0 0\n1 0 0\n0 1 0\n1 1 1\n3 0 1 2\n3 1 3 2\n", "f: the cells form a surface that is not planar"],
  [
    "OFF\n5 3 0\n0 0 0\n1 0 0\n0 1 0\n0 -1 0\n1 1 0\n3 0 1 2\n3 0 1 3\n3 0 1 4\n",
    /^f:10: .* a face cannot be shared by three cells/,
  ],
  ["OFF\n1 0 0\n0 0 0\n", "f: the file has no cells"],
  ["OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3\n", "f:6: element 0 has a node that is not among the file's 3"],
  [
    "OFF\n4000000000 1 0\n0 0 0\n",
    "f:2: the file is cut off, or a count is wrong: expected 4000000000 vertices, but only 11 bytes",
  ],
  [`${VTK} STRUCTURED_POINTS\nDIMENSIONS 9999 9999 9999\n`, "more than the limit of 50000000 cells"],
  [`${VTK} STRUCTURED_GRID\nDIMENSIONS 7000 7000 1\nPOINTS 1 float 0 0 0\n`, "f:5: expected 7000 × 7000 × 1 points"],
  [VTU(["0 1 2", "3", "99"]), "f:4: cell 0 has the VTK type 99"],
  [VTU(["0 1 x", "3", "5"]), 'f:5: expected a number, but found "x"'],
  [VTU(["0 1 2", "3 4", "5"]), 'f:6: expected 1 values in the array "offsets", but found 2'],
  ["solid cube\n", "f:1: expected a mesh in one of the formats Gmsh, "],
])("refuses file %# with the place and the cause", (text, message) => {
  expect(() => parseMesh(text, { name: "f" })).toThrow(message);
});

describe("a gzipped file", () => {
  const [text] = HOUSES.typ2;
  const packed = gzipSync(text);
  const inBoth = async (bytes, options) => {
    const path = join(scratchFolder(), "f.gz");
    writeFileSync(path, bytes);
    const attempts = [
      readMesh(path, options),
      Promise.resolve().then(() => parseMesh(bytes, { name: path, ...options })),
    ];
    return Promise.all(
      attempts.map((attempt) =>
        attempt.then(
          ({ measure }) => measure,
          ({ message }) => message,
        ),
      ),
    );
  };
  const twice = (value) => [value, value];

  it("may have several members", async () => {
    expect(await inBoth(Buffer.concat([gzipSync(text.slice(0, 30)), gzipSync(text.slice(30))]))).toEqual(twice(1.25));
  });

  it("is checked", async () => {
    const changed = Buffer.from(gzipSync(text, { level: 0 }).toString("latin1").replace("1.5", "1.6"), "latin1");
    for (const bytes of [changed, packed.subarray(0, -12), packed.subarray(0, -3)])
      expect(await inBoth(bytes)).toEqual(twice(expect.stringContaining("damaged or cut off")));
    expectToSurviveDamage(packed, 100);
  });

  it("is refused early if it is mostly padding, before its damaged end is reached", async () => {
    const padding = gzipSync(Buffer.alloc(1e7, " "));
    const bytes = Buffer.concat([packed, ...new Array(6).fill(padding), Buffer.alloc(60 * padding.length, "?")]);
    expect(await inBoth(bytes)).toEqual(twice(expect.stringContaining("unpacks to more than the limit of 500000000")));
  });

  it.each([
    ["fileBytes", packed.length, "is larger than"],
    ["unpackedBytes", text.length, "unpacks to more than"],
    ["cells", 2, "has more than"],
  ])("is held to the limit %s", async (name, size, excess) => {
    expect(await inBoth(packed, { limits: { [name]: size } })).toEqual(twice(1.25));
    const message = new RegExp(`${excess} the limit of ${size - 1} .*--limit ${name}=N`);
    expect(await inBoth(packed, { limits: { [name]: size - 1 } })).toEqual(twice(expect.stringMatching(message)));
  });
});
