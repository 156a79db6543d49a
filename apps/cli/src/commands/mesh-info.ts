import { toName } from "@wgfem/formula/internal";
import { connectedPieces, formatPoint, type Tag } from "@wgfem/mesh";
import { curvedMeasure } from "@wgfem/mesh/internal";
import { readMesh } from "@wgfem/mesh-io/node";
import { tableText } from "@wgfem/report";
import { describeMesh, formatNumber } from "@wgfem/report/internal";
import { limitsOf } from "../input/limits.js";
import { print, printJson, printWarnings } from "../output/terminal.js";
import { qualityOf, suspectsOf } from "./mesh-quality.js";
import type { MeshOptions } from "./options.js";

export async function meshInfo(file: string, options: MeshOptions): Promise<void> {
  const mesh = await readMesh(file, { limits: limitsOf(options).mesh });
  const pieces = connectedPieces(mesh).count;
  const quality = qualityOf(mesh);
  const total = (measures: Float64Array, { members }: Tag): number =>
    members.reduce((sum, member) => sum + measures[member], 0);
  const info = {
    dimension: mesh.dimension,
    cells: mesh.cellCount,
    faces: mesh.faceCount,
    boundaryFaces: mesh.boundaryFaceCount,
    measure: mesh.measure,
    curvedMeasure: curvedMeasure(mesh),
    vertices: mesh.vertexCount,
    pieces,
    box: mesh.bounds,
    quality,
    regions: mesh.regions.map((group) => ({
      tag: group.tag,
      name: group.name,
      cells: group.members.length,
      measure: total(mesh.cellMeasures, group),
    })),
    boundaries: mesh.boundaries.map((group) => ({
      tag: group.tag,
      name: group.name,
      faces: group.members.length,
      innerFaces: group.members.filter((face) => !mesh.isBoundary(face)).length,
      measure: total(mesh.faceMeasures, group),
    })),
    cellArrays: Array.from(mesh.cellArrays, ([name, { components, values }]) => ({
      name,
      inFormulas: toName(name),
      components,
      range: rangeOf(values),
    })),
    suspect: suspectsOf(mesh, quality, pieces),
    warnings: mesh.warnings,
  };
  printWarnings(mesh.warnings);
  if (options.json) return printJson(info);

  const { smallestDiameter, largestDiameter, largestAspectRatio, warpedFaces } = info.quality;
  const facts = [
    `Mesh     ${describeMesh(info)}`,
    `Extent   ${info.box.map((corner) => formatPoint(corner, mesh.dimension)).join(" to ")}, ${info.vertices} vertices, ${info.pieces} connected piece${info.pieces > 1 ? "s" : ""}`,
    `Quality  diameters ${formatNumber(smallestDiameter, 3)} to ${formatNumber(largestDiameter, 3)}, aspect ratios up to ${formatNumber(largestAspectRatio, 3)}` +
      (warpedFaces > 0 ? `, ${warpedFaces} warped faces` : ""),
  ];
  const table = (titles: string[], groups: { tag: number; name: string | null }[]): string[] => {
    const rows = groups.map(({ tag, name, ...counts }) => [name ?? "(no name)", tag, ...Object.values<number>(counts)]);
    return rows.length > 0 ? [tableText({ columns: titles.map((title) => ({ title })), rows })] : [];
  };
  const tables = [
    ...table(["Region", "tag", "cells", "measure"], info.regions),
    ...table(["Boundary", "tag", "faces", "inner", "measure"], info.boundaries),
  ];
  const rows = info.cellArrays.map(({ name, inFormulas, components, range }) => [
    name,
    inFormulas,
    components,
    ...(range ?? []),
  ]);
  const columns = ["Cell array", "in formulas", "components", "least", "most"].map((title) => ({ title }));
  if (rows.length > 0) tables.push(tableText({ columns, rows }));
  if (info.suspect.length > 0) tables.push(["To check", ...info.suspect].join("\n- "));
  print([facts.join("\n"), ...tables].join("\n\n"));
}

function rangeOf(values: Float64Array): number[] | null {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return null;
  return [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}
