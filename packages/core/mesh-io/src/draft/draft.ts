import type { Solid } from "@wgfem/mesh/internal";
import { checkLimit, pastLimit, type MeshLimits } from "../limits.js";
import type { Scanner } from "../scanner.js";
import { Indices, Numbering, Numbers } from "./numbers.js";
import type { ElementValues } from "./rows.js";

/** How an element's nodes are to be read. */
export interface Shape {
  readonly dimension: number;
  /** A polyhedron lists its faces, each as a count and its nodes. */
  readonly solid?: Solid | "polyhedron";
  /** For a polygon, the nodes within each edge. They follow the corners, edge by edge. */
  readonly edgeNodes?: number;
}

export const LINE: Shape = { dimension: 1 };
export const POLYGON: Shape = { dimension: 2 };
export const POLYHEDRON: Shape = { dimension: 3, solid: "polyhedron" };

const NO_TAGS: readonly number[] = [];

/** The checks of a cell take a time that grows with the square of this. */
const MOST_ELEMENT_NODES = 5000;

/** Elements that follow one another, and have one shape and the same tags. */
interface Run {
  readonly shape: Shape;
  tags: readonly number[];
  readonly first: number;
  end: number;
}

/** What a file holds, in any format: nodes, and elements of all dimensions. It grows only by what has been read. */
export class Draft {
  /** Three for each node. */
  readonly coordinates = new Numbers();
  /** Element i has the node indices `nodes[starts[i] … starts[i + 1]]`. */
  readonly nodes = new Indices();
  readonly starts = new Indices();
  readonly runs: Run[] = [];
  /** The elements' numbers, and where each stands in the file. */
  readonly labels = new Numbers();
  readonly positions = new Numbers();

  readonly names: { dimension: number; tag: number; name: string }[] = [];
  readonly arrays = new Map<string, ElementValues>();
  readonly warnings: string[] = [];
  /** Whether a cell may be listed again for each further tag. */
  repeatsForTags = false;

  /** Of the elements of each dimension. */
  readonly counts = [0, 0, 0, 0];
  /** By node number, where the file numbers them. */
  private readonly nodeIndices: Numbering;
  private readonly singleTags = new Map<number, readonly number[]>();

  constructor(
    public scanner: Scanner,
    readonly limits: MeshLimits,
  ) {
    this.starts.push(0);
    this.nodeIndices = new Numbering(scanner.bytes.length);
  }

  get nodeCount(): number {
    return this.coordinates.length / 3;
  }

  get elementCount(): number {
    return this.labels.length;
  }

  cornerCount({ edgeNodes }: Shape, element: number): number {
    const count = this.starts.items[element + 1] - this.starts.items[element];
    return edgeNodes ? Math.floor(count / (1 + edgeNodes)) : count;
  }

  /** Makes room for more elements, whose count has been held to the bytes that are left. */
  reserve(elements: number, nodesEach: number): void {
    for (const list of [this.starts, this.labels, this.positions]) list.reserve(elements);
    this.nodes.reserve(elements * nodesEach);
  }

  addCoordinate(value: number): void {
    if (!Number.isFinite(value)) throw this.scanner.error(`expected a node's coordinate, but found ${value}`);
    this.coordinates.push(value);
  }

  /** Reads so many coordinates as text. The others are 0. */
  readPoint(dimension: number): void {
    for (let axis = 0; axis < 3; axis++)
      this.addCoordinate(axis < dimension ? this.scanner.number("a node's coordinate") : 0);
  }

  /** Gives the next node its number. */
  numberNode(label: number): void {
    if (this.nodeIndices.get(label) >= 0) throw this.scanner.error(`node ${label} is given twice`);
    this.nodeIndices.set(label, this.nodeCount);
  }

  /** Gives the next element the node with this number. */
  addNumbered(node: number, element: number): void {
    const index = this.nodeIndices.get(node);
    if (index >= 0) return this.nodes.push(index);
    const { scanner } = this;
    const error = scanner.error(`element ${element} has the node ${node}, which the file does not list`);
    throw scanner.hasMore() ? error : scanner.unexpected("the rest of an element");
  }

  /** Reads so many nodes of the next element as text, where they are counted from `base`. */
  readNodes(count: number, base: number): void {
    for (let i = 0; i < count; i++) this.nodes.push(this.scanner.integer("an element's node") - base);
  }

  /** Gives the next element, a polyhedron, a face with these node indices. */
  addFace(nodes: readonly number[]): void {
    this.nodes.push(nodes.length);
    for (const node of nodes) this.nodes.push(node);
    this.checkSize();
  }

  /** Reads a count of cells, each of which takes at least so many bytes. */
  readCellCount(bytesEach: number): number {
    const count = this.scanner.integer("the number of cells");
    checkLimit(this.limits, "cells", count);
    return this.scanner.checkCount(count, "cells", bytesEach);
  }

  /** Ends an element, whose nodes have been added. */
  addElement(shape: Shape, label: number, tags = NO_TAGS): void {
    this.checkSize();
    if (++this.counts[shape.dimension] > this.limits.cells && shape.dimension > 1)
      throw pastLimit(this.limits, "cells");
    this.starts.push(this.nodes.length);
    const run = this.runs[this.runs.length - 1] as Run | undefined;
    if (run?.shape === shape && run.tags === tags) run.end++;
    else this.runs.push({ shape, tags, first: this.elementCount, end: this.elementCount + 1 });
    this.labels.push(label);
    this.positions.push(this.scanner.position);
  }

  /** The list of just this tag, shared by all elements that have it. */
  only(tag: number): readonly number[] {
    if (!this.singleTags.has(tag)) this.singleTags.set(tag, [tag]);
    return this.singleTags.get(tag)!;
  }

  private checkSize(): void {
    if (this.nodes.length - this.starts.items[this.elementCount] > MOST_ELEMENT_NODES)
      throw this.scanner.error(`an element lists more than the limit of ${MOST_ELEMENT_NODES} nodes`);
  }
}
