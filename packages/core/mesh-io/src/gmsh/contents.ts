import { Draft } from "../draft/draft.js";
import type { Rows } from "../draft/rows.js";
import { ELEMENT_TYPES, type ElementType } from "./element-types.js";

/** What a Gmsh file holds, and the parts of reading it that its versions share. */
export class Contents extends Draft {
  /** The bytes of a `size` in a binary file. Format 2 has only ints. */
  sizeBytes = 4;
  readonly elementData = new Map<string, Rows>();

  int(what: string): number {
    return this.scanner.binary ? this.scanner.int32(what) : this.scanner.integer(what);
  }

  size(what: string): number {
    const value = this.scanner.binary && this.sizeBytes === 8 ? this.scanner.int64(what) : this.int(what);
    if (value < 0) throw this.scanner.error(`expected ${what}, but found ${value}`);
    return value;
  }

  /** How many items follow. */
  count(items: string, numbersEach = 1): number {
    return this.scanner.checkCount(this.size(`the number of ${items}`), items, 2 * numbersEach);
  }

  real(what: string): number {
    return this.scanner.binary ? this.scanner.float64(what) : this.scanner.number(what);
  }

  /** Reads a node's coordinates, and skips the parametric ones after them. */
  readNode(label: number, parameters = 0): void {
    this.numberNode(label);
    for (let axis = 0; axis < 3; axis++) this.addCoordinate(this.real("a node's coordinate"));
    for (let i = 0; i < parameters; i++) this.real("a node's parameter");
  }

  readElementType(): ElementType {
    const number = this.int("an element type");
    const type = ELEMENT_TYPES.get(number);
    if (!type)
      throw this.scanner.error(`element type ${number} is not a point, line, triangle, quadrangle or solid of Gmsh`);
    return type;
  }

  /** Reads an element's nodes, and keeps those of its corners and edges. Before format 4.1 they are ints. */
  readElement(type: ElementType, label: number, groups?: readonly number[], asSizes = false): void {
    const kept = type.corners * (1 + type.edgeNodes);
    for (let i = 0; i < type.nodes; i++) {
      const node = asSizes ? this.size("an element's node") : this.int("an element's node");
      if (i < kept) this.addNumbered(node, label);
    }
    this.addElement(type, label, groups);
  }
}

/** The readers of one version's sections, by name. Each starts on the line after the heading. */
export type Sections = Readonly<Record<string, () => void>>;
