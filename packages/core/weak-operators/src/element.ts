import type { Matrix } from "@wgfem/dense";
import { addTransposedProduct, scaleRows, Workspace } from "@wgfem/dense/internal";
import type { Mesh } from "@wgfem/mesh";
import { Basis } from "./bases/basis.js";
import { References } from "./bases/reference.js";

export interface ElementOptions {
  /** `false` sends simplices down the path of general polytopes, which gives the same results more slowly. */
  readonly referenceTables?: boolean;
}

/**
 * One cell at a time: its geometry, its basis, and the traces of that on its faces. Faces are counted from 0 within
 * the cell, and are then called sides. Every matrix and operator lasts until the element moves to the next cell.
 */
export class Element {
  readonly mesh: Mesh;
  readonly dimension: 2 | 3;
  /** @internal */
  readonly workspace = new Workspace(1 << 22);
  readonly basis: Basis;
  /** @internal The most faces that a cell of the mesh has. */
  readonly mostFaces: number;

  /** Its index in the mesh. */
  cell = -1;
  faceCount = 0;

  private readonly references = new References(this.workspace);
  private readonly basisOfFace: Basis;
  private readonly faces: Int32Array;
  /** For each face, the outward normal and the measure. */
  private readonly geometry: Float64Array;
  /** The largest trace matrix computed so far for each face, and its two degrees. */
  private readonly traces: Matrix[] = [];
  private readonly traceDegrees: Int32Array;

  /** @internal */
  constructor(mesh: Mesh, { referenceTables = true }: ElementOptions = {}) {
    if (mesh.warpedFaces.size > 0) throw new RangeError("Weak operators need flat faces: use splitWarpedFaces(mesh).");
    this.mesh = mesh;
    this.dimension = mesh.dimension;
    const { starts } = mesh.cellFaces;
    this.mostFaces = 0;
    for (let cell = 0; cell < mesh.cellCount; cell++)
      this.mostFaces = Math.max(this.mostFaces, starts[cell + 1] - starts[cell]);
    this.faces = new Int32Array(this.mostFaces);
    this.traceDegrees = new Int32Array(2 * this.mostFaces);
    this.geometry = new Float64Array(4 * this.mostFaces);
    this.basis = new Basis(mesh, "cell", this.references, referenceTables);
    this.basisOfFace = new Basis(mesh, "face", this.references, referenceTables);
  }

  /** @internal */
  select(cell: number): void {
    const { mesh, geometry } = this;
    if (!(cell >= 0 && cell < mesh.cellCount && Number.isInteger(cell)))
      throw new RangeError(`There is no cell ${cell}.`);
    const { faceNormals } = mesh;
    const { starts, items } = mesh.cellFaces;
    this.references.reset();
    this.cell = cell;
    this.faceCount = starts[cell + 1] - starts[cell];
    this.basis.select(cell);
    for (let side = 0; side < this.faceCount; side++) {
      const face = (this.faces[side] = items[starts[cell] + side]);
      const orientation = mesh.orientation(face, cell);
      geometry[4 * side] = orientation * faceNormals[3 * face];
      geometry[4 * side + 1] = orientation * faceNormals[3 * face + 1];
      geometry[4 * side + 2] = orientation * faceNormals[3 * face + 2];
      geometry[4 * side + 3] = mesh.faceMeasures[face];
      this.traceDegrees[2 * side] = -2;
    }
  }

  get measure(): number {
    return this.mesh.cellMeasures[this.cell];
  }

  get diameter(): number {
    return this.mesh.cellDiameter(this.cell);
  }

  /** The measure of the boundary. */
  get surface(): number {
    let sum = 0;
    for (let side = 0; side < this.faceCount; side++) sum += this.faceMeasure(side);
    return sum;
  }

  /** Whether no vertex lies clearly beyond the plane of a face. */
  get isConvex(): boolean {
    const { mesh, cell } = this;
    const tolerance = 1e-6 * this.diameter;
    const height = (vertex: number, side: number): number =>
      [0, 1, 2].reduce(
        (sum, axis) =>
          sum +
          this.normal(side, axis) * (mesh.vertices[3 * vertex + axis] - mesh.faceCentroids[3 * this.face(side) + axis]),
        0,
      );
    return mesh
      .verticesOfCell(cell)
      .every((vertex) => mesh.facesOfCell(cell).every((_, side) => height(vertex, side) <= tolerance));
  }

  /** The mesh's index of one of the cell's faces. */
  face(side: number): number {
    return this.faces[side];
  }

  faceMeasure(side: number): number {
    return this.geometry[4 * side + 3];
  }

  /** A component of the outward unit normal; on a curved face, at its middle. */
  normal(side: number, axis: number): number {
    return this.geometry[4 * side + axis];
  }

  /** The basis of any face of the mesh, until the next call. */
  faceBasis(face: number): Basis {
    return this.basisOfFace.select(face);
  }

  /**
   * The means of ψᵢφⱼ over a face, for its basis ψ and the cell's φ. This takes the coefficients of a cell polynomial
   * to those of its projection Q_b on the face.
   *
   * @internal
   */
  trace(side: number, faceDegree: number, cellDegree: number): Matrix {
    return this.widerTrace(side, faceDegree, cellDegree).block(
      0,
      0,
      this.basisOfFace.size(faceDegree),
      this.basis.size(cellDegree),
    );
  }

  /** @internal A matrix whose upper left corner is that. */
  widerTrace(side: number, faceDegree: number, cellDegree: number): Matrix {
    const { basis, traceDegrees } = this;
    if (traceDegrees[2 * side] >= faceDegree && traceDegrees[2 * side + 1] >= cellDegree) return this.traces[side];
    basis.raiseDegree(cellDegree);
    traceDegrees[2 * side] = faceDegree;
    traceDegrees[2 * side + 1] = basis.degree;
    return (this.traces[side] = basis.isAffine
      ? this.references
          .get(this.dimension, basis.degree)
          .trace(basis.simplex.cornerOpposite(this.face(side)), faceDegree)
      : this.integrateTrace(side, faceDegree));
  }

  /** @internal */
  isCurved(side: number): boolean {
    return this.basis.isCurved && this.mesh.curves.has(this.face(side));
  }

  /** @internal For a curved face, the means of ψᵢφⱼ times a component of the outward normal. */
  normalTrace(side: number, axis: number, faceDegree: number, cellDegree: number): Matrix {
    this.basis.raiseDegree(cellDegree);
    return this.integrateTrace(side, faceDegree, axis).block(0, 0, faceDegree + 1, this.basis.size(cellDegree));
  }

  private integrateTrace(side: number, faceDegree: number, normalAxis?: number): Matrix {
    const { basis, workspace } = this;
    const face = this.faceBasis(this.face(side));
    const { values, weights, count, normals } = face.samples(faceDegree + basis.degree, faceDegree);
    const factors =
      normalAxis === undefined
        ? weights
        : weights.map(
            (weight, i) => weight * this.mesh.orientation(face.index, this.cell) * normals![2 * i + normalAxis],
          );
    const trace = workspace.zeros(values.columns, basis.size(basis.degree));
    const mark = workspace.mark();
    const cellValues = basis.valuesNear(face.quadrature.origin, face.quadrature.offsets, count, basis.degree);
    addTransposedProduct(trace, 1, scaleRows(values, factors), cellValues);
    workspace.release(mark);
    return trace;
  }
}
