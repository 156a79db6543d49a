import type { Matrix } from "@wgfem/dense";
import { addProduct, addScaled, addTransposedProduct, eliminateGeneral, solveUpper } from "@wgfem/dense/internal";
import type { Unknown } from "@wgfem/weak-operators";

/**
 * The Lagrange nodes of a scalar that is continuous across a mesh of simplices. While the system is assembled and
 * solved, a cell's slots of that unknown hold its values at the cell's nodes, which it shares with its neighbors.
 */
export class Nodes {
  readonly count: number;
  /** The node at each of a cell's places, cell after cell. */
  readonly ofPlace: Int32Array;
  /** The cells of each node. */
  readonly cells: number[][] = [];
  /** The values that are given, by node. */
  readonly fixed = new Map<number, number>();

  /** For each place, its barycentric coordinates times the degree, by ascending vertex. */
  private readonly lattice: number[][];
  /** Takes the values at the nodes to the coefficients. It is the same for every simplex. */
  private readonly interpolation: number[][];

  constructor(readonly unknown: Unknown) {
    const { element } = unknown.space;
    const { mesh, workspace, basis } = element;
    const { cellDegree: degree, cellModes: size } = unknown;
    this.lattice = compositions(degree, mesh.dimension + 1);

    const numbers = new Map<string, number>();
    this.ofPlace = new Int32Array(mesh.cellCount * size);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      if (!mesh.isSimplex(cell)) throw new RangeError(`"${unknown.name}" is continuous, which needs simplices.`);
      const vertices = this.verticesOf(cell);
      this.lattice.forEach((weights, place) => {
        const key = weights.map((weight, i) => (weight > 0 ? `${vertices[i]}:${weight} ` : "")).join("");
        this.ofPlace[cell * size + place] = numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
        (this.cells[this.ofPlace[cell * size + place]] ??= []).push(cell);
      });
    }
    this.count = numbers.size;

    element.select(0);
    const values = basis.valuesInSimplex(
      this.lattice.map((weights) => weights.map((weight) => weight / degree)),
      degree,
    );
    const system = workspace.zeros(size, 2 * size);
    addScaled(system.block(0, 0, size, size), 1, values);
    for (let i = 0; i < size; i++) system.set(i, size + i, 1);
    eliminateGeneral(system, size);
    solveUpper(system, system.block(0, size, size, size));
    this.interpolation = system.block(0, size, size, size).toArrays();
  }

  /** The nodes on one face of a cell, and their points as x, y, z triples. */
  onFace(face: number, cell: number): { nodes: number[]; points: Float64Array } {
    const { mesh } = this.unknown.space.element;
    const vertices = this.verticesOf(cell);
    const opposite = vertices.findIndex((vertex) => !mesh.verticesOfFace(face).includes(vertex));
    const places = this.lattice.flatMap((weights, place) => (weights[opposite] === 0 ? [place] : []));
    const coordinate = (place: number, axis: number): number =>
      vertices.reduce(
        (sum, vertex, i) => sum + (this.lattice[place][i] / this.unknown.cellDegree) * mesh.vertices[3 * vertex + axis],
        0,
      );
    return {
      nodes: places.map((place) => this.ofPlace[cell * this.lattice.length + place]),
      points: Float64Array.from(places.flatMap((place) => [0, 1, 2].map((axis) => coordinate(place, axis)))),
    };
  }

  /** Rewrites a cell's system for the values at its nodes. */
  transform(system: Matrix): void {
    const { workspace, rows, columns } = system;
    const { cellOffset, cellModes } = this.unknown;
    const interpolation = workspace.from(this.interpolation);
    const own = [system.block(0, cellOffset, rows, cellModes), system.block(cellOffset, 0, cellModes, columns)];
    own.forEach((block, pass) => {
      const old = workspace.zeros(block.rows, block.columns);
      addScaled(old, 1, block);
      addScaled(block, -1, old);
      if (pass === 0) addProduct(block, 1, old, interpolation);
      else addTransposedProduct(block, 1, interpolation, old);
    });
  }

  /** Turns a cell's values at its nodes into coefficients, in place. */
  toCoefficients(values: Float64Array): void {
    values.set(this.interpolation.map((row) => row.reduce((sum, entry, j) => sum + entry * values[j], 0)));
  }

  private verticesOf(cell: number): number[] {
    return this.unknown.space.element.mesh.verticesOfCell(cell).sort((a, b) => a - b);
  }
}

/** All lists of `length` whole numbers that add up to `total`. */
function compositions(total: number, length: number): number[][] {
  if (length === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, first) =>
    compositions(total - first, length - 1).map((rest) => [first, ...rest]),
  ).flat();
}
