import { addProduct, addScaled, type Matrix } from "@wgfem/dense";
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

/** The scheme's integrals over one side of a face. */
export function integrateSide(
  discretization: Discretization,
  values: Float64Array,
  face: number,
  cell: number,
): Definitions<number | number[]> {
  const { mesh, space, definition } = discretization;
  discretization.build(cell);
  const local = discretization.gather(values);
  const residual = cellResidual(discretization, local);
  const side = mesh.facesOfCell(cell).indexOf(face);
  if (side < 0) throw new RangeError(`Cell ${cell} has no face ${face}.`);
  const firstModes = (column: Matrix, name: string): number[] => {
    const unknown = space.unknown(name);
    return Array.from({ length: unknown.faceComponents }, (_, component) =>
      column.get(unknown.faceColumn(side, component), 0),
    );
  };
  return definition.integrals({
    measure: mesh.faceMeasures[face],
    normal: Array.from({ length: mesh.dimension }, (_, axis) => space.element.normal(side, axis)),
    mean: (name) => firstModes(local, name),
    reaction: (name) => firstModes(residual, name),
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
    for (const cell of faceCells.subarray(2 * face, 2 * face + 2).filter((cell) => cell >= 0)) {
      for (const [name, part] of Object.entries(integrateSide(discretization, values, face, cell))) add(name, part);
    }
  }
  return totals;
}
