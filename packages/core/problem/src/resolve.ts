import type { Mesh } from "@wgfem/mesh";
import { splitWarpedFaces } from "@wgfem/mesh/internal";
import { createCalculus } from "./data/calculus.js";
import { CellArrays } from "./data/cell-arrays.js";
import { Formulas } from "./data/formulas.js";
import { Entry } from "./entry.js";
import { readBoundary, type BoundaryGroup } from "./sections/boundary.js";
import { readInterfaces, type InterfaceGroup } from "./sections/interfaces.js";
import { readMaterials, type Materials } from "./sections/materials.js";
import { meshFor, readMesh, sourceOf, type MeshSize } from "./sections/mesh.js";
import { checkContinuity, checkNaturalCondition } from "./sections/consistency.js";
import { readConventions, type Conventions } from "./sections/conventions.js";
import { readPartition } from "./sections/partition.js";
import { ProbeReader, type LocatedProbe } from "./sections/probes.js";
import { readOptions, readSolver, readStabilizer, type SolverSettings, type Stabilizer } from "./sections/settings.js";
import type { Probe } from "./statement.js";
import { HIGHEST_DEGREE, type Definitions, type OptionValue, type Equation } from "./vocabulary.js";

// prettier-ignore
const KEYS = [
  "version", "scheme", "degree", "mesh", "parameters", "coefficients", "regions", "boundary", "interfaces", "probes",
  "exact", "stabilizer", "solver", "options", "conventions",
] as const;

/** A problem that has been checked, with its formulas compiled and its tags turned into cells and faces. */
export interface ResolvedProblem {
  readonly degree: number;
  /** The mesh as the problem describes it. */
  readonly statedMesh: Mesh;
  /** The same with its warped faces split, and following its curves if the scheme does. Faces are counted in this one. */
  readonly mesh: Mesh;
  readonly materials: Materials;
  readonly boundary: readonly BoundaryGroup[];
  readonly interfaces: readonly InterfaceGroup[];
  readonly probes: Definitions<LocatedProbe>;
  readonly stabilizer: Stabilizer;
  readonly solver: SolverSettings;
  readonly options: Definitions<OptionValue>;
  readonly conventions: Conventions;
  readonly warnings: readonly string[];
  /** Locates a further probe. */
  locate(probe: Probe): LocatedProbe;
}

/** What is known of a problem before its mesh is made. */
export interface ProblemSize extends MeshSize, Pick<ResolvedProblem, "degree" | "options" | "solver"> {}

/**
 * Checks a problem against what a scheme takes. Nothing about the value is assumed, so it can come from a file.
 *
 * @param onSize Called once, before a large mesh is generated or refined. It may throw to stop.
 * @throws ProblemError
 */
export function resolveProblem(
  vocabulary: Equation,
  problem: unknown,
  onSize?: (size: ProblemSize) => void,
): ResolvedProblem {
  const keys = new Entry(problem).fields(KEYS);
  if (keys.version.exists && String(keys.version.value) !== "1")
    throw keys.version.expected("1, the only version that this release reads");
  if (keys.scheme.exists && !keys.scheme.is(vocabulary.name.toLowerCase()))
    throw keys.scheme.expected(`"${vocabulary.name}", the scheme that was called`);

  // The cheap sections come first, so that a slip in one is reported before a large mesh is made.
  const formulas = new Formulas(keys.parameters, new CellArrays(sourceOf(keys.mesh)));
  const { least, most = HIGHEST_DEGREE } = vocabulary.degree;
  if (least === most && keys.degree.exists && formulas.number(keys.degree) !== least)
    throw keys.degree.error(`the scheme ${vocabulary.name} has only the degree ${least}; leave this key out`);
  const degree = keys.degree.exists ? formulas.integer(keys.degree, least, most) : vocabulary.degree.default;
  const solver = readSolver(keys.solver, formulas);
  const options = { ...readOptions(keys.options, vocabulary.options ?? {}, formulas) };
  const stabilizer = readStabilizer(keys.stabilizer, formulas, vocabulary, options);

  const statedMesh = readMesh(keys.mesh, formulas, (size) => onSize?.({ ...size, degree, options, solver }));
  const { dimension } = statedMesh;
  if (!vocabulary.dimensions.includes(dimension)) {
    throw keys.mesh.error(
      `is ${dimension}D, but the scheme ${vocabulary.name} needs a ${vocabulary.dimensions[0]}D mesh`,
    );
  }
  const warnings = [...statedMesh.warnings];
  const mesh = meshFor(vocabulary, splitWarpedFaces(statedMesh), keys.mesh, warnings);
  formulas.cellArrays.mesh = mesh;
  const conventions = readConventions(keys.conventions, mesh);
  for (const [name, entry] of Object.entries(keys.options.fields(Object.keys(options), "option")))
    if (entry.exists && "partition" in vocabulary.options![name])
      options[name] = readPartition({ mesh, formulas }, entry);
  const context = {
    vocabulary,
    mesh,
    formulas,
    options,
    calculus: createCalculus(dimension),
    warnings,
  };
  const materials = readMaterials(context, keys);
  const boundary = readBoundary(context, keys.boundary, materials);
  const interfaces = readInterfaces(context, keys.interfaces, materials);
  checkNaturalCondition(context, boundary, materials);
  checkContinuity(context, materials);

  const probeReader = new ProbeReader(mesh, formulas);
  const probes = Object.fromEntries(keys.probes.entries().map(([name, entry]) => [name, probeReader.read(entry)]));
  const locate = (probe: Probe): LocatedProbe => probeReader.read(new Entry(probe));
  return {
    degree,
    statedMesh,
    mesh,
    materials,
    boundary,
    interfaces,
    probes,
    stabilizer,
    solver,
    options,
    conventions,
    warnings,
    locate,
  };
}
