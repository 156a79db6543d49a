// From a problem file to result files, pictures and a convergence table.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { AnyScheme } from "@wgfem/assembly";
import { elliptic } from "@wgfem/elliptic";
import { MeshFileError, parseMesh, writeMesh, writeVtu } from "@wgfem/mesh-io";
import { readMesh } from "@wgfem/mesh-io/node";
import { plotConvergence, plotField, plotMesh } from "@wgfem/plot";
import { problemSchema } from "@wgfem/problem";
import { ProblemFileError, readProblemFile } from "@wgfem/problem-file";
import { solutionHtml, studyConvergence, studyTable, summaryText, tableCsv, type StudyLevel } from "@wgfem/report";

const scheme: AnyScheme = elliptic;
const file = await readProblemFile(readFileSync("problems/stored-mesh.json"), {
  schemes: [scheme.name],
  overrides: ["degree=1"],
  loadMesh: (path) => readMesh(`problems/${path}`),
});
const solution = await scheme.solve(file.problem);
assert.equal(solution.degree, 1);
await assert.rejects(readProblemFile("scheme: [", { schemes: [scheme.name] }), ProblemFileError);
assert.ok(JSON.stringify(problemSchema([scheme.definition])).includes("diffusion"));

const { mesh } = solution;
assert.equal(parseMesh(writeMesh(mesh, "gmsh")).cellCount, mesh.cellCount);
assert.ok(Math.abs(parseMesh(writeVtu(solution, { subdivisions: 2 })).measure - 1) < 1e-12);
assert.throws(() => parseMesh("no mesh", { name: "part.msh" }), MeshFileError);

assert.match(plotField(solution, { field: "flux", colors: "inferno", title: "Heat" }), /<svg[^]*Heat/);
assert.match(plotMesh(mesh), /<svg/);
assert.match(await solutionHtml(solution, { title: "Part" }), /<title>.*Part/);
assert.match(summaryText(solution.toJSON()), /elliptic/);

const levels: StudyLevel[] = [];
const smooth = { mesh: { generate: "triangles", n: 4 }, exact: "sin(x + y)" } as const;
for await (const level of studyConvergence(smooth, 2, (problem) => elliptic.solve(problem))) levels.push(level);
assert.ok(Math.abs(levels[1].orders.u.l2! - 3) < 0.2);
assert.equal(tableCsv(studyTable(levels)).trim().split("\n").length, 3);
assert.match(await plotConvergence([{ name: "u", points: levels.map(({ h, errors }) => [h, errors!.u.l2]) }]), /<svg/);
