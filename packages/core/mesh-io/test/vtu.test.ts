import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createMesh, generateMesh } from "@wgfem/mesh";
import { followCurves } from "@wgfem/mesh/internal";
import { expect, it } from "vitest";
import { extruded, horseshoe } from "../../../../tools/fixtures/meshes.js";
import { need, python, scratchFolder } from "../../../../tools/fixtures/outside.js";
import { writeVtu } from "../src/index.js";

const SUMMARIZE = `
import json, sys, vtk
from vtk.util.numpy_support import vtk_to_numpy as array
reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
sizes = vtk.vtkCellSizeFilter()
sizes.SetInputConnection(reader.GetOutputPort())
sizes.Update()
grid = sizes.GetOutput()
cells, points = grid.GetCellData(), array(grid.GetPoints().GetData())
measures = array(cells.GetArray("Area")) + array(cells.GetArray("Volume"))
jump = array(grid.GetPointData().GetArray("a<b")) - points[:, 0] ** 3
print(json.dumps({
    "least": measures.min(),
    "cells": [measures[array(cells.GetArray("cell")) == cell].sum() for cell in (0, 1)],
    "region": measures[array(cells.GetArray("region")) == 1].sum(),
    "jumps": sorted(set(abs(jump.round(12)))),
    "vector": abs(array(grid.GetPointData().GetArray("position")) - points).max(),
}))`;

it.for([horseshoe, extruded(horseshoe)])(
  "writes cells that are not convex, and jumps, as VTK reads them (%#)",
  (data, context) => {
    need(context, "python3-vtk9");
    const mesh = createMesh({ ...data, regions: { filling: [1] } });
    const fields = [
      { name: "a<b", components: 1 },
      { name: "position", components: mesh.dimension },
    ];
    const sample = (cell, points) => [
      points.filter((_, i) => i % 3 === 0).map((x) => x ** 3 + cell),
      points.filter((_, i) => i % 3 < mesh.dimension),
    ];
    const file = join(scratchFolder(), "fields.vtu");
    writeFileSync(file, writeVtu({ mesh, degree: 3, fields, sample }));

    const summary = JSON.parse(execFileSync(python, ["-c", SUMMARIZE, file], { encoding: "utf8" }));
    const close = (value) => expect.closeTo(value, 12);
    expect(summary).toMatchObject({ cells: [close(0.52), close(0.48)], region: close(0.48), jumps: [0, 1], vector: 0 });
    expect(summary.least).toBeGreaterThan(0);
  },
);

it("draws curved cells along their curves", (context) => {
  need(context, "python3-vtk9");
  const mesh = followCurves(generateMesh("disc", { n: 1 }));
  const fields = [
    { name: "a<b", components: 1 },
    { name: "position", components: 3 },
  ];
  const sample = (_, points) => [points.filter((_, i) => i % 3 === 0), points];
  const file = join(scratchFolder(), "disc.vtu");
  writeFileSync(file, writeVtu({ mesh, degree: 2, fields, sample }));
  const { cells } = JSON.parse(execFileSync(python, ["-c", SUMMARIZE, file], { encoding: "utf8" }));
  // The straight triangle has the area 0.433.
  expect(cells[0]).toBeCloseTo(Math.PI / 6, 3);
});
