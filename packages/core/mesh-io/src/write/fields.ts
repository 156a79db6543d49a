import { Simplices, type Mesh, type PiecewiseFields } from "@wgfem/mesh";
import { traceCurves } from "@wgfem/mesh/internal";
import { CELL_TYPES } from "../vtk/conventions.js";
import { lagrangeNodes } from "./lagrange.js";
import { subdivide, type Subdivision } from "./subdivision.js";
import { dataArray, escapeXml, vtuFile } from "./vtu-parts.js";

/** The options of `writeVtu`. */
export interface WriteVtuOptions {
  /** Writes linear cells, with each edge cut into so many parts, for a program that reads no others. */
  readonly subdivisions?: number;
}

/** For order 1, 2 and more. More programs read the quadratic cells than Lagrange's, but VTK probes the solid one to only four digits. */
const SIMPLEX_TYPES = { 2: [CELL_TYPES.triangle, 22, 69], 3: [CELL_TYPES.tetrahedron, 71, 71] };

/** Nodes this close, in diameters of their cell, differ only by rounding. */
const SAME_POINT = 1e-13;

const PLACES_IN_2D: Readonly<Record<number, number[]>> = { 2: [0, 1], 4: [0, 1, 3, 4] };

/**
 * The bytes of a VTU file with the fields of a solution. It has triangles or tetrahedra of the fields' degree, so that
 * VTK has the true polynomials. No point is shared between cells, so jumps show as they are.
 * The cell arrays are `cell`, the index in the mesh, and `region`, the lowest of its tags or 0.
 */
export function writeVtu(source: PiecewiseFields, options: WriteVtuOptions = {}): Uint8Array {
  const { subdivisions } = options;
  if (subdivisions !== undefined && !(Number.isInteger(subdivisions) && subdivisions >= 1))
    throw new RangeError("subdivisions must be a whole number from 1 up.");
  const mesh = source.mesh.followsCurves ? traceCurves(source.mesh) : source.mesh;
  const { dimension } = mesh;
  const order = subdivisions ? 1 : Math.max(1, source.fieldDegree ?? source.degree);
  const pattern = order === 1 ? subdivide(dimension, subdivisions ?? 1) : lagrangeSimplex(dimension, order);
  const owners = simplexOwners(mesh);
  const { points, nodes, fields } = sampleFields(source, mesh, pattern, owners.length);

  const corners = pattern.simplices.flat();
  const cells = new Int32Array(owners.length * pattern.simplices.length).map(
    (_, i) => owners[Math.floor(i / pattern.simplices.length)],
  );
  const connectivity = new Int32Array(owners.length * corners.length).map(
    (_, i) => nodes[Math.floor(i / corners.length) * pattern.points.length + corners[i % corners.length]],
  );
  const regions = new Int32Array(mesh.cellCount);
  for (const { tag, members } of mesh.regions.toReversed()) for (const cell of members) regions[cell] = tag;

  // ParaView first colors by the active scalars.
  const scalar = fields.find(({ width }) => width === 1);
  const lists = [
    ...dataArray("connectivity", connectivity),
    ...dataArray(
      "offsets",
      cells.map((_, i) => (i + 1) * pattern.simplices[0].length),
    ),
    ...dataArray("types", new Uint8Array(cells.length).fill(SIMPLEX_TYPES[dimension][Math.min(order, 3) - 1])),
  ];
  return vtuFile(points, cells.length, lists, [
    `<PointData${scalar ? ` Scalars="${escapeXml(scalar.name)}"` : ""}>\n`,
    ...fields.flatMap(({ name, values, width }) => dataArray(name, values, width)),
    "</PointData>\n<CellData>\n",
    ...dataArray("cell", cells),
    ...dataArray(
      "region",
      cells.map((cell) => regions[cell]),
    ),
    "</CellData>\n",
  ]);
}

function lagrangeSimplex(dimension: number, order: number): Subdivision {
  const points = lagrangeNodes(dimension + 1, order).map((node) => node.map((steps) => steps / order));
  return { points, simplices: [[...points.keys()]] };
}

/** The cell of each simplex that has a positive measure. */
function simplexOwners(mesh: Mesh): number[] {
  const simplices = new Simplices(mesh);
  const owners = [];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const { count, measures } = simplices.setCell(cell);
    for (let simplex = 0; simplex < count; simplex++) if (measures[simplex] > 0) owners.push(cell);
  }
  return owners;
}

/** `nodes` has the point of each node of each simplex. The simplices of a cell share theirs: VTK's search walks over them. */
function sampleFields(
  source: PiecewiseFields,
  mesh: Mesh,
  pattern: Subdivision,
  simplexCount: number,
): { points: Float64Array; nodes: Int32Array; fields: { name: string; width: number; values: Float64Array }[] } {
  const simplices = new Simplices(mesh);
  const pointCount = simplexCount * pattern.points.length;
  const points = new Float64Array(3 * pointCount);
  const nodes = new Int32Array(pointCount);
  // VTK's vectors have three components in 2D too, and its matrices nine.
  const fields = source.fields.map(({ name, components }) => {
    const places = PLACES_IN_2D[components] ?? Array.from({ length: components }, (_, i) => i);
    const width = components in PLACES_IN_2D ? 3 ** (components / 2) : components;
    return { name, components, places, width, values: new Float64Array(width * pointCount) };
  });

  let next = 0;
  for (let cell = 0, node = 0; cell < mesh.cellCount; cell++) {
    const first = next;
    const { count, measures, corners, origin } = simplices.setCell(cell);
    const tolerance = count > 1 ? SAME_POINT * mesh.cellDiameter(cell) + 4 * Number.EPSILON * Math.hypot(...origin) : 0;
    for (let simplex = 0; simplex < count; simplex++) {
      if (measures[simplex] <= 0) continue;
      const earlier = next;
      for (const weights of pattern.points) {
        for (let axis = 0; axis < 3; axis++) {
          let offset = 0;
          for (let i = 0; i < weights.length; i++)
            offset += weights[i] * corners[3 * (simplex * weights.length + i) + axis];
          points[3 * next + axis] = origin[axis] + offset;
        }
        let twin = first;
        while (twin < earlier && !coincide(points, twin, next, tolerance)) twin++;
        nodes[node++] = twin < earlier ? twin : next++;
      }
    }
    source.sample(cell, points.subarray(3 * first, 3 * next)).forEach((samples, field) => {
      const { components, places, width, values } = fields[field];
      for (let i = 0; i < samples.length; i++)
        values[width * (first + Math.floor(i / components)) + places[i % components]] = samples[i];
    });
  }
  return {
    points: points.subarray(0, 3 * next),
    nodes,
    fields: fields.map(({ name, width, values }) => ({ name, width, values: values.subarray(0, width * next) })),
  };
}

function coincide(points: Float64Array, a: number, b: number, tolerance: number): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (Math.abs(points[3 * a + axis] - points[3 * b + axis]) > tolerance) return false;
  return true;
}
