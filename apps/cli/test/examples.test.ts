// Each example gives the value that its comment names.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { deviation } from "../../../tools/fixtures/norms.js";
import { need, python } from "../../../tools/fixtures/outside.js";
import { EXAMPLES, project } from "./run.js";

const MU0 = 4e-7 * Math.PI;

it.each([
  [
    "cavity.yaml",
    ({ probes }) => [probes.center.velocity[0], 1e-3 + probes.vortex.velocity[0]],
    [-0.2052e-3, 1e-3],
    1e-3,
  ],
  [
    "plate-with-hole/plate.yaml",
    ({ probes }) => [probes.top.vonMises, probes.side.stress[1][1]],
    [300e6, -100e6],
    0.03,
  ],
  [
    "duct-field.yaml",
    ({ probes }) => [probes.center.u[2], probes.wall.curl[1]],
    [0.07367 * MU0 * 1e4, 0.3377 * MU0 * 1e5],
    0.04,
  ],
  [
    "layered-aquifer.yaml",
    ({ probes, boundaries }) => [probes.sand.flux[0], boundaries.right.outflow],
    [2e-6, 4.40012e-5],
    1e-9,
  ],
  ["insulated-pipe/pipe.yaml", ({ boundaries }) => [boundaries.air.outflow], [72.982], 1e-4],
  ["dielectric-rod/rod.yaml", ({ probes }) => [probes.inside.u], [-1], 2e-3],
  ["hot-lid.yaml", ({ probes }) => [probes.center.u], [25], 1e-3],
  ["river-reach.yaml", ({ probes }) => [probes.bridge.u], [6.924], 1e-3],
  ["torsion-bar.yaml", ({ probes }) => [probes.side.gradient[0]], [21.61e6], 2e-3],
])("solves %s", (file, valuesOf, expected, tolerance) => {
  const result = project().json("solve", join(EXAMPLES, file));
  expect(deviation(valuesOf(result), expected)).toBeLessThan(tolerance);
  expect(result.warnings).toEqual([]);
});

it("recovers the hidden side of the furnace wall, with a warning", () => {
  const { probes, warnings } = project().json("solve", join(EXAMPLES, "furnace-wall.yaml"));
  expect(deviation([probes.hot.u, probes.cool.u], [900, 700])).toBeLessThan(1e-3);
  expect(warnings).toEqual([expect.stringContaining("ill-posed")]);
});

it("writes a 2D stress as a matrix that VTK and a spreadsheet can read", (context) => {
  need(context, "python3-vtk9");
  const problem =
    "scheme: elasticity\nmesh: { generate: chevrons, n: 2 }\ncoefficients: { lambda: 0, mu: 0.5 }\nexact: [x + 4*y, 3*y]";
  const { json, read, folder } = project({ "p.yaml": problem });
  json("solve", "p.yaml", "-o", "u.vtu", "-o", "u.csv");
  const script = `import vtk
reader = vtk.vtkXMLUnstructuredGridReader(); reader.SetFileName("u.vtu"); reader.Update()
print(list(reader.GetOutput().GetPointData().GetArray("stress").GetTuple(7)))`;
  const stress = JSON.parse(execFileSync(python, ["-c", script], { cwd: folder, encoding: "utf8" }));
  expect(stress).toEqual([1, 2, 0, 2, 3, 0, 0, 0, 0].map((value) => expect.closeTo(value, 10)));
  expect(read("u.csv")).toMatch(
    /^cell,x,y,measure,displacement_x,displacement_y,stress_xx,stress_xy,stress_yx,stress_yy,vonMises$/m,
  );
});
