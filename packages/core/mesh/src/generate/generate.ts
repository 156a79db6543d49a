import { MeshError } from "../error.js";
import type { Mesh } from "../mesh.js";
import { mapMesh, type PointMap } from "../modify/map.js";
import { BoxConnector } from "./box.js";
import { chevrons, hexagons, quadrilaterals, triangles } from "./planar.js";
import { annulus, disc } from "./round.js";
import { extrude, tetrahedra } from "./spatial.js";
import { voronoi } from "./voronoi.js";

/** The meshes that `generateMesh` makes. `chevrons` are not convex, and `prisms` stand on hexagons. The last three are 3D. */
export type GeneratorName =
  | "triangles"
  | "quadrilaterals"
  | "hexagons"
  | "voronoi"
  | "chevrons"
  | "disc"
  | "annulus"
  | "tetrahedra"
  | "hexahedra"
  | "prisms";

/** The dimension of each generator, and about how many cells and faces it makes. */
export const generators = {
  triangles: { dimension: 2, cellsPerBox: 2, facesPerCell: 3 },
  quadrilaterals: { dimension: 2, cellsPerBox: 1, facesPerCell: 4 },
  hexagons: { dimension: 2, cellsPerBox: 1, facesPerCell: 6 },
  voronoi: { dimension: 2, cellsPerBox: 1, facesPerCell: 6 },
  chevrons: { dimension: 2, cellsPerBox: 1, facesPerCell: 6 },
  disc: { dimension: 2, cellsPerBox: 6, facesPerCell: 3 },
  annulus: { dimension: 2, cellsPerBox: 8, facesPerCell: 4 },
  tetrahedra: { dimension: 3, cellsPerBox: 6, facesPerCell: 4 },
  hexahedra: { dimension: 3, cellsPerBox: 1, facesPerCell: 6 },
  prisms: { dimension: 3, cellsPerBox: 1, facesPerCell: 8 },
} as const satisfies Record<GeneratorName, object>;

/** The size and the shape of a generated mesh. An option that names generators is read only by those. */
export interface GeneratorOptions {
  /** Boxes along each side: one number, or one for each direction. For `disc` and `annulus`, the rings. */
  readonly n: number | readonly number[];
  /** Two opposite corners. By default the unit square or cube. */
  readonly box?: readonly (readonly number[])[];
  /** For `triangles`: `up`, the default, runs from lower left to upper right. */
  readonly diagonal?: "up" | "down";
  /** For `voronoi`: a whole number that picks the sites, by default 1. */
  readonly seed?: number;
  /** For `disc` and `annulus`. By default 1. */
  readonly radius?: number;
  /** For `annulus`. By default half the radius. */
  readonly innerRadius?: number;
  /** @internal Moves each vertex. The result is that of `mapMesh`, for half the work. */
  readonly map?: PointMap;
}

/** Beyond this a mesh would outgrow the 32-bit indices, and the memory of most machines. */
export const MOST_CELLS = 50_000_000;

/**
 * A mesh of a rectangle or box, with its sides tagged `left`, `right`, `bottom`, `top`, `back` and `front`; or of
 * a disc or annulus about the origin, with exact arcs tagged `outer` and `inner`.
 *
 * @throws MeshError if an option is not valid, or the mesh would have more than 50 million cells.
 */
export function generateMesh(name: GeneratorName, options: GeneratorOptions): Mesh {
  const { counts, low, high } = readGrid(name, options);
  if (name === "disc" || name === "annulus") return generateRound(name, counts, options);
  const { diagonal = "up", seed = 1 } = options;
  if (diagonal !== "up" && diagonal !== "down") throw new MeshError("diagonal must be up or down");
  if (!Number.isInteger(seed)) throw new MeshError("seed must be a whole number");
  const [nx, ny, nz] = counts;
  const { dimension, cellsPerBox, facesPerCell } = generators[name];
  const connector = new BoxConnector(dimension, low, high, options.map);
  connector.reserve(nx * ny * (nz ?? 1) * cellsPerBox, facesPerCell);

  const fill: Record<typeof name, () => void> = {
    triangles: () => triangles(connector, nx, ny, diagonal),
    quadrilaterals: () => quadrilaterals(connector, nx, ny),
    hexagons: () => hexagons(connector, nx, ny),
    voronoi: () => voronoi(connector, nx, ny, seed),
    chevrons: () => chevrons(connector, nx, ny),
    tetrahedra: () => tetrahedra(connector, nx, ny, nz),
    hexahedra: () => extrude(connector, nz, (base) => quadrilaterals(base, nx, ny)),
    prisms: () => extrude(connector, nz, (base) => hexagons(base, nx, ny)),
  };
  fill[name]();

  return connector.build();
}

function generateRound(
  name: "disc" | "annulus",
  [n, other]: readonly number[],
  { radius = 1, innerRadius = radius / 2, box, map }: GeneratorOptions,
): Mesh {
  if (box) throw new MeshError(`box does not apply with ${name}; give a radius`);
  if (n !== other) throw new MeshError("n must be one number, that of the rings");
  if (!(innerRadius > 0 && innerRadius < radius))
    throw new MeshError("the radii must be positive, and innerRadius less than radius");
  const mesh = name === "disc" ? disc(n, radius) : annulus(n, radius, innerRadius);
  return map ? mapMesh(mesh, map) : mesh;
}

function readGrid(
  name: GeneratorName,
  { n, box }: GeneratorOptions,
): Record<"counts" | "low" | "high", readonly number[]> {
  if (!Object.hasOwn(generators, name)) throw new MeshError(`the generators are ${Object.keys(generators).join(", ")}`);
  const { dimension, cellsPerBox } = generators[name];
  const repeat = (value: number): number[] => new Array<number>(dimension).fill(value);

  const counts = typeof n === "number" ? repeat(n) : n;
  if (counts?.length !== dimension || !counts.every((count) => Number.isInteger(count) && count >= 1)) {
    throw new MeshError(`n must be a whole number from 1 up, or a list of ${dimension} such`);
  }
  const cells = counts.reduce<number>((product, count) => product * count, cellsPerBox);
  if (cells > MOST_CELLS) throw new MeshError(`n gives ${cells} cells, and the limit is ${MOST_CELLS}`);

  const [a, b] = box ?? [repeat(0), repeat(1)];
  if (
    (box && box.length !== 2) ||
    a.length !== dimension ||
    b.length !== dimension ||
    a.some((value, axis) => value === b[axis])
  ) {
    throw new MeshError(`box must be two corners of ${dimension} coordinates each, and they must differ in all`);
  }
  return {
    counts,
    low: a.map((value, axis) => Math.min(value, b[axis])),
    high: a.map((value, axis) => Math.max(value, b[axis])),
  };
}
