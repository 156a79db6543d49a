import type { Graph } from "./graph.js";

/** No move makes a side heavier than this share of the whole. */
const HEAVIEST_SHARE = 0.6;
const MOST_PASSES = 8;

/**
 * Lightens the cut between sides 0 and 1 in place, by the method of Fiduccia and Mattheyses: a pass moves one vertex
 * at a time, the best first and even at a loss, and then goes back to the best state it saw. Returns the cut's weight.
 */
export function improveCut({ starts, items, vertexWeights, edgeWeights }: Graph, sides: Uint8Array): number {
  const count = sides.length;
  /** By how much the cut would fall if the vertex changed sides. */
  const gains = new Int32Array(count);
  const degrees = new Int32Array(count);
  const movedInPass = new Uint8Array(count);
  const weights = [0, 0];
  let cut = 0;
  let largestDegree = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      degrees[vertex] += edgeWeights[at];
      gains[vertex] += sides[items[at]] === sides[vertex] ? -edgeWeights[at] : edgeWeights[at];
    }
    if (sides[vertex]) cut += (gains[vertex] + degrees[vertex]) / 2;
    weights[sides[vertex]] += vertexWeights[vertex];
    largestDegree = Math.max(largestDegree, degrees[vertex]);
  }
  const limit = HEAVIEST_SHARE * (weights[0] + weights[1]);

  // A stack of vertices for each gain. An entry whose gain has changed since is dropped when it comes up.
  const buckets: number[][] = [];
  let top = -1;
  const offer = (vertex: number): void => {
    if (gains[vertex] === -degrees[vertex]) return;
    const bucket = gains[vertex] + largestDegree;
    (buckets[bucket] ??= []).push(vertex);
    top = Math.max(top, bucket);
  };
  const move = (vertex: number): void => {
    weights[sides[vertex]] -= vertexWeights[vertex];
    sides[vertex] ^= 1;
    weights[sides[vertex]] += vertexWeights[vertex];
    cut -= gains[vertex];
    gains[vertex] = -gains[vertex];
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      gains[items[at]] += sides[items[at]] === sides[vertex] ? -2 * edgeWeights[at] : 2 * edgeWeights[at];
    }
  };

  for (let pass = 1; pass <= MOST_PASSES; pass++) {
    const cutBefore = cut;
    // Flattening a step in the cut takes a run of moves that gain nothing, and such runs grow with the cut.
    const patience = Math.min(20 + 2 * cut, count / 4);
    const trail: number[] = [];
    let bestCut = cut;
    let bestImbalance = Math.abs(weights[0] - weights[1]);
    buckets.length = 0;
    top = -1;
    for (let vertex = 0; vertex < count; vertex++) offer(vertex);
    while (top >= 0 && trail.length <= patience) {
      const vertex = buckets[top]?.pop();
      if (vertex === undefined) top--;
      else if (movedInPass[vertex] !== pass && gains[vertex] + largestDegree === top) {
        if (weights[sides[vertex] ^ 1] + vertexWeights[vertex] > limit) continue;
        move(vertex);
        movedInPass[vertex] = pass;
        trail.push(vertex);
        for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
          if (movedInPass[items[at]] !== pass) offer(items[at]);
        const imbalance = Math.abs(weights[0] - weights[1]);
        if (cut < bestCut || (cut === bestCut && imbalance < bestImbalance)) {
          bestCut = cut;
          bestImbalance = imbalance;
          trail.length = 0;
        }
      }
    }
    trail.forEach(move);
    if (cut === cutBefore) break;
  }
  return cut;
}
