import type { Solution } from "@wgfem/assembly";
import { componentTitles, csvLine } from "./table.js";

const CHUNK_LENGTH = 1 << 20;

/** CSV with a line for each cell: its centroid, its measure, and its polynomials at the centroid. */
export function cellValuesCsv(solution: Solution): string[] {
  const { cellCount, cellCentroids, cellMeasures, dimension } = solution.mesh;
  const titles = solution.fields.flatMap(({ name, components }) => componentTitles(name, components));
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
