import type { Mesh, PiecewiseFields, Tag } from "@wgfem/mesh";
import { splitWarpedFaces, traceCurves } from "@wgfem/mesh/internal";
import { PlotError } from "../error.js";
import { Skin, type Piece } from "./skin.js";
import { Space, type Cut } from "./space.js";

/** Cells are cut into triangles with sides of about this share of the picture, as far as the budget allows. */
const STEP = 1 / 80;
const MOST_TRIANGLES = 150_000;

/**
 * In a 2D mesh of more than MANY_CELLS, a cell within two squares of a grid of BINS × BINS is too small to show its
 * polynomial. Such cells share their vertices, and the vertices in one square share a sample.
 */
const MANY_CELLS = 100_000;
const BINS = 400;

/** A cell that is not so small. */
interface Large {
  readonly cell: number;
  readonly size: number;
  readonly pieces: Piece[];
}

/** What is seen of a mesh, as small triangles on which the fields are nearly linear. No vertex is shared across a jump. */
export class Surface {
  /** With straight edges and flat faces. Its cells are those of the source. */
  readonly mesh: Mesh;
  readonly space: Space;
  /** Three coordinates for each vertex. */
  readonly points: Float64Array;
  /** For each vertex, its place in `values`. */
  readonly samples: Int32Array;
  /** For each field, the components of each sample. */
  readonly values: Float64Array[];
  readonly triangles: Int32Array;
  readonly triangleCells: Int32Array;
  /** In 3D, the boundary face of each triangle, or −1 in the cut. */
  readonly triangleFaces: Int32Array;
  /** Pairs of vertices. Those of the smallest cells are left out. */
  readonly edges: number[] = [];
  readonly edgeFaces: number[] = [];
  /** The pairs that bound the domain or a region, or are creases. */
  readonly outlines: number[] = [];
  /** How many cells are seen. */
  readonly cellCount: number;

  private readonly skin: Skin;
  private vertexCount = 0;
  private sampleCount = 0;
  private triangleCount = 0;

  /** @throws PlotError if the cut leaves nothing. */
  constructor(
    readonly source: PiecewiseFields,
    cut?: Cut,
  ) {
    const mesh = (this.mesh = source.mesh.followsCurves ? traceCurves(source.mesh) : splitWarpedFaces(source.mesh));
    this.space = new Space(mesh);
    this.skin = new Skin(mesh, this.space, classify(mesh.regions, mesh.cellCount), cut && this.space.planeOf(cut));
    const cells = this.skin.cells();
    this.cellCount = cells.length;
    if (cells.length === 0) throw new PlotError("the cut leaves nothing of the mesh");

    const least = mesh.dimension === 2 && cells.length > MANY_CELLS ? 2 / BINS : -1;
    const large: Large[] = [];
    let smallCount = 0;
    let triangleCount = 0;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      const size = this.sizeOf(cell);
      if (size > least) large.push({ cell, size, pieces: this.skin.piecesOf(cell) });
      else {
        cells[smallCount++] = cell;
        triangleCount += mesh.cellVertices.starts[cell + 1] - mesh.cellVertices.starts[cell] - 2;
      }
    }

    const parts = choosePartCounts(
      large,
      source.fields.length === 0 ? 0 : Math.max(1, source.fieldDegree ?? source.degree),
    );
    let vertexCount = 0;
    for (const [i, { pieces }] of large.entries()) {
      for (const { corners } of pieces) {
        vertexCount += (parts[i] + 1) * (corners.length === 3 ? (parts[i] + 2) / 2 : 1);
        if (corners.length === 3) triangleCount += parts[i] ** 2;
      }
    }
    const sampleCount = vertexCount + (smallCount > 0 ? (BINS + 1) ** 2 : 0);
    if (smallCount > 0) vertexCount += mesh.vertexCount;
    this.points = new Float64Array(3 * vertexCount);
    this.samples = new Int32Array(vertexCount);
    this.values = source.fields.map(({ components }) => new Float64Array(components * sampleCount));
    this.triangles = new Int32Array(3 * triangleCount);
    this.triangleCells = new Int32Array(triangleCount);
    this.triangleFaces = new Int32Array(mesh.dimension === 3 ? triangleCount : 0);

    if (smallCount > 0) this.addSmallCells(cells.subarray(0, smallCount));
    large.forEach(({ cell, pieces }, i) => this.addCell(cell, pieces, parts[i]));
    this.points = this.points.subarray(0, 3 * this.vertexCount);
    this.samples = this.samples.subarray(0, this.vertexCount);
  }

  /** The longest side of the cell's box. */
  private sizeOf(cell: number): number {
    const { vertices, cellVertices, dimension } = this.mesh;
    let size = 0;
    for (let axis = 0; axis < dimension; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = cellVertices.starts[cell]; at < cellVertices.starts[cell + 1]; at++) {
        const value = vertices[3 * cellVertices.items[at] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      size = Math.max(size, (high - low) / this.space.scale[axis]);
    }
    return size;
  }

  /** Divides each side of each piece into `parts`, and samples the cell's polynomials at all the points. */
  private addCell(cell: number, pieces: Piece[], parts: number): void {
    const { points, space } = this;
    const first = this.vertexCount;
    for (const { corners, face, isOutline } of pieces) {
      const [a, b, c = a] = corners;
      const rows = corners.length === 3 ? parts : 0;
      for (let row = 0; row <= rows; row++) {
        for (let column = 0; column <= parts - row; column++) {
          const vertex = this.vertexCount++;
          for (let axis = 0; axis < 3; axis++)
            points[3 * vertex + axis] = ((parts - row - column) * a[axis] + column * b[axis] + row * c[axis]) / parts;
          if (column === 0) continue;
          const above = vertex + parts - row;
          if (rows === 0) this.addEdge(vertex - 1, vertex, face, isOutline!);
          else this.addTriangle(vertex - 1, vertex, above, cell, face);
          if (rows > 0 && column < parts - row) this.addTriangle(vertex, above + 1, above, cell, face);
        }
      }
    }
    const places = new Float64Array(3 * (this.vertexCount - first));
    for (let i = 0; i < places.length; i++) places[i] = space.toMesh(points[3 * first + i], i % 3);
    for (let vertex = first, sample = this.sample(cell, places); vertex < this.vertexCount;)
      this.samples[vertex++] = sample++;
  }

  private addSmallCells(cells: Int32Array): void {
    const { mesh, points, samples, skin } = this;
    const { center, scale } = this.space;
    const { starts, items } = mesh.cellVertices;
    const vertexOf = new Int32Array(mesh.vertexCount).fill(-1);
    const sampleOf = new Int32Array((BINS + 1) ** 2).fill(-1);
    const place = new Float64Array(3);
    const tags = classify(mesh.boundaries, mesh.faceCount);
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      const start = starts[cell];
      const end = starts[cell + 1];
      for (let at = start; at < end; at++) {
        if (vertexOf[items[at]] >= 0) continue;
        const vertex = (vertexOf[items[at]] = this.vertexCount++);
        place[0] = mesh.vertices[3 * items[at]];
        place[1] = mesh.vertices[3 * items[at] + 1];
        const x = (points[3 * vertex] = (place[0] - center[0]) / scale[0]);
        const y = (points[3 * vertex + 1] = (place[1] - center[1]) / scale[1]);
        const bin = Math.round(BINS * (x + 0.5)) * (BINS + 1) + Math.round(BINS * (y + 0.5));
        if (sampleOf[bin] < 0) sampleOf[bin] = this.sample(cell, place);
        samples[vertex] = sampleOf[bin];
      }
      for (let at = start; at < end; at++) {
        const vertex = vertexOf[items[at]];
        const next = vertexOf[items[at + 1 < end ? at + 1 : start]];
        if (at > start && at + 1 < end) this.addTriangle(vertexOf[items[start]], vertex, next, cell, -1);
        const face = mesh.cellFaces.items[mesh.cellFaces.starts[cell] + at - start];
        if (mesh.faceCells[2 * face] === cell && (tags[face] >= 0 || skin.isOutline(face)))
          this.addEdge(vertex, next, face, skin.isOutline(face));
      }
    }
  }

  /** Returns the index of the first new sample. */
  private sample(cell: number, places: Float64Array): number {
    if (this.values.length > 0 && places.length > 0) {
      const fields = this.source.sample(cell, places);
      for (let field = 0; field < fields.length; field++)
        this.values[field].set(fields[field], this.source.fields[field].components * this.sampleCount);
    }
    this.sampleCount += places.length / 3;
    return this.sampleCount - places.length / 3;
  }

  private addTriangle(a: number, b: number, c: number, cell: number, face: number): void {
    const triangle = this.triangleCount++;
    this.triangles[3 * triangle] = a;
    this.triangles[3 * triangle + 1] = b;
    this.triangles[3 * triangle + 2] = c;
    this.triangleCells[triangle] = cell;
    if (this.mesh.dimension === 3) this.triangleFaces[triangle] = face;
  }

  private addEdge(a: number, b: number, face: number, isOutline: boolean): void {
    this.edges.push(a, b);
    this.edgeFaces.push(face);
    if (isOutline) this.outlines.push(a, b);
  }
}

/** For each cell or face, the index of the smallest of the tags that hold it, or −1. */
export function classify(tags: readonly Tag[], count: number): Int32Array {
  const classes = new Int32Array(count).fill(-1);
  const bySize = [...tags.keys()].sort((a, b) => tags[b].members.length - tags[a].members.length);
  for (const index of bySize) for (const member of tags[index].members) classes[member] = index;
  return classes;
}

/** Into how many parts to divide the sides of each cell's pieces. Without a degree there is nothing to resolve. */
function choosePartCounts(cells: readonly Large[], degree: number): number[] {
  for (let step = STEP; ; step *= 1.25) {
    const parts = cells.map(({ size }) =>
      degree === 0 ? 1 : Math.max(1, Math.ceil(size / step), Math.min(degree, Math.ceil((3 * size) / step))),
    );
    const triangles = cells.reduce((sum, { pieces }, i) => sum + (pieces.length / 2) * parts[i] ** 2, 0);
    if (triangles <= MOST_TRIANGLES || parts.every((count) => count === 1)) return parts;
  }
}

const latest = new WeakMap<Mesh, { readonly cut: string; readonly surface: WeakRef<Surface> }>();

/** A surface is most of a picture's cost, so pictures of one solution and of its mesh that are made in a row share it. */
export function surfaceOf(source: PiecewiseFields, cut: Cut | undefined): Surface {
  if (cut && source.mesh.dimension === 2) throw new PlotError("only a 3D mesh can be cut");
  const key = JSON.stringify(cut ?? null);
  const known = latest.get(source.mesh);
  const earlier = known?.cut === key ? known.surface.deref() : undefined;
  if (earlier && (earlier.source === source || source.fields.length === 0)) return earlier;
  const surface = new Surface(source, cut);
  latest.set(source.mesh, { cut: key, surface: new WeakRef(surface) });
  return surface;
}
