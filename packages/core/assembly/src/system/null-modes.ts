import { connectedPieces } from "@wgfem/mesh";
import { project, type Unknown } from "@wgfem/weak-operators";
import type { NullSpaceDefinition } from "../definition.js";
import type { Discretization } from "../discretization.js";

/** A connected piece of the mesh on which the problem leaves some functions of one unknown undetermined. */
export interface FloatingPiece {
  readonly unknown: Unknown;
  readonly definition: NullSpaceDefinition;
  readonly cells: readonly number[];
  /** The unknown's slots in the piece: those of the cells in their order, then those of the faces. */
  readonly slots: Int32Array;
  /** For each of those, the measure of its cell, or 0 on a face. They give the L² inner product. */
  readonly weights: Float64Array;
  /** The undetermined functions at those slots, orthonormal in L². */
  readonly modes: readonly Float64Array[];
}

/** A combination of modes is free if the given values hold less than this share of it, squared. */
const FREE = 1e-13;

/** @param anchors For each cell, a bit for each unknown whose plain values a term has seen there. */
export function findFloatingPieces(discretization: Discretization, anchors: ArrayLike<number>): FloatingPiece[] {
  const { mesh, space, definition, faceTerms, form } = discretization;
  return Object.entries(definition.nullSpace?.(form.options) ?? {}).flatMap(([name, nullSpace]) => {
    const unknown = space.unknown(name);
    const bit = 1 << space.unknowns.indexOf(unknown);
    const { enclosedBy } = nullSpace;
    const isClosed =
      enclosedBy === undefined
        ? undefined
        : (face: number): boolean => fixesNormal(discretization, space.unknown(enclosedBy), face);

    const { count, ofCell } = connectedPieces(mesh, isClosed);
    const pieces = Array.from({ length: count }, () => ({
      isHeld: false,
      cells: [] as number[],
      fixedFaces: [] as number[],
    }));
    const pieceAt = (face: number): (typeof pieces)[number] => pieces[ofCell[mesh.faceCells[2 * face]]];
    for (let cell = 0; cell < mesh.cellCount; cell++) if (anchors[cell] & bit) pieces[ofCell[cell]].isHeld = true;
    for (let face = 0; face < mesh.faceCount && isClosed; face++)
      if (mesh.isBoundary(face) && !isClosed(face)) pieceAt(face).isHeld = true;
    // A face that is wholly given holds every mode, unless it is too plain to show a rotation.
    const oneFaceHolds = nullSpace.modes === "constants" || unknown.faceDegree > 0;
    for (const [face, { fixed }] of faceTerms) {
      if (!fixed || unknown.faceModes === 0) continue;
      pieceAt(face).fixedFaces.push(face);
      pieceAt(face).isHeld ||=
        oneFaceHolds && fixed.size === space.faceSize && unknown.faceComponents === unknown.components;
    }
    if (pieces.every(({ isHeld }) => isHeld)) return [];
    for (let cell = 0; cell < mesh.cellCount; cell++) pieces[ofCell[cell]].cells.push(cell);

    return pieces.flatMap(({ isHeld, cells, fixedFaces }) => {
      if (isHeld) return [];
      const candidates = new Candidates(discretization, unknown, nullSpace, cells);
      const free = candidates.freeCombinations(fixedFaces);
      return free.length > 0 ? [{ unknown, definition: nullSpace, cells, ...candidates.spread(free) }] : [];
    });
  });
}

/** Whether the components of a vector that are not given on a face all lie in it. */
function fixesNormal({ mesh, faceTerms }: Discretization, v: Unknown, face: number): boolean {
  const fixed = faceTerms.get(face)?.fixed;
  if (!fixed) return false;
  const directions = v.faceDirections(face);
  let open = 0;
  for (let component = 0; component < v.faceComponents; component++) {
    if (fixed.has(v.faceOffset + component * v.faceModes)) continue;
    open += dot(directions.subarray(3 * component, 3 * component + 3), mesh.faceNormals.subarray(3 * face)) ** 2;
  }
  return open < FREE;
}

/** The constants of each component on one piece, and for rigid motions the rotations about its center too. */
class Candidates {
  private readonly count: number;
  /** The two axes of each rotation. */
  private readonly planes: number[][] = [];
  private readonly center = [0, 0, 0];
  private radius = 0;
  private readonly buffers: Partial<Record<"cell" | "face", Float64Array[]>> = {};

  constructor(
    private readonly discretization: Discretization,
    private readonly unknown: Unknown,
    { modes }: NullSpaceDefinition,
    private readonly cells: readonly number[],
  ) {
    const { mesh } = discretization;
    if (modes === "rigid motions") {
      this.planes =
        mesh.dimension === 2
          ? [[0, 1]]
          : [
              [0, 1],
              [1, 2],
              [2, 0],
            ];
      for (const cell of cells)
        this.center.forEach((_, axis) => (this.center[axis] += mesh.cellCentroids[3 * cell + axis] / cells.length));
      this.radius = mesh.cellDiameter(cells[0]);
      for (const cell of cells)
        this.radius = Math.max(
          this.radius,
          ...this.center.map((value, axis) => Math.abs(mesh.cellCentroids[3 * cell + axis] - value)),
        );
    }
    this.count = unknown.components + this.planes.length;
  }

  /** A basis of the combinations that vanish wherever a value is given. */
  freeCombinations(fixedFaces: readonly number[]): Float64Array[] {
    const { faceOffset } = this.unknown;
    const gram = this.vectors(this.count);
    for (const face of fixedFaces) {
      const { fixed } = this.discretization.faceTerms.get(face)!;
      const modes = this.onFace(face);
      for (let i = 0; i < modes[0].length; i++) {
        if (fixed!.has(faceOffset + i))
          gram.forEach((row, a) => modes.forEach((mode, b) => (row[b] += modes[a][i] * mode[i])));
      }
    }
    const trace = gram.reduce((sum, row, i) => sum + row[i], 0);
    const units = this.vectors(this.count).map((vector, i) => vector.fill(1, i, i + 1));
    return orthonormalize(units, (a, b) => gram.reduce((sum, row, i) => sum + a[i] * dot(row, b), 0), FREE * trace)
      .dependent;
  }

  /** The combinations at all slots of the piece. */
  spread(combinations: Float64Array[]): Pick<FloatingPiece, "slots" | "weights" | "modes"> {
    const { discretization, unknown, cells } = this;
    const { mesh } = discretization;
    const faces =
      unknown.faceModes > 0
        ? cells.flatMap((cell) => mesh.facesOfCell(cell).filter((face) => mesh.orientation(face, cell) > 0))
        : [];
    const length = unknown.components * (cells.length * unknown.cellModes + faces.length * unknown.faceModes);
    const [slots, weights] = [new Int32Array(length), new Float64Array(length)];
    const modes = combinations.map(() => new Float64Array(length));
    let next = 0;
    const append = (candidates: Float64Array[], firstSlot: number, weight: number): void => {
      for (let i = 0; i < candidates[0].length; i++, next++) {
        slots[next] = firstSlot + i;
        weights[next] = weight;
        for (let j = 0; j < modes.length; j++)
          for (let m = 0; m < this.count; m++) modes[j][next] += combinations[j][m] * candidates[m][i];
      }
    };
    for (const cell of cells)
      append(this.on("cell", cell), discretization.cellSlot(cell) + unknown.cellOffset, mesh.cellMeasures[cell]);
    for (const face of faces) append(this.onFace(face), discretization.faceSlot(face) + unknown.faceOffset, 0);
    return { slots, weights, modes: orthonormalize(modes, (a, b) => dot(a, b, weights), 0).independent };
  }

  private onFace(face: number): Float64Array[] {
    const cartesian = this.on("face", face);
    return this.unknown.alignedFaces.has(face)
      ? cartesian.map((mode) => this.unknown.fromCartesian(face, mode))
      : cartesian;
  }

  /** The Cartesian coefficients of each candidate on one cell or face, until the next call. */
  private on(kind: "cell" | "face", index: number): Float64Array[] {
    const { components, cellModes, faceModes, cellDegree, faceDegree, space } = this.unknown;
    const modes = kind === "cell" ? cellModes : faceModes;
    const candidates = (this.buffers[kind] ??= this.vectors(components * modes).map((vector, i) =>
      vector.fill(1, i * modes, i * modes + 1),
    ));
    if (this.planes.length === 0) return candidates;

    space.element.select(kind === "cell" ? index : space.element.mesh.faceCells[2 * index]);
    const basis = kind === "cell" ? space.element.basis : space.element.faceBasis(index);
    const samples = basis.samples(2, Math.min(1, kind === "cell" ? cellDegree : faceDegree));
    const position = project(
      samples,
      samples.points.subarray(0, 3 * samples.count).map((x, i) => (x - this.center[i % 3]) / this.radius),
      3,
    );
    this.planes.forEach(([a, b], plane) => {
      for (let j = 0; j < position.columns; j++) {
        candidates[components + plane][a * modes + j] = -position.get(b, j);
        candidates[components + plane][b * modes + j] = position.get(a, j);
      }
    });
    return candidates;
  }

  private vectors(length: number): Float64Array[] {
    return Array.from({ length: this.count }, () => new Float64Array(length));
  }
}

export function dot(a: Float64Array, b: Float64Array, weights?: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i] * (weights ? weights[i] : 1);
  return sum;
}

/** Gram–Schmidt in place, the longest vector first. What is left of a `dependent` one has a square below the threshold. */
function orthonormalize(
  vectors: Float64Array[],
  product: (a: Float64Array, b: Float64Array) => number,
  threshold: number,
): Record<"independent" | "dependent", Float64Array[]> {
  const independent = [];
  const dependent = [...vectors];
  while (dependent.length > 0) {
    const squares = dependent.map((vector) => product(vector, vector));
    const largest = Math.max(...squares);
    if (largest <= threshold) break;
    const [pivot] = dependent.splice(squares.indexOf(largest), 1);
    for (let i = 0; i < pivot.length; i++) pivot[i] /= Math.sqrt(largest);
    for (const vector of dependent) {
      const share = product(pivot, vector);
      for (let i = 0; i < pivot.length; i++) vector[i] -= share * pivot[i];
    }
    independent.push(pivot);
  }
  return { independent, dependent };
}
