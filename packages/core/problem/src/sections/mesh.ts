import { compile, type Expression, type Place } from "@wgfem/formula";
import { formatPoint, generateMesh, mapMesh, MeshError, refineMesh, type GeneratorName } from "@wgfem/mesh";
import {
  followChords,
  followCurves,
  generators,
  Mesh,
  MOST_CELLS,
  weldMesh,
  withBoundaries,
  withRegions,
} from "@wgfem/mesh/internal";
import type { Formulas } from "../data/formulas.js";
import { Entry } from "../entry.js";
import type { Vocabulary } from "../vocabulary.js";
import { applyCurves } from "./curves.js";

const GENERATOR_KEYS = ["n", "box", "diagonal", "seed", "radius", "innerRadius"] as const;
const KEYS = [
  "file",
  "generate",
  ...GENERATOR_KEYS,
  "weld",
  "map",
  "scale",
  "regions",
  "boundaries",
  "curves",
  "refine",
] as const;

type Keys = Record<(typeof KEYS)[number], Entry>;

/** Roughly. */
export interface MeshSize {
  readonly dimension: 2 | 3;
  readonly cells: number;
  readonly facesPerCell: number;
}

type OnSize = (size: MeshSize) => void;

export function readMesh(entry: Entry, formulas: Formulas, onSize: OnSize): Mesh {
  if (Mesh.adopt(entry.value) || !entry.isMap) return givenMesh(entry, onSize);
  const keys = entry.fields(KEYS);
  if (keys.file.exists === keys.generate.exists) throw entry.error("needs either file or generate");

  const steps: [Entry, (mesh: Mesh, entry: Entry, formulas: Formulas) => Mesh][] = [
    [keys.scale, applyScale],
    [keys.regions, applyRegions],
    [keys.boundaries, applyBoundaries],
    [keys.curves, applyCurves],
    [keys.refine, applyRefinement],
  ];
  let mesh = mappedSource(entry, keys, formulas, (size) => {
    const cells = size.cells * 2 ** (size.dimension * (keys.refine.exists ? formulas.integer(keys.refine, 0) : 0));
    // A larger mesh is refused as bad input, by the key that asks for it.
    onSize(cells > MOST_CELLS ? { ...size, cells: 1 } : { ...size, cells });
  });
  for (const [step, apply] of steps) {
    formulas.cellArrays.mesh = mesh;
    if (step.exists) mesh = blame(step, () => apply(mesh, step, formulas));
  }
  return mesh;
}

/** The mesh that is given, rather than generated. */
export function sourceOf(entry: Entry): Mesh | undefined {
  return Mesh.adopt(entry.value) ?? (entry.isMap ? Mesh.adopt(entry.fields(KEYS).file.value) : undefined);
}

/** The mesh with the curves that a scheme follows. One that takes their chords gets a warning. */
export function meshFor({ name, curvedEdges }: Vocabulary, mesh: Mesh, entry: Entry, warnings: string[]): Mesh {
  if (curvedEdges) return blame(entry, () => followCurves(mesh));
  if (mesh.curves.size > 0) {
    warnings.push(
      `The scheme ${name} takes the mesh's ${mesh.curves.size} curved edges as straight, which limits the order in L² to 2. ` +
        "For diffusion, the scheme curved follows them.",
    );
  }
  return mesh;
}

/** Puts a fault of the mesh down to an entry; that of a single cell to `forCells`, if that is given. */
function blame(entry: Entry, make: () => Mesh, forCells = entry): Mesh {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    throw (error.cell !== undefined && forCells.exists ? forCells : entry).error(error.message, error);
  }
}

function givenMesh(entry: Entry, onSize: OnSize): Mesh {
  const mesh = Mesh.adopt(entry.value);
  if (mesh) {
    const { dimension, cellCount, cellFaces } = mesh;
    onSize({ dimension, cells: cellCount, facesPerCell: cellFaces.items.length / cellCount });
    return followChords(mesh);
  }
  if (typeof entry.value !== "string")
    throw entry.expected("a mesh file, or a map such as { generate: triangles, n: 16 }");
  throw entry.error('the library opens no files; pass `await readMesh(path)`, from "@wgfem/mesh-io/node"');
}

function mappedSource(entry: Entry, keys: Keys, formulas: Formulas, onSize: OnSize): Mesh {
  const name = keys.generate.exists
    ? keys.generate.choice(Object.keys(generators) as GeneratorName[], "generator")
    : undefined;
  const round = ["disc", "annulus"];
  const owners = {
    n: ["generate"],
    box: ["generate"],
    diagonal: ["triangles"],
    seed: ["voronoi"],
    radius: round,
    innerRadius: ["annulus"],
  };
  for (const key of GENERATOR_KEYS) {
    const applies = name && (owners[key].includes("generate") || owners[key].includes(name));
    if (keys[key].exists && !applies) throw keys[key].error(`applies only with ${owners[key].join(" and ")}`);
  }
  if (keys.box.exists && round.includes(name!)) throw keys.box.error(`does not apply with ${name}; give a radius`);
  if (!name) {
    const given = givenMesh(keys.file, onSize);
    const mesh = keys.weld.exists ? blame(keys.weld, () => applyWeld(given, keys.weld, formulas)) : given;
    return keys.map.exists ? blame(keys.map, () => mapMesh(mesh, readMap(keys.map, mesh.dimension, formulas))) : mesh;
  }

  if (keys.weld.exists) throw keys.weld.error("applies only with file");
  const { dimension, cellsPerBox, facesPerCell } = generators[name];
  const options = {
    n: perAxis(keys.n, dimension).map((item) => formulas.integer(item, 1)),
    box: keys.box.exists
      ? keys.box.items("two corners", 2).map((corner) => formulas.point(corner, dimension))
      : undefined,
    diagonal: keys.diagonal.exists ? keys.diagonal.choice(["up", "down"], "diagonal") : undefined,
    seed: keys.seed.exists ? formulas.integer(keys.seed, 0) : undefined,
    radius: keys.radius.exists ? formulas.positive(keys.radius) : undefined,
    innerRadius: keys.innerRadius.exists ? formulas.positive(keys.innerRadius) : undefined,
    map: keys.map.exists ? readMap(keys.map, dimension, formulas) : undefined,
  };
  onSize({
    dimension,
    cells: options.n.reduce((product: number, count) => product * count, cellsPerBox),
    facesPerCell,
  });
  return blame(entry, () => generateMesh(name, options), keys.map);
}

function perAxis(entry: Entry, dimension: number): Entry[] {
  return Array.isArray(entry.value)
    ? entry.items(`one number, or a list of ${dimension}`, dimension)
    : new Array<Entry>(dimension).fill(entry);
}

/** Evaluates at one point at a time, into an array that is reused. */
function pointwise(expressions: Expression[]): (x: number, y: number, z: number, at: Place) => Float64Array {
  const evaluate = compile(expressions);
  const point = new Float64Array(3);
  const values = new Float64Array(expressions.length);
  return (x, y, z, at) => {
    point[0] = x;
    point[1] = y;
    point[2] = z;
    evaluate(point, 1, at, values);
    return values;
  };
}

function readMap(
  entry: Entry,
  dimension: number,
  formulas: Formulas,
): (x: number, y: number, z: number) => Float64Array {
  const items = entry.items(`${dimension} formulas, one for each coordinate`, dimension);
  const move = pointwise(items.map((item) => formulas.scalar(item)));
  const noCell = { cell: -1 };
  return (x, y, z) => {
    const point = move(x, y, z, noCell);
    for (let axis = 0; axis < dimension; axis++) {
      if (!Number.isFinite(point[axis]))
        throw items[axis].error(`must be finite, but is ${point[axis]} at ${formatPoint([x, y, z], dimension)}`);
    }
    return point;
  };
}

function applyWeld(mesh: Mesh, entry: Entry, formulas: Formulas): Mesh {
  if (!entry.isBoolean) return weldMesh(mesh, formulas.positive(entry));
  return entry.boolean() ? weldMesh(mesh) : mesh;
}

function applyScale(mesh: Mesh, entry: Entry, formulas: Formulas): Mesh {
  const [a, b, c = 1] = perAxis(entry, mesh.dimension).map((item) => formulas.positive(item));
  return mapMesh(mesh, (x, y, z) => [a * x, b * y, c * z]);
}

/** Tests a condition at the centroid of a cell, or of a face. */
function readCondition(mesh: Mesh, entry: Entry, formulas: Formulas, onFace: boolean): (index: number) => boolean {
  const test = pointwise([formulas.scalar(entry, onFace)]);
  const centroids = onFace ? mesh.faceCentroids : mesh.cellCentroids;
  return (index) => {
    const at = onFace
      ? { cell: mesh.faceCells[2 * index], normal: mesh.faceNormals.subarray(3 * index, 3 * index + mesh.dimension) }
      : { cell: index };
    const value = test(centroids[3 * index], centroids[3 * index + 1], centroids[3 * index + 2], at)[0];
    if (Number.isNaN(value))
      throw entry.error(`is neither true nor false at ${formatPoint(centroids, mesh.dimension, 3 * index)}`);
    return value !== 0;
  };
}

function applyRegions(mesh: Mesh, entry: Entry, formulas: Formulas): Mesh {
  const tagged = withRegions(
    mesh,
    entry.entries().map(([name, item]) => [name, readCondition(mesh, item, formulas, false)]),
  );
  const isTagged = new Uint8Array(mesh.cellCount);
  for (const { members } of tagged.regions) for (const cell of members) isTagged[cell] = 1;
  if (!isTagged.includes(0)) return tagged;
  const declared = new Set(tagged.regions.find(({ name }) => name === "rest")?.members);
  return withRegions(tagged, [["rest", (cell) => !isTagged[cell] || declared.has(cell)]]);
}

/** `y > 0.5` means a part of the boundary, and `x == 0.5` an inner line: inner faces count only if no other does. */
function applyBoundaries(mesh: Mesh, entry: Entry, formulas: Formulas): Mesh {
  return withBoundaries(
    mesh,
    entry.entries().map(([name, item]) => {
      const holds = readCondition(mesh, item, formulas, true);
      const onBoundary = mesh.faceMeasures.some((_, face) => mesh.isBoundary(face) && holds(face));
      return [name, (face) => mesh.isBoundary(face) === onBoundary && holds(face)];
    }),
  );
}

function applyRefinement(mesh: Mesh, entry: Entry, formulas: Formulas): Mesh {
  const times = formulas.integer(entry, 0);
  const cells = mesh.cellCount * 2 ** (mesh.dimension * times);
  if (cells > MOST_CELLS) throw entry.error(`would give ${cells} cells or more, and the limit is ${MOST_CELLS}`);
  let refined = mesh;
  for (let time = 0; time < times; time++) refined = refineMesh(refined);
  return refined;
}
