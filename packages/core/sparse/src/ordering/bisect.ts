import { coarsen, type Graph } from "./graph.js";
import { improveCut } from "./improve-cut.js";

/** A graph of at most this many vertices is cut directly. */
const COARSEST = 64;

/** Splits a graph of two or more vertices into sides 0 and 1: cuts a coarsened copy, and improves the cut on each level. */
export function bisect(graph: Graph): Uint8Array {
  const count = graph.vertexWeights.length;
  if (count > COARSEST) {
    const { coarse, parents } = coarsen(graph);
    if (coarse.vertexWeights.length < 0.9 * count) {
      const coarseSides = bisect(coarse);
      const sides = new Uint8Array(count).map((_, vertex) => coarseSides[parents[vertex]]);
      improveCut(graph, sides);
      return sides;
    }
  }
  const trials = [0, count >> 1, count - 1].map((seed) => {
    const sides = growHalf(graph, seed);
    return { sides, cut: improveCut(graph, sides) };
  });
  return trials.reduce((best, trial) => (trial.cut < best.cut ? trial : best)).sides;
}

/** Side 1 is the half of the graph that a breadth-first search from the seed reaches first. */
function growHalf({ starts, items, vertexWeights }: Graph, seed: number): Uint8Array {
  const count = vertexWeights.length;
  const sides = new Uint8Array(count);
  const queued = new Uint8Array(count);
  const queue = [seed];
  queued[seed] = 1;
  let missing = vertexWeights.reduce((sum, weight) => sum + weight, 0) / 2;
  for (let head = 0, unreached = 0; missing > 0 && head < count - 1; head++) {
    if (head === queue.length) {
      while (queued[unreached]) unreached++;
      queued[unreached] = 1;
      queue.push(unreached);
    }
    const vertex = queue[head];
    sides[vertex] = 1;
    missing -= vertexWeights[vertex];
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      if (!queued[items[at]]) queue.push(items[at]);
      queued[items[at]] = 1;
    }
  }
  return sides;
}
