import type { Matrix } from "@wgfem/dense";
import { addProduct, addScaled } from "@wgfem/dense/internal";
import type { Definitions } from "@wgfem/problem";
import type { Discretization } from "../discretization.js";

/** One face of a solution, seen from one of its cells. */
export interface FaceState {
  readonly measure: number;
  /** Out of the cell. */
  readonly normal: readonly number[];
  /** The mean of each component of u_b. */
  mean(unknown: string): number[];
  /**
   * For each component, what the cell's equations leave unbalanced when tested with 1 on this face. For diffusion
   * that is ∫ a∇u·n. These balance the load of each cell exactly, and are opposite across a face.
   */
  reaction(unknown: string): number[];
}

/** The selected cell's matrix times its unknowns, minus its load. */
function cellResidual({ form: { system } }: Discretization, local: Matrix): Matrix {
  const { rows, workspace } = system;
  const residual = workspace.zeros(rows, 1);
  addProduct(residual, 1, system.block(0, 0, rows, rows), local);
  addScaled(residual, -1, system.block(0, rows, rows, 1));
  return residual;
}

/** An unknown's part on one of the selected cell's faces, from a column of local unknowns, in Cartesian components. */
function partOnFace({ mesh, space }: Discretization, column: Matrix, name: string, face: number): Float64Array {
  const unknown = space.unknown(name);
  const side = mesh.facesOfCell(space.element.cell).indexOf(face);
  if (side < 0) throw new RangeError(`Cell ${space.element.cell} has no face ${face}.`);
  return unknown.toCartesian(
    face,
    column.rowBlock(unknown.faceColumn(side, 0), unknown.faceComponents * unknown.faceModes).toArray(),
  );
}

/** The coefficients of the polynomial λ on a face for which ⟨λ, v_b⟩ is what a cell's equations leave unbalanced. */
export function recoverMultiplier(
  discretization: Discretization,
  values: Float64Array,
  name: string,
  face: number,
  cell: number,
): Float64Array {
  discretization.build(cell);
  const residual = cellResidual(discretization, discretization.gather(values));
  return partOnFace(discretization, residual, name, face).map(
    (moment) => moment / discretization.mesh.faceMeasures[face],
  );
}

/** Array.from is several times slower. */
function listOf(length: number, valueAt: (index: number) => number): number[] {
  const list = [];
  for (let index = 0; index < length; index++) list.push(valueAt(index));
  return list;
}

/** The scheme's integrals over one side of a face. */
export function integrateSide(
  discretization: Discretization,
  values: Float64Array,
  face: number,
  cell: number,
): Definitions<number | number[]> {
  const { mesh, space, definition } = discretization;
  const means = (name: string, coefficients: Float64Array): number[] =>
    listOf(space.unknown(name).components, (i) => coefficients[i * space.unknown(name).faceModes]);
  const measure = mesh.faceMeasures[face];
  if (!definition.integrals) return {};
  return definition.integrals({
    measure,
    normal: listOf(mesh.dimension, (axis) => mesh.orientation(face, cell) * mesh.faceNormals[3 * face + axis]),
    mean(name) {
      space.select(cell);
      return means(name, partOnFace(discretization, discretization.gather(values), name, face));
    },
    reaction: (name) =>
      means(name, recoverMultiplier(discretization, values, name, face, cell)).map((mean) => measure * mean),
  });
}

/** The measure of some faces, and the scheme's integrals over them. An inner face counts with both of its sides. */
export function integrateFaces(
  discretization: Discretization,
  values: Float64Array,
  faces: Iterable<number>,
): Definitions<number | number[]> {
  const { faceCells, faceMeasures } = discretization.mesh;
  const totals: Record<string, number | number[]> = { measure: 0 };
  const add = (name: string, part: number | number[]): void => {
    const total = totals[name];
    totals[name] =
      typeof part === "number"
        ? part + ((total as number) ?? 0)
        : part.map((value, i) => value + ((total as number[])?.[i] ?? 0));
  };
  for (const face of faces) {
    add("measure", faceMeasures[face]);
    for (let at = 2 * face; at < 2 * face + 2 && faceCells[at] >= 0; at++) {
      const parts = integrateSide(discretization, values, face, faceCells[at]);
      for (const name in parts) add(name, parts[name]);
    }
  }
  return totals;
}
