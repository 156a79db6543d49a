import { addTransposedProduct, eliminate, solveUpper } from "@wgfem/dense/internal";
import type { Lists, Mesh } from "@wgfem/mesh";
import type { CoarseSpace } from "@wgfem/sparse/internal";
import { allocate } from "@wgfem/threads/internal";
import type { Unknown } from "@wgfem/weak-operators";
import type { Assembler } from "../system/assembler.js";
import { VertexNodes } from "./vertex-nodes.js";

/**
 * The first coarse space of multigrid: continuous functions with one value on each vertex. On each face, and each cell
 * whose unknowns are in the system, such a function is the linear one that fits the values at its vertices best.
 */
export function vertexSpace(
  { discretization, numbering, stiffness, matrix: { arena } }: Assembler,
  v: Unknown,
  rotates: boolean,
): CoarseSpace {
  const { mesh } = discretization;
  const { dimension, faceCount, faceVertices, cellVertices } = mesh;
  const { equations, blockStarts, entities } = numbering;
  const { components } = v;
  const hasCells = numbering.kept.includes(v.cellOffset);
  const bound =
    (faceVertices.items.length + v.alignedFaces.size * components * mostVertices(faceVertices)) *
      Math.min(dimension, v.faceModes) +
    (hasCells ? cellVertices.items.length * (dimension + 1) : 0);
  const starts = arena.allocate(Int32Array, blockStarts[entities.length] + 1);
  const items = arena.allocate(Int32Array, bound * components);
  const values = arena.allocate(Float64Array, items.length);

  const nodes = new VertexNodes(mesh, stiffness);
  const fit = new LinearFit(v);
  let end = 0;
  for (let block = 0; block < entities.length; block++) {
    const isFace = entities[block] < faceCount;
    const index = isFace ? entities[block] : entities[block] - faceCount;
    const vertices = isFace ? faceVertices : cellVertices;
    const first = vertices.starts[index];
    const length = vertices.starts[index + 1] - first;
    const modes = isFace ? v.faceModes : hasCells ? v.cellModes : 0;
    const slot = isFace ? discretization.faceSlot(index) + v.faceOffset : discretization.cellSlot(index) + v.cellOffset;
    const directions = isFace ? v.faceDirections(index) : CARTESIAN;
    const cell = isFace ? nodes.cellOf(index) : index;
    let row = blockStarts[block];
    if (modes > 0) fit.select(isFace, index);
    for (let held = 0; held < (isFace ? v.faceComponents : components); held++) {
      for (let mode = 0; mode < Math.min(modes, isFace ? dimension : dimension + 1); mode++) {
        const equation = equations[slot + held * modes + mode];
        if (equation < 0) continue;
        while (row <= equation) starts[row++] = end;
        for (let i = 0; i < length; i++) {
          const node = nodes.at(cell, fit.vertices[i]);
          for (let axis = 0; axis < components; axis++) {
            const weight = fit.weights[mode * length + i] * directions[3 * held + axis];
            if (Math.abs(weight) < 1e-14) continue;
            items[end] = node * components + axis;
            values[end++] = weight;
          }
        }
      }
    }
    while (row <= blockStarts[block + 1]) starts[row++] = end;
  }
  const prolongation = {
    starts,
    items: items.subarray(0, end),
    values: values.subarray(0, end),
    columnCount: nodes.count * components,
  };
  return { prolongation, modes: modesAt(mesh, nodes, components, rotates) };
}

function mostVertices({ starts }: Lists): number {
  let most = 0;
  for (let face = 1; face < starts.length; face++) most = Math.max(most, starts[face] - starts[face - 1]);
  return most;
}

const CARTESIAN = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

/** The constants of each component, and perhaps the rotations. */
function modesAt(mesh: Mesh, nodes: VertexNodes, nodeSize: number, rotates: boolean): CoarseSpace["modes"] {
  const count = rotates ? (nodeSize * (nodeSize + 1)) / 2 : nodeSize;
  const values = allocate(Float64Array, nodes.count * nodeSize * count);
  const position = (vertex: number, axis: number): number =>
    (mesh.vertices[3 * vertex + axis] - mesh.vertices[3 * nodes.vertices[0] + axis]) / mesh.diagonal;
  for (let node = 0; node < nodes.count; node++) {
    const vertex = nodes.vertices[node];
    const first = node * nodeSize * count;
    for (let axis = 0; axis < nodeSize; axis++) values[first + axis * (count + 1)] = 1;
    for (let a = 0; a < count - nodeSize; a++) {
      const b = (a + 1) % nodeSize;
      values[first + a * count + nodeSize + a] = -position(vertex, b);
      values[first + b * count + nodeSize + a] = position(vertex, a);
    }
  }
  return { nodeSize, count, values };
}

/** The least-squares fit on one face or cell at a time. */
class LinearFit {
  /** Ascending. */
  readonly vertices: number[] = [];
  /** For each coefficient up to degree 1, the weight of each vertex. */
  weights: Float64Array = new Float64Array(0);

  /** By ascending vertex, the fit is the same on all simplices. */
  private readonly ofSimplex: (Float64Array | undefined)[] = [];

  constructor(private readonly unknown: Unknown) {}

  select(isFace: boolean, index: number): void {
    const { mesh } = this.unknown.space.element;
    const { starts, items } = isFace ? mesh.faceVertices : mesh.cellVertices;
    const { vertices } = this;
    const length = starts[index + 1] - starts[index];
    for (let i = 0; i < length; i++) {
      let at = i;
      for (; at > 0 && vertices[at - 1] > items[starts[index] + i]; at--) vertices[at] = vertices[at - 1];
      vertices[at] = items[starts[index] + i];
    }
    const isAffine =
      length === mesh.dimension + (isFace ? 0 : 1) && !(mesh.followsCurves && (!isFace || mesh.curves.has(index)));
    if (isAffine) this.weights = this.ofSimplex[Number(isFace)] ??= this.compute(isFace, index, length);
    else this.weights = this.compute(isFace, index, length);
  }

  /** (VᵀV)⁻¹Vᵀ, for the values V of the basis at the vertices. */
  private compute(isFace: boolean, index: number, length: number): Float64Array {
    const { element } = this.unknown.space;
    const { mesh, workspace } = element;
    element.select(isFace ? mesh.faceCells[2 * index] : index);
    const points = new Float64Array(3 * length).map(
      (_, at) => mesh.vertices[3 * this.vertices[(at / 3) | 0] + (at % 3)],
    );
    const basis = (isFace ? element.faceBasis(index) : element.basis).valuesAt(points, 1);
    const size = basis.columns;
    const system = workspace.zeros(size, size + length);
    addTransposedProduct(system.block(0, 0, size, size), 1, basis, basis);
    for (let i = 0; i < size; i++) for (let j = 0; j < length; j++) system.set(i, size + j, basis.get(j, i));
    const solved = system.block(0, size, size, length);
    eliminate(system);
    solveUpper(system, solved);
    return new Float64Array(size * length).map((_, at) => solved.get((at / length) | 0, at % length));
  }
}
