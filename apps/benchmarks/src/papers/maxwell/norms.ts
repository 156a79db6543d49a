import { diagonalSum, gradient, interior } from "@wgfem/weak-operators";
import { taylor } from "../../habits/data.js";
import { pointAt } from "../../habits/geometry.js";
import { apply, Jumps, normalTrace, norms, type Comparison, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";

/** Those of e = Iu − u_h and ε = Ip − p_h on cubes of side h, where I takes Taylor polynomials about the centers. */
export function measure(solution: Inspected, h: number): Values {
  const { mesh } = solution;
  const jumps = new Jumps();
  return norms(solution, (cell) => {
    const [u, p] = ["u", "p"].map((name) => cell.local.unknown(name));
    const comparison: Comparison = {
      inside: (exact) => taylor(exact, cell.centroid, 1, 3),
      onFace: (exact, face) => taylor(exact, pointAt(mesh.faceCentroids, face), 1, 3),
    };
    const [e, epsilon] = ["u", "p"].map((name) => cell.error(name, comparison));
    const inside = apply(interior(u).matrix, e);
    const normalJumps = cell.overFaces((face, side) => h * jumps.add(face, normalTrace(cell, side, inside, 1)));
    return {
      "u-energy": cell.energy(e) + cell.square(diagonalSum(gradient(interior(u))), e) + normalJumps,
      "u-l2": cell.square(interior(u), e),
      "p-l2": cell.square(interior(p), epsilon),
      // The system holds the stabilizer of p negated.
      "p-jump": -cell.energy(epsilon),
      "p-jump-mean": cell.overFaces(
        (_, side) => h ** 3 * (epsilon[p.cellOffset] - epsilon[p.faceColumn(side, 0)]) ** 2,
      ),
    };
  });
}
