// How each group of tables integrates and measures. It changes from one to the next.
import type { Mesh } from "@wgfem/mesh";
import type { Rule } from "@wgfem/problem";
import { range } from "../../habits/geometry.js";
import {
  gauss,
  onBoxes,
  onFans,
  onTriangles,
  SEVEN_POINTS,
  SIMPSON,
  THIRTEEN_POINTS,
  type Rows,
} from "../../habits/rules.js";

export interface Habits {
  /** The rule of Q_b, for the data and in the error. */
  readonly edgeRule: Rows;
  /** By default the load is accurate. */
  readonly load?: (mesh: Mesh) => (cell: number) => Rule;
  /** The points of the penalty, if they are not the scheme's own. */
  readonly points?: Rows;
  /** One h for the penalty on all edges, in place of their lengths. */
  readonly length?: (mesh: Mesh) => number;
  /** Where the column l2 samples u − u₀; or else it is ‖Q₀u − u₀‖. */
  readonly l2: "nodes" | "midpoints" | "centroid" | "projection";
  /** What the energy holds beside the penalty: (a∇_w e, ∇_w e), that and the stabilizer, or ∇u − ∇_w u_h at the centroid. */
  readonly energy: "gradient" | "whole" | "centroid";
}

const largestDiameter = (mesh: Mesh): number =>
  range(mesh.cellCount).reduce((most, cell) => Math.max(most, mesh.cellDiameter(cell)), 0);
const longestSide = (mesh: Mesh): number => mesh.faceMeasures.reduce((most, side) => Math.max(most, side));

export const SMOOTH_TRIANGLES: Habits = { edgeRule: SIMPSON, l2: "nodes", energy: "gradient" };
export const SMOOTH_POLYGONS: Habits = { edgeRule: SIMPSON, length: largestDiameter, l2: "midpoints", energy: "whole" };
export const withPoints = (points: Rows): Habits => ({ edgeRule: gauss(6), points, l2: "projection", energy: "whole" });

export const CORNER_NODES: Habits = { ...SMOOTH_TRIANGLES, load: (mesh) => onTriangles(mesh, THIRTEEN_POINTS) };
export const CORNER_CENTROIDS: Habits = { ...CORNER_NODES, l2: "centroid" };

export const ROUGH_TRIANGLES: Habits = { ...CORNER_NODES, edgeRule: gauss(2) };
export const ROUGH_RECTANGLES: Habits = {
  edgeRule: gauss(1),
  load: (mesh) => onBoxes(mesh, gauss(6)),
  length: longestSide,
  l2: "centroid",
  energy: "gradient",
};
export const ROUGH_POLYGONS: Habits = {
  edgeRule: gauss(1),
  load: (mesh) => onFans(mesh, SEVEN_POINTS),
  length: largestDiameter,
  l2: "midpoints",
  energy: "centroid",
};
