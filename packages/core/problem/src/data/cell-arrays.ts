import { constant, type Expression, type PointFunction } from "@wgfem/formula";
import { external, replaceLeaves, toName } from "@wgfem/formula/internal";
import type { Mesh } from "@wgfem/mesh";
import type { Entry } from "../entry.js";
import { ProblemError } from "../error.js";
import type { Shape } from "../vocabulary.js";
import type { Symbolic } from "./calculus.js";

/** By the number of components, which one stands where in a 3 × 3 matrix. Six are in VTK's order. */
// prettier-ignore
const MATRICES: Readonly<Record<number, number[]>> = {
  2: [0, -1, -1, -1, 1, -1, -1, -1, -1],
  3: [0, -1, -1, -1, 1, -1, -1, -1, 2],
  4: [0, 1, -1, 2, 3, -1, -1, -1, -1],
  6: [0, 3, 5, 3, 1, 4, 5, 4, 2],
  9: [0, 1, 2, 3, 4, 5, 6, 7, 8],
};

const NO_GRADIENT = [0, 0, 0].map(constant);

/** A mesh's cell arrays as names for formulas. The components of K are K_0, K_1 and so on. */
export class CellArrays {
  private readonly names = new Map<string, Expression>();
  /** What stands for each array of several components, until `expand` replaces it. */
  private readonly wholes = new Map<Expression, { name: string; parts: Expression[]; areEqual: boolean }>();

  /** @param mesh The one whose cells are meant. It is replaced as that is refined. */
  constructor(public mesh: Mesh | undefined) {
    for (const [key, { components, values }] of mesh?.cellArrays ?? []) {
      const name = toName(key);
      if (name !== key && (mesh!.cellArrays.has(name) || this.names.has(name))) continue;
      const partAt = (i: number): Expression => external(name, this.reader(key, components, i), NO_GRADIENT);
      this.names.set(name, partAt(0));
      if (components === 1) continue;
      const parts = Array.from({ length: components }, (_, i) => partAt(i));
      const areEqual = components <= 3 && values.every((value, at) => value === values[at - (at % components)]);
      this.wholes.set(this.names.get(name)!, { name, parts, areEqual });
      parts.forEach((part, i) => this.names.has(`${name}_${i}`) || this.names.set(`${name}_${i}`, part));
    }
  }

  get(name: string): Expression | undefined {
    return this.names.get(name);
  }

  keys(): string[] {
    return [...this.names.keys()];
  }

  /** A formula of arrays with several components is taken component by component, and gives a vector or a matrix. */
  expand(entry: Entry, expression: Expression, shape: Shape): Symbolic {
    if (this.wholes.size === 0) return expression;
    const used = new Set<Expression>();
    const first = this.component(expression, 0, used);
    // Equal components, as of an isotropic permeability, are as good as one.
    const wholes = [...used].map((whole) => this.wholes.get(whole)!);
    if (wholes.every(({ areEqual }) => areEqual && (shape === "scalar" || shape === "tensor"))) return first;

    const { dimension } = this.mesh!;
    const [{ name, parts }] = wholes;
    const counts = shape === "scalar" ? [] : shape === "vector" ? [dimension, 3] : [dimension, 3, dimension ** 2, 6, 9];
    if (!counts.includes(parts.length) || wholes.some((other) => other.parts.length !== parts.length)) {
      throw entry.error(
        `the cell array ${name} has ${parts.length} components, which do not fit here; name one of ${name}_0 to ${name}_${parts.length - 1}`,
      );
    }
    const components = [...parts.map((_, i) => this.component(expression, i, used)), constant(0)];
    const vector = components.slice(0, dimension);
    return shape === "vector"
      ? vector
      : vector.map((_, i) => vector.map((_, j) => components.at(MATRICES[parts.length][3 * i + j])!));
  }

  private reader(key: string, components: number, index: number): PointFunction {
    let source: Mesh | undefined;
    let values: Float64Array;
    return (_x, _y, _z, { cell }) => {
      if (cell < 0) throw new ProblemError(["mesh"], `the cell array ${key} has values in cells, not at vertices`);
      if (source !== this.mesh) values = (source = this.mesh!).cellArrays.get(key)!.values;
      return values[components * cell + index];
    };
  }

  private component(expression: Expression, index: number, used: Set<Expression>): Expression {
    const replaced = replaceLeaves(expression, (leaf) => {
      if (this.wholes.has(leaf)) used.add(leaf);
      return this.wholes.get(leaf)?.parts[index] ?? leaf;
    });
    return used.size > 0 ? replaced : expression;
  }
}
