import { allocate, type Steps, type Thread } from "@wgfem/threads/internal";
import { Arena } from "../arena.js";
import type { SparseMatrix } from "../matrix.js";
import { buildRows, type Rows } from "../rows.js";

/** A coupling is strong if it has this share of its node's strongest, and this share of the two diagonal entries. */
const STRONG = 0.3;
const NOTICEABLE = 0.005;

/** Groups of strongly coupled nodes, each of which becomes one node of the next level. */
export interface Aggregates {
  readonly count: number;
  /** −1 for a node that has no strong coupling, and so is left to the smoother. */
  readonly ofNode: Int32Array;
  /** For each entry of the matrix between the nodes. */
  readonly isStrong: Uint8Array;
}

/** @param nodeSize So many consecutive unknowns of the matrix, whose blocks have size 1, belong together. */
export function* findAggregates(thread: Thread, matrix: SparseMatrix, nodeSize: number): Steps<Aggregates> {
  const nodes =
    nodeSize > 1
      ? yield* nodeMatrix(thread, matrix, nodeSize)
      : { ...matrix.pattern, values: matrix.values, columnCount: matrix.size };
  const [from, to] = thread.range(nodes.columnCount);
  const { scales, isStrong } = yield* thread.broadcast(() => ({
    scales: allocate(Float64Array, nodes.columnCount),
    isStrong: allocate(Uint8Array, nodes.items.length),
  }));
  findScales(nodes, from, to, scales);
  yield* thread.barrier();
  markStrong(nodes, from, to, scales, isStrong);
  yield* thread.barrier();
  return { ...(yield* thread.broadcast(() => aggregate(nodes, isStrong))), isStrong };
}

/** The Frobenius norms of the nodes' blocks, negative off the diagonal. */
function* nodeMatrix(
  thread: Thread,
  { size, pattern: { starts, items }, values }: SparseMatrix,
  nodeSize: number,
): Steps<Rows> {
  return yield* buildRows(
    thread,
    new Arena(),
    { rowCount: size / nodeSize, columnCount: size / nodeSize },
    (node, sum) => {
      for (let at = starts[node * nodeSize]; at < starts[(node + 1) * nodeSize]; at++)
        sum.add((items[at] / nodeSize) | 0, values[at] * values[at]);
      for (let i = 0; i < sum.length; i++) sum.sums[i] = (sum.columns[i] === node ? 1 : -1) * Math.sqrt(sum.sums[i]);
    },
  );
}

function findScales({ starts, items, values }: Rows, from: number, to: number, scales: Float64Array): void {
  for (let node = from; node < to; node++) {
    for (let at = starts[node]; at < starts[node + 1]; at++)
      if (items[at] === node && values[at] > 0) scales[node] = 1 / Math.sqrt(values[at]);
  }
}

function markStrong(
  { starts, items, values }: Rows,
  from: number,
  to: number,
  scales: Float64Array,
  isStrong: Uint8Array,
): void {
  for (let node = from; node < to; node++) {
    let strongest = 0;
    for (let at = starts[node]; at < starts[node + 1]; at++)
      strongest = Math.max(strongest, -values[at] * scales[items[at]]);
    const least = Math.max(STRONG * strongest, NOTICEABLE / scales[node]);
    for (let at = starts[node]; at < starts[node + 1]; at++)
      isStrong[at] = -values[at] * scales[items[at]] > least ? 1 : 0;
  }
}

/** A node whose strong neighbors are all free takes them. The others then join the aggregate that holds them best. */
function aggregate({ starts, items, values, columnCount }: Rows, isStrong: Uint8Array): Omit<Aggregates, "isStrong"> {
  const first = new Int32Array(columnCount).fill(-1);
  let count = 0;
  nodes: for (let node = 0; node < columnCount; node++) {
    if (first[node] >= 0) continue;
    let neighbors = 0;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      if (isStrong[at] && first[items[at]] >= 0) continue nodes;
      neighbors += isStrong[at];
    }
    if (neighbors === 0) continue;
    for (let at = starts[node]; at < starts[node + 1]; at++) if (isStrong[at]) first[items[at]] = count;
    first[node] = count++;
  }
  const ofNode = allocate(Int32Array, columnCount);
  for (let node = 0; node < columnCount; node++) {
    ofNode[node] = first[node];
    for (let at = starts[node], best = 0; first[node] < 0 && at < starts[node + 1]; at++) {
      if (!isStrong[at] || first[items[at]] < 0 || values[at] >= best) continue;
      best = values[at];
      ofNode[node] = first[items[at]];
    }
  }
  return { count, ofNode };
}
