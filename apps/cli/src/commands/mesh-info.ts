import { connectedPieces, curvedMeasure, formatPoint, Locator, type Mesh, type Tag } from "@wgfem/mesh";
import { readMesh } from "@wgfem/mesh-io/node";
import { describeMesh, formatNumber, toText } from "@wgfem/report";
import { print, printJson, printWarnings } from "../output/terminal.js";

export async function meshInfo(file: string, { json }: { json?: boolean }): Promise<void> {
  const mesh = await readMesh(file);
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
    pieces: connectedPieces(mesh).count,
    box: new Locator(mesh).bounds,
    quality: qualityOf(mesh),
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
    warnings: mesh.warnings,
  };
  printWarnings(mesh.warnings);
  if (json) return printJson(info);

  const { smallestDiameter, largestDiameter, largestAspectRatio, warpedFaces } = info.quality;
  const facts = [
    `Mesh     ${describeMesh(info)}`,
    `Extent   ${info.box.map((corner) => formatPoint(corner, mesh.dimension)).join(" to ")}, ${info.vertices} vertices, ${info.pieces} connected piece${info.pieces > 1 ? "s" : ""}`,
    `Quality  diameters ${formatNumber(smallestDiameter, 3)} to ${formatNumber(largestDiameter, 3)}, aspect ratios up to ${formatNumber(largestAspectRatio, 3)}` +
      (warpedFaces > 0 ? `, ${warpedFaces} warped faces` : ""),
  ];
  const table = (titles: string[], groups: { tag: number; name: string | null }[]): string[] => {
    const rows = groups.map(({ tag, name, ...counts }) => [name ?? "(no name)", tag, ...Object.values<number>(counts)]);
    return rows.length > 0 ? [toText({ columns: titles.map((title) => ({ title })), rows })] : [];
  };
  const tables = [
    ...table(["Region", "tag", "cells", "measure"], info.regions),
    ...table(["Boundary", "tag", "faces", "inner", "measure"], info.boundaries),
  ];
  print([facts.join("\n"), ...tables].join("\n\n"));
}

/** The aspect ratio is diameter · |∂T| / (2d · |T|). It is 1 for a disc or a ball, and grows as a cell gets thin. */
function qualityOf(
  mesh: Mesh,
): Record<"smallestDiameter" | "largestDiameter" | "largestAspectRatio" | "warpedFaces", number> {
  const quality = {
    smallestDiameter: Infinity,
    largestDiameter: 0,
    largestAspectRatio: 0,
    warpedFaces: mesh.warpedFaces.size,
  };
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const diameter = mesh.cellDiameter(cell);
    const surface = mesh.facesOfCell(cell).reduce((sum, face) => sum + mesh.faceMeasures[face], 0);
    quality.smallestDiameter = Math.min(quality.smallestDiameter, diameter);
    quality.largestDiameter = Math.max(quality.largestDiameter, diameter);
    quality.largestAspectRatio = Math.max(
      quality.largestAspectRatio,
      (diameter * surface) / (2 * mesh.dimension * mesh.cellMeasures[cell]),
    );
  }
  return quality;
}
