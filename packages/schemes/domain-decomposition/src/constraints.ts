// The coarse unknowns of BDDC: weighted sums of the face means, which both sides of a patch of faces have in common.
import type { SkeletonProblem } from "@wgfem/assembly/internal";
import type { Mesh } from "@wgfem/mesh";
import type { Steps } from "@wgfem/threads/internal";
import type { Skeleton } from "./skeleton.js";

export interface Constraint {
  /** The same in both subdomains, and in no other. */
  readonly key: number;
  /** Among the subdomain's rows. */
  readonly rows: readonly number[];
  readonly weights: readonly number[];
}

/** The cells of a cluster are at most this many times softer than its stiffest. */
const CONTRAST = 30;

// A patch needs this many faces for each of its moments, and this many for its ends to have constraints.
const FACES_PER_CONSTRAINT = 2;
const FACES_FOR_ENDS = 8;

/**
 * For each of the worker's subdomains. A patch is the faces between one cluster of like cells and one across, so
 * that a stiff inclusion which the cut passes through has constraints of its own.
 */
export function* findConstraints(problem: SkeletonProblem, skeleton: Skeleton): Steps<Constraint[][]> {
  const clusters = findClusters(problem);
  const across = yield* skeleton.swap(skeleton.bySide(({ cell }) => clusters[cell]));
  return skeleton.sides.map((sides) => {
    const patches = new Map<string, { faces: number[]; rows: number[] }>();
    for (const { face, cell, start } of sides) {
      const name = `${clusters[cell]} ${across[start]}`;
      const patch = patches.get(name) ?? patches.set(name, { faces: [], rows: [] }).get(name)!;
      patch.faces.push(face);
      patch.rows.push(start - sides[0].start);
    }
    return [...patches.values()].flatMap(({ faces, rows }) => {
      const ends = faces.length < FACES_FOR_ENDS ? [] : endsOf(problem.mesh, faces);
      // Each end is a patch of its own. So no face is in two, and the constraints are independent.
      const middle = [...faces.keys()].filter((i) => !ends.includes(i));
      return [middle, ...ends.map((end) => [end])].flatMap((places) => {
        const [ownFaces, ownRows] = [faces, rows].map((list) => places.map((i) => list[i]));
        return momentsOf(problem.mesh, ownFaces).map((weights, i) => ({
          key: 3 * ownFaces[0] + i,
          rows: ownRows,
          weights,
        }));
      });
    });
  });
}

/** For the worker's cells, 1 + the stiffest cell of its cluster. A cluster is connected, and within a subdomain. */
function findClusters({ mesh, own, stiffness, subdomainOfCell }: SkeletonProblem): Int32Array {
  const { cellFaces, faceCells } = mesh;
  const clusters = new Int32Array(mesh.cellCount);
  const grow = (seed: number): void => {
    const least = stiffness[seed] - Math.log(CONTRAST);
    clusters[seed] = seed + 1;
    for (let stack = [seed], cell; (cell = stack.pop()) !== undefined;) {
      for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1]; at++) {
        const other = faceCells[2 * cellFaces.items[at]] + faceCells[2 * cellFaces.items[at] + 1] - cell;
        if (
          other < 0 ||
          subdomainOfCell[other] !== subdomainOfCell[seed] ||
          clusters[other] ||
          stiffness[other] < least
        )
          continue;
        clusters[other] = seed + 1;
        stack.push(other);
      }
    }
  };
  for (const { cells } of own) {
    // The first cluster is often the only one, and then nothing is left to sort.
    grow(cells.reduce((stiffest, cell) => (stiffness[cell] > stiffness[stiffest] ? cell : stiffest)));
    for (const cell of cells.filter((cell) => !clusters[cell]).sort((a, b) => stiffness[b] - stiffness[a]))
      if (!clusters[cell]) grow(cell);
  }
  return clusters;
}

/** The places of the faces at the ends of a line of faces, or at the corners of a surface. The error gathers there. */
function endsOf(mesh: Mesh, faces: readonly number[]): number[] {
  const [, first, second] = momentsOf(mesh, faces);
  const ends = new Set<number>();
  for (const [p, q] of first
    ? [
        [1, 1],
        [1, -1],
        [-1, 1],
        [-1, -1],
      ]
    : []) {
    const heights = faces.map((face, i) => (p * first[i] + q * (second?.[i] ?? 0)) / mesh.faceMeasures[face]);
    ends.add(heights.reduce((highest, height, i) => (height > heights[highest] ? i : highest), 0));
  }
  return [...ends];
}

/** The weights of the mean over a patch, and of its orthonormal moments along the axes on which it is widest. */
function momentsOf({ dimension, faceMeasures, faceVertices, vertices }: Mesh, faces: readonly number[]): number[][] {
  const measure = faces.reduce((sum, face) => sum + faceMeasures[face], 0);
  const shares = faces.map((face) => faceMeasures[face] / measure);
  const dot = (a: number[], b: number[]): number => shares.reduce((sum, share, i) => sum + share * a[i] * b[i], 0);
  const cornersOf = (face: number): Int32Array =>
    faceVertices.items.subarray(faceVertices.starts[face], faceVertices.starts[face + 1]);
  const [origin] = cornersOf(faces[0]);
  let candidates = Array.from({ length: dimension }, (_, axis) =>
    faces
      .map(cornersOf)
      .map(
        (corners) =>
          corners.reduce((sum, vertex) => sum + vertices[3 * vertex + axis] - vertices[3 * origin + axis], 0) /
          corners.length,
      ),
  );
  const rounding = 1e-6 * Math.max(...candidates.map((x) => dot(x, x)));
  const functions = [faces.map(() => 1)];
  while (functions.length < dimension && faces.length >= FACES_PER_CONSTRAINT * (functions.length + 1)) {
    const last = functions[functions.length - 1];
    candidates = candidates.map((x) => {
      const part = dot(x, last);
      return x.map((value, i) => value - part * last[i]);
    });
    const widest = candidates.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
    const square = dot(widest, widest);
    if (!(square > rounding)) break;
    functions.push(widest.map((value) => value / Math.sqrt(square)));
  }
  return functions.map((values) => values.map((value, i) => value * shares[i]));
}
