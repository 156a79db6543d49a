import { interior, weakGradient } from "@wgfem/weak-operators";
import { interpolant, projection, slopeOf } from "../../habits/data.js";
import { endsOf, minus, nodesOf, pointAt, squared, sumOf } from "../../habits/geometry.js";
import { norms, type Cell, type Inspected } from "../../habits/norms.js";
import { nodalSum, place } from "../../habits/rules.js";
import type { Values } from "../../reproduce/paper.js";
import type { Habits } from "./habits.js";

/** Those of e = Q_h u − u_h. On an edge they are plain sums over its midpoint (k = 1) or its ends (k = 2). */
export function measure(solution: Inspected, alpha: number, habits: Habits): Values {
  const { mesh } = solution;
  const length = habits.length?.(mesh);
  return norms(solution, (cell) => {
    const k = cell.local.degree;
    const u = cell.local.unknown("u");
    const e = cell.error("u", {
      inside: cell.faces.length === 3 ? (exact) => interpolant(exact, cell.corners, k) : undefined,
      onFace: (exact, face) => projection(exact, endsOf(mesh, face), k - 1, habits.edgeRule),
    });
    const edges = cell.faces.map((face, side) => {
      const at = (rows = nodalSum(k - 1)): number[] =>
        place(rows, endsOf(mesh, face)).map(([, point]) => cell.faceValueAt("u", side, point, e));
      const [h, isOuter] = [mesh.faceMeasures[face], mesh.isBoundary(face)];
      const penalty = isOuter ? (length ?? h) ** (1 - alpha) * squared(at(habits.points)) : 0;
      return { h, isOuter, penalty, errors: at(), mean: cell.values[u.faceColumn(side, 0)] };
    });
    const [outer, inner] = [true, false].map((wanted) => edges.filter(({ isOuter }) => isOuter === wanted));
    return {
      energy: energyOf(cell, e, habits) + sumOf(outer, ({ penalty }) => penalty),
      l2: l2Of(cell, e, habits),
      "edge-l2": cell.overOwnFaces((_, side) => edges[side].h ** 2 * squared(edges[side].errors)),
      "boundary-l2": sumOf(outer, ({ h, errors }) => h * squared(errors)),
      "boundary-l1": sumOf(outer, ({ h, errors }) => h * sumOf(errors, Math.abs)),
      "boundary-max": Math.max(...outer.flatMap(({ errors }) => errors.map(Math.abs))),
      "max-interior-ub": Math.max(...inner.map(({ mean }) => mean)),
      "max-boundary-ub": Math.max(...outer.map(({ mean }) => mean)),
    };
  });
}

function energyOf(cell: Cell, e: number[], { energy }: Habits): number {
  if (energy === "whole") return cell.energy(e);
  const slope = weakGradient(cell.local.unknown("u"), cell.local.degree - 1);
  if (energy === "gradient") return cell.weightedSquare(slope, e);
  return cell.measure * squared(minus(slopeOf(cell.exact("u"), cell.centroid), cell.valueAt(slope, cell.centroid)));
}

function l2Of(cell: Cell, e: number[], { l2 }: Habits): number {
  const exact = cell.exact("u");
  if (l2 === "projection") return cell.square(interior(cell.local.unknown("u")), e);
  if (l2 === "centroid") return cell.measure * cell.sumAt("u", [cell.centroid], exact);
  if (l2 === "nodes") return cell.measure * cell.sumAt("u", nodesOf(cell.corners, cell.local.degree), exact);
  const midpoints = cell.faces.map((face) => pointAt(cell.mesh.faceCentroids, face));
  return (cell.measure * cell.sumAt("u", midpoints, exact)) / midpoints.length;
}
