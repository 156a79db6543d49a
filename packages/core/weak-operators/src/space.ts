import { polynomialCount } from "./bases/monomials.js";
import { faceTangents } from "./bases/tangents.js";
import type { Element } from "./element.js";
import { Operator } from "./operators/operator.js";

const CARTESIAN = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

/** A weak function {v₀, v_b}. Either part may be left out. */
export interface UnknownDefinition {
  /** A scalar by default. */
  readonly shape?: "scalar" | "vector";
  /** The degree of v₀. */
  readonly cell?: number;
  /** The degree of v_b. */
  readonly face?: number;
  /** Which components of a vector the faces hold. Tangents and normal belong to the face, not to one of its cells. */
  readonly faceComponents?: "cartesian" | "tangential" | "normal";
}

/**
 * The unknowns of one cell at a time, as the columns of its matrices: first the cell's own, then those of each face.
 * Within either, the weak functions follow one another, each component by component.
 */
export class LocalSpace {
  readonly element: Element;
  readonly unknowns: readonly Unknown[];
  /** @internal The number of unknowns that a cell has. */
  readonly cellSize: number;
  /** @internal */
  readonly faceSize: number;
  /** The highest degree in a cell. */
  readonly degree: number;
  /** The number of unknowns of the present cell and its faces. */
  size = 0;

  private readonly operators: Operator[] = [];
  private operatorCount = 0;

  /** @internal */
  constructor(element: Element, definitions: Readonly<Record<string, UnknownDefinition>>) {
    this.element = element;
    this.cellSize = this.faceSize = 0;
    const unknowns = [];
    for (const [name, definition] of Object.entries(definitions)) {
      const unknown: Unknown = new Unknown(this, name, definition);
      unknowns.push(unknown);
      this.cellSize += unknown.components * unknown.cellModes;
      this.faceSize += unknown.faceComponents * unknown.faceModes;
    }
    this.unknowns = unknowns;
    this.degree = Math.max(0, ...unknowns.map(({ cellDegree }) => cellDegree));
  }

  /** @internal */
  select(cell: number): void {
    this.element.select(cell);
    this.element.basis.raiseDegree(this.degree);
    this.size = this.cellSize + this.element.faceCount * this.faceSize;
    this.operatorCount = 0;
  }

  unknown(name: string): Unknown {
    for (const unknown of this.unknowns) if (unknown.name === name) return unknown;
    throw new RangeError(
      `There is no unknown "${name}", only ${this.unknowns.map((unknown) => unknown.name).join(", ")}.`,
    );
  }

  /** @internal An operator that is zero so far. It lasts until the next `select`. */
  createOperator(support: Operator["support"], components: number, degree: number): Operator {
    const { dimension, faceCount, workspace } = this.element;
    const operator = (this.operators[this.operatorCount++] ??= new Operator(this));
    operator.support = support;
    operator.components = components;
    operator.degree = degree;
    operator.modes = polynomialCount(support === "cell" ? dimension : dimension - 1, degree);
    operator.matrix = workspace.zeros((support === "cell" ? 1 : faceCount) * components * operator.modes, this.size);
    operator.valuesOf = operator.interiorOf = undefined;
    return operator;
  }
}

/** One weak function of a local space, and the place of its coefficients. */
export class Unknown {
  readonly space: LocalSpace;
  readonly name: string;
  readonly components: number;
  readonly faceComponents: number;
  /** −1 if the function has no such part. */
  readonly cellDegree: number;
  readonly faceDegree: number;
  /** The number of coefficients of one component. */
  readonly cellModes: number;
  readonly faceModes: number;
  /** @internal Where its coefficients begin among those of a cell. */
  readonly cellOffset: number;
  /** @internal */
  readonly faceOffset: number;

  /** @internal Faces that hold a vector as its normal and then its tangential components, rather than the Cartesian ones. */
  readonly alignedFaces = new Set<number>();

  private readonly frame: UnknownDefinition["faceComponents"];
  private readonly directions = new Float64Array(9);

  /** @internal */
  constructor(
    space: LocalSpace,
    name: string,
    { shape, cell = -1, face = -1, faceComponents = "cartesian" }: UnknownDefinition,
  ) {
    const { dimension } = space.element;
    if (shape !== "vector" && faceComponents !== "cartesian")
      throw new RangeError(`"${name}" is no vector, and so not ${faceComponents}.`);
    this.space = space;
    this.name = name;
    this.frame = faceComponents;
    this.components = shape === "vector" ? dimension : 1;
    this.faceComponents = { cartesian: this.components, tangential: dimension - 1, normal: 1 }[faceComponents];
    this.cellDegree = cell;
    this.faceDegree = face;
    this.cellModes = polynomialCount(dimension, cell);
    this.faceModes = polynomialCount(dimension - 1, face);
    this.cellOffset = space.cellSize;
    this.faceOffset = space.faceSize;
  }

  /** The column of a component's first coefficient in the cell. */
  cellColumn(component: number): number {
    return this.cellOffset + component * this.cellModes;
  }

  /** The same on one of the cell's faces. */
  faceColumn(side: number, component: number): number {
    return this.space.cellSize + side * this.space.faceSize + this.faceOffset + component * this.faceModes;
  }

  /** @internal The direction of each of the components on a face of the mesh, three numbers each, until the next call. */
  faceDirections(face: number): Float64Array {
    const { mesh } = this.space.element;
    if (this.frame === "cartesian" && !(this.alignedFaces.size > 0 && this.alignedFaces.has(face))) return CARTESIAN;
    for (let axis = 0; axis < 3; axis++) this.directions[axis] = mesh.faceNormals[3 * face + axis];
    faceTangents(mesh, face, this.directions, this.frame === "tangential" ? 0 : 3);
    return this.directions;
  }

  /** @internal The Cartesian components of a polynomial on a face, from those that the face holds. Both go component by component. */
  toCartesian(face: number, held: ArrayLike<number>): Float64Array {
    return this.turn(face, held, this.components, 1, 3);
  }

  /** @internal The components that a face holds of a polynomial on it. */
  fromCartesian(face: number, cartesian: ArrayLike<number>): Float64Array {
    return this.turn(face, cartesian, this.faceComponents, 3, 1);
  }

  /** Multiplies by the matrix of the face's directions, read with these steps. */
  private turn(
    face: number,
    source: ArrayLike<number>,
    components: number,
    rowStep: number,
    columnStep: number,
  ): Float64Array {
    const { faceModes } = this;
    const directions = this.faceDirections(face);
    const target = new Float64Array(components * faceModes);
    for (let i = 0; i < source.length; i++) {
      const column = Math.floor(i / faceModes);
      for (let row = 0; row < components; row++)
        target[row * faceModes + (i % faceModes)] += directions[row * rowStep + column * columnStep] * source[i];
    }
    return target;
  }
}
