import type { Mesh } from "@wgfem/mesh";
import type { Frame } from "./frame.js";

/**
 * A simplex of a mesh with its vertices in ascending order. Each face of a cell then has its own vertices in the
 * order in which the cell has them, so one trace table serves each face.
 */
export class SortedSimplex {
  readonly count = 1;
  readonly measures = Float64Array.of(1);
  readonly vertices = new Int32Array(4);
  readonly origin = new Float64Array(3);
  /** Relative to `origin`. */
  readonly corners = new Float64Array(12);

  /** The inverse of the matrix whose columns are the edges from the origin. */
  private readonly inverse = new Float64Array(9);

  constructor(
    private readonly mesh: Mesh,
    readonly dimension: number,
  ) {}

  set(list: Int32Array, start: number): void {
    const { vertices, origin, corners } = this;
    for (let i = 0; i <= this.dimension; i++) {
      let at = i;
      for (; at > 0 && vertices[at - 1] > list[start + i]; at--) vertices[at] = vertices[at - 1];
      vertices[at] = list[start + i];
    }
    const points = this.mesh.vertices;
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = points[3 * vertices[0] + axis];
      for (let i = 1; i <= this.dimension; i++) corners[3 * i + axis] = points[3 * vertices[i] + axis] - origin[axis];
    }
  }

  /** The place in `vertices` of the one that a face of this cell lacks. */
  cornerOpposite(face: number): number {
    const { starts, items } = this.mesh.faceVertices;
    let missing = this.vertices[this.dimension];
    for (let i = 0; i < this.dimension; i++) missing += this.vertices[i] - items[starts[face] + i];
    let corner = 0;
    while (this.vertices[corner] !== missing) corner++;
    return corner;
  }

  /** Makes `frame` the image, on this cell or face, of a frame on the reference simplex. */
  carry(reference: Frame, frame: Frame): void {
    const { corners, inverse, dimension } = this;
    this.invert();
    for (let axis = 0; axis < this.mesh.dimension; axis++) {
      let center = 0;
      for (let i = 0; i < dimension; i++) {
        center += reference.center[i] * corners[3 * i + 3 + axis];
        let entry = 0;
        for (let j = 0; j <= i; j++) entry += reference.axes[3 * i + j] * inverse[3 * j + axis];
        frame.axes[3 * i + axis] = entry;
      }
      frame.center[axis] = center;
    }
  }

  /** By cofactors. The edges that the simplex lacks for a basis of space are taken normal to it. */
  // prettier-ignore
  private invert(): void {
    const { corners: p, inverse } = this;
    const ax = p[3], ay = p[4], az = p[5];
    const bx = this.dimension > 1 ? p[6] : -ay, by = this.dimension > 1 ? p[7] : ax, bz = p[8];
    const isSolid = this.dimension === 3;
    const cx = isSolid ? p[9] : ay * bz - az * by, cy = isSolid ? p[10] : az * bx - ax * bz, cz = isSolid ? p[11] : ax * by - ay * bx;
    const s = 1 / (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx));
    inverse[0] = s * (by * cz - bz * cy); inverse[1] = s * (bz * cx - bx * cz); inverse[2] = s * (bx * cy - by * cx);
    inverse[3] = s * (cy * az - cz * ay); inverse[4] = s * (cz * ax - cx * az); inverse[5] = s * (cx * ay - cy * ax);
    inverse[6] = s * (ay * bz - az * by); inverse[7] = s * (az * bx - ax * bz); inverse[8] = s * (ax * by - ay * bx);
  }
}
