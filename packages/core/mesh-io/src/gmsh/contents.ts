import type { Scanner } from "../scanner.js";
import { ELEMENT_TYPES, type ElementType } from "./element-types.js";

/** Elements of one type, entity and set of physical groups. */
export interface ElementBlock {
  readonly type: ElementType;
  readonly entity: number;
  readonly groups: readonly number[];
  /** The elements' numbers, and where each stands in the file. */
  readonly labels: number[];
  readonly positions: number[];
  /** `type.corners` node indices for each element. */
  readonly corners: number[];
  /** `type.edgeNodes` for each edge of each element. */
  readonly edgeNodes: number[];
}

/** What a Gmsh file holds, and the parts of reading it that its versions share. */
export class Contents {
  /** Three for each node. */
  readonly coordinates: number[] = [];
  readonly blocks: ElementBlock[] = [];
  readonly names: { dimension: number; tag: number; name: string }[] = [];
  /** The bytes of a `size` in a binary file. Format 2 has only ints. */
  sizeBytes = 4;

  /** By node number. The engine stores it as a dictionary if the numbers have wide gaps. */
  private readonly nodeIndices: number[] = [];

  constructor(readonly scanner: Scanner) {}

  int(what: string): number {
    return this.scanner.binary ? this.scanner.int32(what) : this.scanner.integer(what);
  }

  size(what: string): number {
    const value = this.scanner.binary && this.sizeBytes === 8 ? this.scanner.uint64(what) : this.int(what);
    if (value < 0) throw this.scanner.error(`expected ${what}, but found ${value}`);
    return value;
  }

  real(what: string): number {
    return this.scanner.binary ? this.scanner.float64(what) : this.scanner.number(what);
  }

  /** Reads a node's coordinates, and skips the parametric ones after them. */
  readNode(label: number, parameters = 0): void {
    if (this.nodeIndices[label] !== undefined) throw this.scanner.error(`node ${label} is given twice`);
    this.nodeIndices[label] = this.coordinates.length / 3;
    for (let axis = 0; axis < 3; axis++) {
      const value = this.real("a node's coordinate");
      if (!Number.isFinite(value)) throw this.scanner.error(`node ${label} has the coordinate ${value}`);
      this.coordinates.push(value);
    }
    for (let i = 0; i < parameters; i++) this.real("a node's parameter");
  }

  readElementType(): ElementType {
    const number = this.int("an element type");
    const type = ELEMENT_TYPES.get(number);
    if (!type)
      throw this.scanner.error(`element type ${number} is not a point, line, triangle, quadrangle or solid of Gmsh`);
    return type;
  }

  addBlock(type: ElementType, entity: number, groups: readonly number[]): ElementBlock {
    const block = { type, entity, groups, labels: [], positions: [], corners: [], edgeNodes: [] };
    this.blocks.push(block);
    return block;
  }

  /** Reads an element's nodes, and keeps those of its corners and edges. */
  readElement(block: ElementBlock, label: number): void {
    block.labels.push(label);
    block.positions.push(this.scanner.position);
    for (let i = 0; i < block.type.nodes; i++) {
      const node = this.size("an element's node");
      const index = this.nodeIndices[node];
      if (index === undefined) {
        if (!this.scanner.hasMore()) throw this.scanner.unexpected("$EndElements");
        throw this.scanner.error(
          `element ${label} has the node ${node}, which $Nodes does not list`,
          block.positions.at(-1),
        );
      }
      if (i < block.type.corners) block.corners.push(index);
      else if (i < block.type.corners * (1 + block.type.edgeNodes)) block.edgeNodes.push(index);
    }
  }
}

/** The readers of one version's sections, by name. Each starts on the line after the heading. */
export type Sections = Readonly<Record<string, () => void>>;
