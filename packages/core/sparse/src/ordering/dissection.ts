import type { SparseMatrix } from "../matrix.js";
import { bisect } from "./bisect.js";
import { subgraph } from "./graph.js";
import { separate, SEPARATOR } from "./separator.js";

/**
 * An order of a matrix's blocks, in groups that form a tree. Each group comes after its descendants, and no entry
 * of the matrix joins two groups unless one descends from the other. A group is factored as one dense supernode.
 */
export interface Dissection {
  readonly order: Int32Array;
  /** Group g is `order[groupStarts[g] … groupStarts[g + 1]]`. */
  readonly groupStarts: Int32Array;
  readonly childCounts: Uint8Array;
}

/** Parts with at most this many unknowns are not split: the fill costs less than handling more fronts would. */
const LEAF_UNKNOWNS = 12;

/**
 * Rearranges `order[start … end]` into a first part, a second part and their separator, and returns where the
 * second part and the separator begin. The context is whatever else describes a part.
 */
export type Split<Context> = (
  start: number,
  end: number,
  context: Context,
) => [second: number, separator: number, Context, Context];

/** All that an ordering needs of a matrix, which may not be made yet. */
export interface MatrixSize {
  readonly size: number;
  readonly blockCount: number;
}

/** The recursion of nested dissection, for any way of finding separators. */
export function dissect<Context>(
  matrix: MatrixSize,
  order: Int32Array,
  whole: Context,
  split: Split<Context>,
): Dissection {
  const groupStarts = [0];
  const childCounts: number[] = [];
  const leafBlocks = Math.max(1, (LEAF_UNKNOWNS * matrix.blockCount) / matrix.size);
  const visit = (start: number, end: number, context: Context): number => {
    if (start === end) return 0;
    let children = 0;
    if (end - start > leafBlocks) {
      const [second, separator, firstContext, secondContext] = split(start, end, context);
      children = visit(start, second, firstContext) + visit(second, separator, secondContext);
    }
    groupStarts.push(end);
    childCounts.push(children);
    return 1;
  };
  visit(0, order.length, whole);
  return { order, groupStarts: Int32Array.from(groupStarts), childCounts: Uint8Array.from(childCounts) };
}

/** Nested dissection of a matrix with a symmetric pattern, from its graph alone. */
export function dissectGraph(matrix: SparseMatrix): Dissection {
  const order = new Int32Array(matrix.blockCount).map((_, block) => block);
  const numbers = new Int32Array(matrix.blockCount).fill(-1);
  return dissect(matrix, order, undefined, (start, end) => {
    const blocks = order.slice(start, end);
    const graph = subgraph(matrix.pattern, blocks, (block) => matrix.blockSize(block), numbers);
    const parts = bisect(graph);
    separate(graph, parts);

    let next = start;
    const [second, separator] = [0, 1, SEPARATOR].map((part) => {
      for (let vertex = 0; vertex < blocks.length; vertex++) if (parts[vertex] === part) order[next++] = blocks[vertex];
      return next;
    });
    return [second, separator, undefined, undefined];
  });
}
