// What `mesh info` says of the shapes of the cells, and of anything that a user may not have meant.
import type { Mesh, Tag } from "@wgfem/mesh";
import { tagLabel, touchingFaces } from "@wgfem/mesh/internal";
import { formatNumber } from "@wgfem/report/internal";

export interface Quality {
  readonly smallestDiameter: number;
  readonly largestDiameter: number;
  /** diameter · |∂T| / (2d · |T|). It is 1 for a disc or a ball, and grows as a cell gets thin. */
  readonly largestAspectRatio: number;
  /** The cell that has it. */
  readonly thinnestCell: number;
  /** The least of face diameter over cell diameter. */
  readonly smallestFaceRatio: number;
  readonly warpedFaces: number;
}

const THIN = 1000;
const TINY = 1e-4;

export function qualityOf(mesh: Mesh): Quality {
  const { starts, items } = mesh.cellFaces;
  const quality = {
    smallestDiameter: Infinity,
    largestDiameter: 0,
    largestAspectRatio: 0,
    thinnestCell: 0,
    smallestFaceRatio: 1,
    warpedFaces: mesh.warpedFaces.size,
  };
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const diameter = mesh.cellDiameter(cell);
    let surface = 0;
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      const measure = mesh.faceMeasures[items[at]];
      surface += measure;
      // A face is at least as wide as the root of its area, which settles most of them.
      if ((mesh.dimension === 2 ? measure : Math.sqrt(measure)) < quality.smallestFaceRatio * diameter)
        quality.smallestFaceRatio = Math.min(quality.smallestFaceRatio, mesh.faceDiameter(items[at]) / diameter);
    }
    const ratio = (diameter * surface) / (2 * mesh.dimension * mesh.cellMeasures[cell]);
    if (ratio > quality.largestAspectRatio) [quality.largestAspectRatio, quality.thinnestCell] = [ratio, cell];
    quality.smallestDiameter = Math.min(quality.smallestDiameter, diameter);
    quality.largestDiameter = Math.max(quality.largestDiameter, diameter);
  }
  return quality;
}

/** A sentence for each. None of them stops a solve. */
export function suspectsOf(mesh: Mesh, quality: Quality, pieces: number): string[] {
  const touching = touchingFaces(mesh);
  const cellTags = countTags(mesh.regions, mesh.cellCount);
  const faceTags = countTags(mesh.boundaries, mesh.faceCount);
  const count = (tags: Uint8Array, test: (tags: number, index: number) => boolean): number =>
    tags.reduce((sum, value, index) => sum + Number(test(value, index)), 0);
  const findings: [amount: number | boolean, describe: (amount: number) => string][] = [
    [pieces > 1, () => `The mesh has ${pieces} pieces that share no face. Each needs its own boundary conditions.`],
    [
      touching.length,
      (n) =>
        `Boundary faces that lie against others, as at a slit: ${n}, such as ${mesh.describeFace(touching[0])}. mesh.weld joins them.`,
    ],
    [quality.largestAspectRatio > THIN, () => `A very thin cell: ${mesh.describeCell(quality.thinnestCell)}.`],
    [
      quality.smallestFaceRatio < TINY,
      () => `A face is only ${formatNumber(quality.smallestFaceRatio, 2)} times as wide as its cell.`,
    ],
    [quality.warpedFaces, (n) => `Faces that are not flat, which a solve splits into triangles: ${n}.`],
    [mesh.regions.length > 0 && count(cellTags, (tags) => tags === 0), (n) => `Cells in no region: ${n}.`],
    [count(cellTags, (tags) => tags > 1), (n) => `Cells in several regions: ${n}.`],
    [
      count(faceTags, (tags, face) => tags === 0 && mesh.isBoundary(face)),
      (n) => `Boundary faces with no tag: ${n}. The key default, or mesh.boundaries, reaches them.`,
    ],
    [count(faceTags, (tags) => tags > 1), (n) => `Faces with several tags: ${n}.`],
  ];
  const empty = [...mesh.regions, ...mesh.boundaries].filter(({ members }) => members.length === 0);
  const gappy = [...mesh.cellArrays].filter(([, { values }]) => !values.every(Number.isFinite));
  return [
    ...findings.flatMap(([amount, describe]) => (amount ? describe(Number(amount)) : [])),
    ...empty.map((tag) => `The tag ${JSON.stringify(tagLabel(tag))} has no members.`),
    ...gappy.map(([name]) => `The cell array ${JSON.stringify(name)} lacks a finite value in some cells.`),
  ];
}

/** For each item, whether it has no tag, one, or more. */
function countTags(tags: readonly Tag[], length: number): Uint8Array {
  const counts = new Uint8Array(length);
  for (const { members } of tags) for (const member of members) counts[member] = Math.min(2, counts[member] + 1);
  return counts;
}
