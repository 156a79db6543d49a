import { Simplices, traceCurves, type Mesh } from "@wgfem/mesh";
import { CELL_TYPES } from "../vtk/conventions.js";
import { subdivide, type Subdivision } from "./subdivision.js";
import { dataArray, escapeXml, vtuFile } from "./vtu-parts.js";

/** Fields that are polynomials on each cell. A scheme's solution is one. */
export interface PiecewiseFields {
  readonly mesh: Mesh;
  readonly degree: number;
  readonly fields: readonly { readonly name: string; readonly components: number }[];
  /** For each field, the components of one cell's polynomial at each of the points, which are x, y, z triples. */
  sample(cell: number, points: Float64Array): Float64Array[];
}

export interface VtuOptions {
  /** Into how many parts each edge is cut. By default the degree, so that the points determine the polynomials. */
  readonly subdivisions?: number;
}

const PLACES_IN_2D: Readonly<Record<number, number[]>> = { 2: [0, 1], 4: [0, 1, 3, 4] };

/**
 * A VTK unstructured grid of linear triangles or tetrahedra. No point is shared between cells, so jumps show as they
 * are. The cell arrays are `cell`, the index in the mesh, and `region`, the lowest of its tags or 0.
 */
export function writeVtu(
  source: PiecewiseFields,
  { subdivisions = Math.max(1, source.degree) }: VtuOptions = {},
): Uint8Array {
  if (!Number.isInteger(subdivisions) || subdivisions < 1)
    throw new RangeError("subdivisions must be a whole number from 1 up.");
  const mesh = source.mesh.followsCurves ? traceCurves(source.mesh) : source.mesh;
  const { dimension } = mesh;
  const pattern = subdivide(dimension, subdivisions);
  const owners = simplexOwners(mesh);
  const { points, fields } = sampleFields(source, mesh, pattern, owners.length);

  const corners = pattern.simplices.flat();
  const cells = new Int32Array(owners.length * pattern.simplices.length).map(
    (_, i) => owners[Math.floor(i / pattern.simplices.length)],
  );
  const connectivity = new Int32Array(owners.length * corners.length).map(
    (_, i) => Math.floor(i / corners.length) * pattern.points.length + corners[i % corners.length],
  );
  const regions = new Int32Array(mesh.cellCount);
  for (const { tag, members } of mesh.regions.toReversed()) for (const cell of members) regions[cell] = tag;

  // ParaView first colors by the active scalars.
  const scalar = fields.find(({ width }) => width === 1);
  const lists = [
    ...dataArray("connectivity", connectivity),
    ...dataArray(
      "offsets",
      cells.map((_, i) => (i + 1) * (dimension + 1)),
    ),
    ...dataArray("types", new Uint8Array(cells.length).fill(CELL_TYPES[dimension === 2 ? "triangle" : "tetrahedron"])),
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

function sampleFields(
  source: PiecewiseFields,
  mesh: Mesh,
  pattern: Subdivision,
  simplexCount: number,
): { points: Float64Array; fields: { name: string; width: number; values: Float64Array }[] } {
  const simplices = new Simplices(mesh);
  const pointCount = simplexCount * pattern.points.length;
  const points = new Float64Array(3 * pointCount);
  // VTK's vectors have three components in 2D too, and its matrices nine.
  const fields = source.fields.map(({ name, components }) => {
    const places = PLACES_IN_2D[components] ?? Array.from({ length: components }, (_, i) => i);
    const width = components in PLACES_IN_2D ? 3 ** (components / 2) : components;
    return { name, components, places, width, values: new Float64Array(width * pointCount) };
  });

  for (let cell = 0, next = 0; cell < mesh.cellCount; cell++) {
    const first = next;
    const { count, measures, corners, origin } = simplices.setCell(cell);
    for (let simplex = 0; simplex < count; simplex++) {
      if (measures[simplex] <= 0) continue;
      for (const weights of pattern.points) {
        for (let axis = 0; axis < 3; axis++) {
          let offset = 0;
          for (let i = 0; i < weights.length; i++)
            offset += weights[i] * corners[3 * (simplex * weights.length + i) + axis];
          points[3 * next + axis] = origin[axis] + offset;
        }
        next++;
      }
    }
    source.sample(cell, points.subarray(3 * first, 3 * next)).forEach((samples, field) => {
      const { components, places, width, values } = fields[field];
      for (let i = 0; i < samples.length; i++)
        values[width * (first + Math.floor(i / components)) + places[i % components]] = samples[i];
    });
  }
  return { points, fields };
}
