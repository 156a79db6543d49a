import type { Solution } from "@wgfem/assembly";
import { componentNames } from "@wgfem/mesh/internal";
import { csvLine } from "./table.js";

const CHUNK_LENGTH = 1 << 20;

/**
 * A CSV file with a line for each cell: its centroid, its measure, and its polynomials at the centroid. It comes in
 * parts, to be written one after another, since it may be longer than the longest string.
 */
export function cellValuesCsv(solution: Solution): string[] {
  const { cellCount, cellCentroids, cellMeasures, dimension } = solution.mesh;
  const titles = solution.fields.flatMap(({ name, components }) => componentNames(name, components));
  const chunks = [];
  let text = csvLine(["cell", ..."xyz".slice(0, dimension), "measure", ...titles]);
  for (let cell = 0; cell < cellCount; cell++) {
    const centroid = cellCentroids.subarray(3 * cell, 3 * cell + 3);
    const values = solution.sample(cell, centroid).flatMap((field) => [...field]);
    text += csvLine([cell, ...centroid.subarray(0, dimension), cellMeasures[cell], ...values]);
    if (text.length < CHUNK_LENGTH) continue;
    chunks.push(text);
    text = "";
  }
  return [...chunks, text];
}
