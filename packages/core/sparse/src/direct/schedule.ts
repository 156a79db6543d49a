import type { Fronts } from "./fronts.js";

/**
 * Which thread factors each front. The threads are divided among the two children of a front in proportion to their
 * work, until each has a subtree to itself. A front above those belongs to the thread of its first child.
 */
export interface Schedule {
  readonly owners: Uint16Array;
  /** A front waits only for other threads' fronts of an earlier stage. */
  readonly stages: Uint8Array;
  readonly stageCount: number;
}

export function scheduleFronts({ count, dissection, pivotStarts, borderStarts }: Fronts, threads: number): Schedule {
  const owners = new Uint16Array(count);
  const stages = new Uint8Array(count);
  if (threads === 1 || count === 0) return { owners, stages, stageCount: 1 };

  // A subtree is the fronts from its first up to its root.
  const firsts = new Int32Array(count);
  const workBefore = new Float64Array(count + 1);
  for (let front = 0; front < count; front++) {
    const pivots = pivotStarts[front + 1] - pivotStarts[front];
    const order = pivots + borderStarts[front + 1] - borderStarts[front];
    // Moving an entry costs about as much as 50 operations.
    workBefore[front + 1] = workBefore[front] + (pivots + 50) * order * order;
    firsts[front] = front;
    for (let child = 0; child < dissection.childCounts[front]; child++) firsts[front] = firsts[firsts[front] - 1];
  }
  const workOf = (root: number): number => workBefore[root + 1] - workBefore[firsts[root]];

  const assign = (root: number, first: number, size: number): number => {
    const children = dissection.childCounts[root];
    owners[root] = first;
    if (size > 1 && children === 1) stages[root] = assign(root - 1, first, size);
    else if (size > 1 && children === 2) {
      const [left, right] = [firsts[root - 1] - 1, root - 1];
      const share = Math.max(1, Math.min(size - 1, Math.round((size * workOf(left)) / (workOf(left) + workOf(right)))));
      stages[root] = 1 + Math.max(assign(left, first, share), assign(right, first + share, size - share));
    } else owners.fill(first, firsts[root], root);
    return stages[root];
  };
  return { owners, stages, stageCount: assign(count - 1, 0, threads) + 1 };
}
