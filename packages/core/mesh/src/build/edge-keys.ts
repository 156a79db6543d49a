/** Meshes have fewer vertices than this, so that a pair of them fits one number. */
export const VERTEX_LIMIT = 2 ** 26;

/** For the edge from one vertex to another. */
export function edgeKey(a: number, b: number): number {
  return a * VERTEX_LIMIT + b;
}

/** The same in either direction. */
export function undirectedKey(a: number, b: number): number {
  return edgeKey(Math.min(a, b), Math.max(a, b));
}
