import { Simplices, type Mesh } from "@wgfem/mesh";
import { pointOnEdge } from "@wgfem/mesh/internal";
import { gaussJacobi } from "./gauss.js";
import type { Quadrature } from "./quadrature.js";

type Rule = ReturnType<typeof gaussJacobi>;

/** The length element |F′| is no polynomial, so a curved face gets at least this many points. */
const LEAST_FACE_POINTS = 20;

const rules: Rule[][] = [[], []];

function gauss(count: number, alpha: 0 | 1): Rule {
  return (rules[alpha][count] ??= gaussJacobi(count, alpha));
}

/** Rules on the curved cells and faces of a 2D mesh. They are exact for quadratic edges, and near it for other smooth ones. */
export class CurvedRules {
  /** For each point of the last face: the point of the chord at the same t, relative to the origin. */
  chordOffsets: Float64Array = new Float64Array(0);
  /** And the unit normal, as x and y, out of the face's first cell. */
  normals: Float64Array = new Float64Array(0);

  private readonly simplices: Simplices;
  private readonly point = new Float64Array(4);
  private readonly apex = new Float64Array(2);

  constructor(private readonly mesh: Mesh) {
    this.simplices = new Simplices(mesh);
  }

  hasCell(cell: number): boolean {
    const { starts, items } = this.mesh.cellFaces;
    for (let at = starts[cell]; at < starts[cell + 1]; at++) if (this.mesh.curves.has(items[at])) return true;
    return false;
  }

  /** Makes `rule` one for polynomials in t, with the weight ds. Its origin is the face's first vertex. */
  coverFace(rule: Quadrature, face: number, degree: number): Quadrature {
    const { mesh, point } = this;
    const { points, weights } = gauss(Math.max(LEAST_FACE_POINTS, this.pointsAlong(face, degree)), 0);
    const [first, second] = mesh.verticesOfFace(face);
    rule.origin.set(mesh.vertices.subarray(3 * first, 3 * first + 3));
    rule.count = 0;
    if (this.normals.length < 2 * points.length) {
      this.normals = new Float64Array(2 * points.length);
      this.chordOffsets = new Float64Array(3 * points.length);
    }
    for (let i = 0; i < points.length; i++) {
      pointOnEdge(mesh, face, points[i], rule.origin, point);
      const speed = Math.hypot(point[2], point[3]);
      rule.append(point[0], point[1], weights[i] * speed);
      this.normals[2 * i] = point[3] / speed;
      this.normals[2 * i + 1] = -point[2] / speed;
      for (let axis = 0; axis < 2; axis++)
        this.chordOffsets[3 * i + axis] = points[i] * (mesh.vertices[3 * second + axis] - rule.origin[axis]);
    }
    return rule.normalize();
  }

  /**
   * Makes `rule` a fan from the centroid to each edge, with positive weights. If the cell is not star-shaped about
   * that, it is the straight-sided cell's rule, plus or minus a fan for the sliver between each curve and its chord.
   */
  coverCell(rule: Quadrature, cell: number, degree: number): Quadrature {
    const { mesh, apex, simplices } = this;
    const faces = mesh.facesOfCell(cell);
    rule.origin.set(simplices.setCell(cell).origin);
    rule.count = 0;
    apex.set(mesh.cellCentroids.subarray(3 * cell, 3 * cell + 2));
    if (faces.every((face) => this.addFan(rule, cell, face, degree))) return rule.normalize();

    rule
      .cover(simplices, degree)
      .normalize(simplices.measures.subarray(0, simplices.count).reduce((sum, area) => sum + area));
    for (const face of faces.filter((candidate) => mesh.curves.has(candidate))) {
      const [first, second] = mesh.verticesOfFace(face);
      for (let axis = 0; axis < 2; axis++)
        apex[axis] = (mesh.vertices[3 * first + axis] + mesh.vertices[3 * second + axis]) / 2;
      this.addFan(rule, cell, face, degree);
    }
    return rule.normalize();
  }

  /** Adds the points c + r (F(t) − c), with the weights r (F(t) − c) × F′(t) dr dt. Returns whether all are positive. */
  private addFan(rule: Quadrature, cell: number, face: number, degree: number): boolean {
    const { mesh, point, apex } = this;
    const along = gauss(this.pointsAlong(face, degree), 0);
    const inward = gauss((degree >> 1) + 1, 1);
    let isPositive = true;
    for (let i = 0; i < along.points.length; i++) {
      pointOnEdge(mesh, face, along.points[i], apex, point);
      const area = (mesh.orientation(face, cell) * along.weights[i] * (point[0] * point[3] - point[1] * point[2])) / 2;
      isPositive &&= area > 0;
      for (let j = 0; j < inward.points.length; j++) {
        const r = 1 - inward.points[j];
        rule.append(
          apex[0] - rule.origin[0] + r * point[0],
          apex[1] - rule.origin[1] + r * point[1],
          area * inward.weights[j],
        );
      }
    }
    return isPositive;
  }

  private pointsAlong(face: number, degree: number): number {
    const curve = this.mesh.curves.get(face);
    return curve ? degree + curve.degree + 1 : (degree >> 1) + 1;
  }
}
