import type { Matrix } from "@wgfem/dense";
import type { Mesh } from "@wgfem/mesh";
import type { Materials, SolverSettings } from "@wgfem/problem/internal";
import { Arena, dissectElements, SchurComplement, Vectors, type LinearMap, type System } from "@wgfem/sparse/internal";
import { Thread, type Steps } from "@wgfem/threads/internal";
import { Member, type Group } from "./group.js";
import type { Part } from "./part.js";
import type { Parts } from "./parts.js";

/** A connected part of the mesh, with everything but the faces that it shares eliminated: S u = g. */
export interface Subdomain {
  readonly index: number;
  readonly cells: Int32Array;
  /** Ascending. Face i has the rows from `starts[i]` up to `starts[i + 1]`; the first is its mean. */
  readonly faces: Int32Array;
  readonly starts: Int32Array;
  /** For each row: this subdomain's part of the global diagonal, and the scale of the global residual. */
  readonly diagonal: Float64Array;
  readonly scales: Float64Array;
  /** Gives the upper triangle of S, which holds until the next subdomain's turn, and g. Call it once for each. */
  condense(): Steps<{ matrix: Matrix; rightSide: Float64Array }>;
}

/** What one worker knows when it solves on the skeleton: the faces between the subdomains. */
export interface SkeletonProblem {
  readonly group: Group;
  readonly mesh: Mesh;
  readonly materials: Materials;
  readonly settings: Pick<SolverSettings, "tolerance" | "maxIterations">;
  /** The subdomain of each cell, and the worker of each subdomain. */
  readonly subdomainOfCell: Int32Array;
  readonly workers: Int32Array;
  readonly own: readonly Subdomain[];
  /** For each of its own cells, the logarithm of the size of its matrix. */
  readonly stiffness: Float32Array;
  /** The scaled norm of the global right-hand side. */
  readonly rightSideNorm: number;
  /** A system for `krylov`, in which each worker has its own part of the vectors. */
  readonly systemOf: (multiply: LinearMap, b: Float64Array, scales: Float64Array) => System;
  /** Adds an iteration to the history. */
  readonly record: (residual: number) => void;
}

export interface SkeletonSolution {
  readonly method: string;
  /** The u of each of the worker's subdomains. Those of two neighbors need not be equal. */
  readonly traces: readonly Float64Array[];
  readonly warning?: string;
}

/** The worker's parts as subdomains. Each is factored once, with its shared faces last. */
export class Subdomains {
  readonly own: readonly Subdomain[];

  private readonly complements: SchurComplement[] = [];
  private readonly lone: Thread;
  /** The place of each cell in its part. */
  private readonly places: Int32Array;

  constructor(private readonly parts: Parts) {
    const { thread } = parts.group;
    this.lone = new Thread(0, 1, { pause: () => thread.pause().next().value as Promise<void> | undefined });
    this.places = new Int32Array(parts.discretization.mesh.cellCount);
    this.own = parts.own.map(({ index, cells, matrix, equations, sharedFaces: faces }, place) => {
      const innerBlocks = matrix.blockCount - faces.length;
      const first = matrix.blockStarts[innerBlocks];
      return {
        index,
        cells,
        faces,
        starts: matrix.blockStarts.subarray(innerBlocks).map((start) => start - first),
        diagonal: matrix.copyDiagonal(new Float64Array(matrix.size), innerBlocks).slice(first),
        scales: Float64Array.from(equations.subarray(first), (equation) => parts.scales()[equation]),
        condense: () => this.condense(place),
      };
    });
  }

  /** The solution of each part, from that on its shared faces. */
  expand(traces: readonly Float64Array[]): Float64Array[] {
    return this.parts.own.map(({ rightSide }, place) => this.complements[place].expand(rightSide, traces[place]));
  }

  private *condense(place: number): ReturnType<Subdomain["condense"]> {
    const { parts } = this;
    const { matrix, sharedFaces, rightSide } = parts.own[place];
    const blockCount = matrix.blockCount - sharedFaces.length;
    const layout = layoutOf(parts, parts.own[place], blockCount, this.places);
    const dissection = dissectElements({ size: matrix.blockStarts[blockCount], blockCount }, layout);
    const complement = (this.complements[place] = yield* SchurComplement.create(this.lone, matrix, dissection));
    parts.group.thread.report((0.8 * (place + 1)) / parts.own.length);
    return { matrix: complement.matrix, rightSide: complement.condense(rightSide) };
  }
}

function layoutOf(
  { discretization: { mesh }, numbering }: Parts,
  { cells, blocks }: Part,
  count: number,
  places: Int32Array,
): Parameters<typeof dissectElements>[1] {
  const { dimension, cellVertices, vertices, faceCells, faceCount } = mesh;
  const centers = new Float64Array(dimension * cells.length);
  for (let i = 0; i < cells.length; i++) {
    places[cells[i]] = i;
    // The means of the vertices. The mesh would compute its centroids for all cells, on every worker.
    const start = cellVertices.starts[cells[i]];
    const corners = cellVertices.starts[cells[i] + 1] - start;
    for (let at = start; at < start + corners; at++)
      for (let axis = 0; axis < dimension; axis++)
        centers[dimension * i + axis] += vertices[3 * cellVertices.items[at] + axis] / corners;
  }
  const blockElements = new Int32Array(2 * count);
  for (let block = 0; block < count; block++) {
    const entity = numbering.entities[blocks[block]];
    const first = entity < faceCount ? faceCells[2 * entity] : entity - faceCount;
    blockElements[2 * block] = places[first];
    blockElements[2 * block + 1] = places[entity < faceCount ? Math.max(first, faceCells[2 * entity + 1]) : first];
  }
  return { dimension, centers, blockElements };
}

export function privateSystems(group: Group): SkeletonProblem["systemOf"] {
  return (multiply, b, scales) => ({
    vectors: new Vectors(new Member(group), new Arena(), b.length),
    multiply,
    b,
    scales,
  });
}
