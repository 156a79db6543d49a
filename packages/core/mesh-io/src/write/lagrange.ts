/** Each side of a simplex, as its corners, in the order in which VTK numbers the nodes inside it. */
// prettier-ignore
const SIDES: Readonly<Record<number, number[][]>> = {
  3: [[0, 1], [1, 2], [2, 0]],
  4: [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3], [0, 1, 3], [2, 3, 1], [0, 3, 2], [0, 2, 1]],
};

/**
 * The nodes of VTK's Lagrange simplex with so many corners, as barycentric coordinates times the order. The corners
 * come first, then the inner nodes of each edge, of each face, and of the whole.
 */
export function lagrangeNodes(corners: number, order: number): number[][] {
  const all = Array.from({ length: corners }, (_, corner) => corner);
  if (order <= 0) return order === 0 ? [all.map(() => 0)] : [];
  // Those inside a side are the nodes of a smaller simplex, one step in from each of its own sides.
  const inside = (side: number[]): number[][] => {
    const inner =
      side.length === 2
        ? Array.from({ length: order - 1 }, (_, step) => [order - 2 - step, step])
        : lagrangeNodes(side.length, order - side.length);
    return inner.map((node) => all.map((corner) => (side.includes(corner) ? node[side.indexOf(corner)] + 1 : 0)));
  };
  return [
    ...all.map((own) => all.map((corner) => (corner === own ? order : 0))),
    ...[...SIDES[corners], all].flatMap(inside),
  ];
}
