import type { CheckedProblem, Datum } from "@wgfem/assembly";

type Problem = CheckedProblem<Record<"diffusion" | "velocity", Datum>, unknown>;

/** Warns where a central scheme oscillates: above a cell Péclet number of 1. */
export function checkPecletNumbers(problem: Problem): void {
  const { mesh } = problem;
  let [count, worst, largest] = [0, 0, 0];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const peclet = pecletNumber(problem, cell);
    if (peclet > 1 + 1e-9) count++;
    if (peclet > largest) [worst, largest] = [cell, peclet];
  }
  if (count === 0) return;
  problem.warn(
    `The cell Péclet number exceeds 1 in ${count} cells, and is ${Number(largest.toPrecision(3))} in ${mesh.describeCell(worst)}. ` +
      "The scheme has no upwinding, so u may oscillate near layers. Refine the mesh along the flow, or for pure transport use pd-convection.",
  );
}

/** |β| h / 2a at the centroid, with the cell's width h and the diffusion a both taken along β. */
function pecletNumber({ mesh, materials, materialOfCell }: Problem, cell: number): number {
  const { dimension, cellVertices, vertices } = mesh;
  const { diffusion, velocity } = materials[materialOfCell[cell]];
  if (velocity.isZero) return 0;
  const beta = velocity.atCentroid(cell);
  const a = diffusion.atCentroid(cell);

  // The range of β·x is |β| h.
  let low = Infinity;
  let high = -Infinity;
  for (let at = cellVertices.starts[cell]; at < cellVertices.starts[cell + 1]; at++) {
    let along = 0;
    for (let i = 0; i < dimension; i++) along += beta[i] * vertices[3 * cellVertices.items[at] + i];
    low = Math.min(low, along);
    high = Math.max(high, along);
  }
  if (diffusion.size === 1) return (high - low) / (2 * a[0]);
  let square = 0;
  let weighted = 0;
  for (let i = 0; i < dimension; i++) {
    square += beta[i] ** 2;
    for (let j = 0; j < dimension; j++) weighted += beta[i] * a[i * dimension + j] * beta[j];
  }
  return square && ((high - low) * square) / (2 * weighted);
}
