import { MeshError, type Mesh } from "@wgfem/mesh";
import { MeshBuilder, withCurves } from "@wgfem/mesh/internal";
import { MeshFileError } from "../error.js";
import { curvedEdges } from "./curves.js";
import type { Draft, Shape } from "./draft.js";
import { addVertices } from "./vertices.js";

/**
 * The elements of the highest dimension become the cells. Those one dimension lower only tag faces.
 *
 * @param advice For a file without cells.
 */
export function toMesh(draft: Draft, advice = ""): Mesh {
  const dimension = draft.counts.findLastIndex((count) => count > 0);
  if (dimension !== 2 && dimension !== 3) throw new MeshFileError(`the file has no cells, neither 2D nor 3D${advice}`);
  const builder = new MeshBuilder(dimension);
  builder.warnings.push(...draft.warnings);
  for (const { dimension: groupDimension, tag, name } of draft.names) {
    if (groupDimension === dimension) builder.nameRegion(tag, name);
    if (groupDimension === dimension - 1) builder.nameBoundary(tag, name);
  }

  const { vertexOfNode, axes } = addVertices(builder, draft);
  const elements = new Elements(draft, builder, vertexOfNode);
  try {
    elements.addCells();
    elements.tagFaces();
    elements.addArrays();
    return withCurves(builder.build(), dimension === 2 ? curvedEdges(draft, axes, vertexOfNode) : []);
  } catch (error) {
    if (!(error instanceof MeshError) || error.cell === undefined) throw error;
    const place = draft.scanner.place(draft.positions.items[elements.ofCell[error.cell]]);
    throw new MeshFileError(error.message, place, error.cell);
  }
}

/** Hands the elements of a draft to a builder that has its vertices. */
class Elements {
  /** The element that each cell is. */
  ofCell: Int32Array;

  private readonly cellOfElement: Int32Array;
  private readonly cellRuns: Draft["runs"];

  constructor(
    private readonly draft: Draft,
    private readonly builder: MeshBuilder,
    private readonly vertexOfNode: Int32Array,
  ) {
    this.cellRuns = draft.runs.filter(({ shape }) => shape.dimension === builder.dimension);
    this.cellOfElement = new Int32Array(draft.elementCount);
    this.ofCell = new Int32Array(draft.counts[builder.dimension]);
  }

  addCells(): void {
    const { draft, builder, cellRuns, cellOfElement } = this;
    const mayRepeat =
      draft.repeatsForTags &&
      cellRuns.some(({ tags }) => tags !== cellRuns[0].tags) &&
      cellRuns.every(({ shape }) => shape.solid !== "polyhedron");
    const findEarlier = mayRepeat ? this.repeatFinder() : undefined;
    let count = 0;
    for (const { shape, first, end } of cellRuns) {
      for (let element = first; element < end; element++) {
        cellOfElement[element] = findEarlier?.(shape, element, count) ?? count;
        if (cellOfElement[element] === count) this.ofCell[count++] = element;
      }
    }
    this.ofCell = this.ofCell.subarray(0, count);
    if (cellRuns.every(({ shape }) => shape.solid === "tetrahedron")) this.addTetrahedra();
    else this.addEach();
    for (const { tags, first, end } of cellRuns)
      for (const tag of tags)
        for (let element = first; element < end; element++) builder.tagCell(cellOfElement[element], tag);
  }

  tagFaces(): void {
    const { builder } = this;
    const strays = new Map<number, number>();
    const corners: number[] = [];
    for (const { shape, tags, first, end } of this.draft.runs) {
      if (shape.dimension !== builder.dimension - 1 || tags.length === 0) continue;
      for (let element = first; element < end; element++) {
        const vertices = this.cornersOf(shape, element, corners).filter((vertex, i) => corners.indexOf(vertex) === i);
        for (const tag of tags) {
          if (vertices.length < 2 || vertices.includes(-1) || !builder.tagFace(vertices, tag))
            strays.set(tag, (strays.get(tag) ?? 0) + 1);
        }
      }
    }
    for (const [tag, count] of strays)
      builder.warnings.push(`${count} elements of the mesh's group ${tag} are no face of any cell, and are left out.`);
  }

  addArrays(): void {
    const { draft, ofCell } = this;
    for (const [name, array] of draft.arrays) {
      const { components } = array;
      const values = new Float64Array(components * ofCell.length).fill(NaN);
      for (const { first, end } of this.cellRuns) {
        for (let element = first; element < end; element++) {
          // Of an element that is repeated, only one copy may have values.
          for (let i = 0, at = components * this.cellOfElement[element]; i < components; i++, at++)
            if (Number.isNaN(values[at])) values[at] = array.at(draft.labels.items[element], i);
        }
      }
      this.builder.cellArrays.set(name, { components, values });
    }
  }

  private addTetrahedra(): void {
    const { draft, ofCell, vertexOfNode } = this;
    const [starts, nodes] = [draft.starts.items, draft.nodes.items];
    // Cells that follow one another are renumbered where they are.
    const [first, end] = [ofCell[0], ofCell[0] + ofCell.length];
    const isOneRun = ofCell.at(-1) === end - 1;
    const corners = isOneRun ? nodes.subarray(starts[first], starts[end]) : new Int32Array(4 * ofCell.length);
    const labels = isOneRun ? draft.labels.items.subarray(first, end) : new Float64Array(ofCell.length);
    for (let cell = 0; cell < ofCell.length; cell++) {
      labels[cell] = draft.labels.items[ofCell[cell]];
      for (let i = 0; i < 4; i++) corners[4 * cell + i] = vertexOfNode[nodes[starts[ofCell[cell]] + i]];
    }
    this.builder.addTetrahedra(corners, labels);
  }

  private addEach(): void {
    const { builder, cellOfElement } = this;
    builder.reserve(this.ofCell.length, 2 * builder.dimension);
    const corners: number[] = [];
    for (const { shape, first, end } of this.cellRuns) {
      for (let element = first; element < end; element++) {
        if (this.ofCell[cellOfElement[element]] !== element) continue;
        const label = this.draft.labels.items[element];
        if (shape.solid === "polyhedron") builder.addPolyhedron(this.facesOf(element), label);
        else if (shape.solid) builder.addSolid(shape.solid, this.cornersOf(shape, element, corners), label);
        else builder.addPolygon(this.cornersOf(shape, element, corners), label);
      }
    }
  }

  /** Fills the list with the element's vertices, and returns it. */
  private cornersOf(shape: Shape, element: number, vertices: number[]): number[] {
    const { draft } = this;
    const count = draft.cornerCount(shape, element);
    const start = draft.starts.items[element];
    if (vertices.length > count) vertices.length = count;
    for (let i = 0; i < count; i++) vertices[i] = this.vertexOfNode[draft.nodes.items[start + i]];
    return vertices;
  }

  private facesOf(element: number): number[][] {
    const { nodes, starts } = this.draft;
    const faces = [];
    for (let at = starts.items[element]; at < starts.items[element + 1];) {
      const face = [];
      for (let left = nodes.items[at++]; left > 0; left--) face.push(this.vertexOfNode[nodes.items[at++]]);
      faces.push(face);
    }
    return faces;
  }

  /** Gives the cell that has an element's corners, or else notes the element as the cell `next`. */
  private repeatFinder(): (shape: Shape, element: number, next: number) => number | undefined {
    const { draft, ofCell } = this;
    const [own, others]: number[][] = [[], []];
    // Linked lists of cells, by a hash of their set of vertices: a group with a minus sign lists those in another order.
    const heads = new Int32Array(ofCell.length).fill(-1);
    const links = new Int32Array(ofCell.length);
    const hashes = new Int32Array(ofCell.length);
    const sizeOf = (element: number): number => draft.starts.items[element + 1] - draft.starts.items[element];
    return (shape, element, next) => {
      let hash = 0;
      for (const vertex of this.cornersOf(shape, element, own))
        hash = (hash + Math.imul(vertex, Math.imul(vertex + 1, 0x9e3779b1) >> 7)) | 0;
      const bucket = (hash >>> 1) % heads.length;
      for (let cell = heads[bucket]; cell >= 0; cell = links[cell]) {
        if (hashes[cell] !== hash || sizeOf(ofCell[cell]) !== sizeOf(element)) continue;
        this.cornersOf(shape, ofCell[cell], others);
        if (own.every((vertex) => others.includes(vertex))) return cell;
      }
      hashes[next] = hash;
      links[next] = heads[bucket];
      heads[bucket] = next;
      return undefined;
    };
  }
}
