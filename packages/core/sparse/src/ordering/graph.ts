import type { Lists } from "../pattern.js";

/** An undirected graph without loops, as the list of each vertex's neighbors. */
export interface Graph extends Lists {
  readonly vertexWeights: Int32Array;
  /** One for each of `items`. */
  readonly edgeWeights: Int32Array;
}

/**
 * The part of a symmetric pattern that joins the given vertices, renumbered in their order, with edges of weight 1.
 * `numbers` is scratch, one for each vertex of the pattern: all −1 before and after.
 */
export function subgraph(
  pattern: Lists,
  vertices: Int32Array,
  weight: (vertex: number) => number,
  numbers: Int32Array,
): Graph {
  let bound = 0;
  vertices.forEach((vertex, number) => {
    numbers[vertex] = number;
    bound += pattern.starts[vertex + 1] - pattern.starts[vertex];
  });
  const starts = new Int32Array(vertices.length + 1);
  const items = new Int32Array(bound);
  for (let number = 0, end = 0; number < vertices.length; number++) {
    const vertex = vertices[number];
    for (let at = pattern.starts[vertex]; at < pattern.starts[vertex + 1]; at++) {
      const other = numbers[pattern.items[at]];
      if (other >= 0 && other !== number) items[end++] = other;
    }
    starts[number + 1] = end;
  }
  for (const vertex of vertices) numbers[vertex] = -1;
  return { starts, items, vertexWeights: vertices.map(weight), edgeWeights: new Int32Array(bound).fill(1) };
}

/** Merges each vertex with the free neighbor across its heaviest edge. `parents` maps the old vertices to the new. */
export function coarsen({ starts, items, vertexWeights, edgeWeights }: Graph): { coarse: Graph; parents: Int32Array } {
  const parents = new Int32Array(vertexWeights.length).fill(-1);
  const pairs = new Int32Array(2 * parents.length);
  let count = 0;
  for (let vertex = 0; vertex < parents.length; vertex++) {
    if (parents[vertex] >= 0) continue;
    let mate = vertex;
    for (let at = starts[vertex], best = 0; at < starts[vertex + 1]; at++) {
      // Dividing by the neighbor's weight keeps the merged vertices of a size.
      const score = edgeWeights[at] / vertexWeights[items[at]];
      if (parents[items[at]] >= 0 || score <= best) continue;
      mate = items[at];
      best = score;
    }
    parents[vertex] = parents[mate] = count;
    pairs[2 * count] = vertex;
    pairs[2 * count++ + 1] = mate;
  }

  const coarse = {
    starts: new Int32Array(count + 1),
    items: new Int32Array(starts[parents.length]),
    vertexWeights: new Int32Array(count),
    edgeWeights: new Int32Array(starts[parents.length]),
  };
  const slots = new Int32Array(count).fill(-1);
  for (let parent = 0, end = 0; parent < count; parent++) {
    const members = pairs[2 * parent] === pairs[2 * parent + 1] ? 1 : 2;
    for (let member = 0; member < members; member++) {
      const vertex = pairs[2 * parent + member];
      coarse.vertexWeights[parent] += vertexWeights[vertex];
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
        const other = parents[items[at]];
        if (other === parent) continue;
        if (slots[other] < coarse.starts[parent]) coarse.items[(slots[other] = end++)] = other;
        coarse.edgeWeights[slots[other]] += edgeWeights[at];
      }
    }
    coarse.starts[parent + 1] = end;
  }
  return { coarse, parents };
}
