import type { Graph } from "./graph.js";

export const SEPARATOR = 2;

/**
 * Moves into the separator the fewest vertices that cover all cut edges. By Kőnig's theorem these follow from a
 * largest matching of the cut: on side 1 the vertices that alternating paths from unmatched ones of side 0 reach,
 * and on side 0 the matched ones that they do not.
 */
export function separate({ starts, items }: Graph, sides: Uint8Array): void {
  const count = sides.length;
  const border: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    let touches = false;
    for (let at = starts[vertex]; at < starts[vertex + 1] && !sides[vertex]; at++) touches ||= sides[items[at]] === 1;
    if (touches) border.push(vertex);
  }

  const mates = new Int32Array(count).fill(-1);
  /** For a vertex of side 1, the one from which a search reached it. */
  const sources = new Int32Array(count);
  const augmentFrom = (root: number): boolean => {
    const queue = [root];
    for (const vertex of queue) {
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
        let other = items[at];
        if (!sides[other] || sources[other] >= 0) continue;
        sources[other] = vertex;
        if (mates[other] >= 0) {
          queue.push(mates[other]);
          continue;
        }
        while (other >= 0) {
          const source = sources[other];
          const displaced = mates[source];
          mates[source] = other;
          mates[other] = source;
          other = displaced;
        }
        return true;
      }
    }
    return false;
  };
  // The searches of one round share their marks. The last round finds no path, and leaves all that can be reached.
  for (let grew = true; grew;) {
    grew = false;
    sources.fill(-1);
    for (const vertex of border) if (mates[vertex] < 0 && augmentFrom(vertex)) grew = true;
  }
  for (const vertex of border) {
    if (mates[vertex] >= 0) sides[sources[mates[vertex]] >= 0 ? mates[vertex] : vertex] = SEPARATOR;
  }
}
