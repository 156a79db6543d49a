import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { elliptic } from "@wgfem/elliptic";
import { createMesh } from "@wgfem/mesh";
import { writeVtu } from "@wgfem/mesh-io";
import { mixed } from "@wgfem/mixed";
import { expect, it } from "vitest";
import { extruded, horseshoe } from "../../../tools/fixtures/meshes.js";
import { need, python, scratchFolder } from "../../../tools/fixtures/outside.js";

const PROBE = `
import json, sys
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData, vtkStaticCellLocator
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
results = []
for file, places in json.load(sys.stdin):
    reader, points, cloud, probe = vtkXMLUnstructuredGridReader(), vtkPoints(), vtkPolyData(), vtkProbeFilter()
    reader.SetFileName(file)
    points.SetDataTypeToDouble()
    for place in places: points.InsertNextPoint((place + [0])[:3])
    cloud.SetPoints(points)
    probe.SetInputData(cloud)
    probe.SetCellLocatorPrototype(vtkStaticCellLocator())
    probe.SetSourceConnection(reader.GetOutputPort())
    probe.Update()
    data = probe.GetOutput().GetPointData()
    results.append([[*data.GetArray("u").GetTuple(i), *data.GetArray("flux").GetTuple(i)] for i in range(len(places))])
print(json.dumps(results))`;

// In the arms and the bend of the U, and in the cell that fills it, on both sides of the jumps.
// prettier-ignore
const PLACES = [[0.07, 0.93, 0.31], [0.19, 0.47, 0.83], [0.21, 0.47, 0.83], [0.53, 0.11, 0.57], [0.61, 0.73, 0.13], [0.87, 0.59, 0.41]];

it("VTK, probing inside cells that are not convex, finds the solution's values", async (context) => {
  need(context, "python3-vtk9");
  const folder = scratchFolder();
  const cases = [];
  // The cells of `mixed` have one degree more than its k.
  for (const [scheme, degree, data] of [
    [elliptic, 1, horseshoe],
    [mixed, 1, horseshoe],
    [elliptic, 6, horseshoe],
    [elliptic, 2, extruded(horseshoe)],
    [elliptic, 4, extruded(horseshoe)],
  ]) {
    const mesh = createMesh(data);
    const solution = await scheme.solve({ mesh, degree, exact: "sin(3*x + y) * exp(z)" });
    const file = join(folder, `${cases.length}.vtu`);
    writeFileSync(file, writeVtu(solution));
    const places = PLACES.map((place) => place.slice(0, mesh.dimension));
    const values = places
      .map((place) => solution.probe(place))
      .map(({ u, flux }) => [u, flux[0], flux[1], flux[2] ?? 0]);
    cases.push({ file, places, expected: values.map((row) => row.map((value) => expect.closeTo(value, 9))) });
  }
  const input = JSON.stringify(cases.map(({ file, places }) => [file, places]));
  expect(JSON.parse(execFileSync(python, ["-c", PROBE], { input, encoding: "utf8" }))).toEqual(
    cases.map(({ expected }) => expected),
  );
});
