import type { Matrix } from "@wgfem/dense";
import type { Mesh } from "@wgfem/mesh";
import { curvedMeasure, tagLabel } from "@wgfem/mesh/internal";
import type { Definitions, FieldDefinition, Material, Probe } from "@wgfem/problem";
import { membersOf, type LocatedProbe } from "@wgfem/problem/internal";
import type { Discretization } from "../discretization.js";
import type { CellForm } from "../forms/cell-form.js";
import type { SolverReport } from "../solver/linear-solve.js";
import type { FieldErrors } from "./errors.js";
import { FieldEvaluator } from "./fields.js";
import { integrateFaces, integrateSide, recoverMultiplier } from "./integrals.js";

type Fields = Definitions<FieldDefinition>;
type Integrals = Definitions<number | number[]>;

/** The value of each field at a point. */
export type FieldValues<F extends Fields = Fields> = {
  [Name in keyof F]: { scalar: number; vector: number[]; matrix: number[][] }[F[Name]["shape"]];
};

/** What a solve reports about itself. */
export interface SolutionFacts<F extends Fields = Fields> {
  /** The size of the global system. */
  readonly unknowns: number;
  /** How many functions, such as constants, the problem leaves undetermined. */
  readonly nullity: number;
  readonly solver: SolverReport;
  /** How many of each were used. */
  readonly threads: number;
  readonly ranks: number;
  readonly seconds: Readonly<Record<"mesh" | "assemble" | "solve" | "total", number>>;
  /** With `exact`, for each field that it gives. */
  readonly errors?: Readonly<Record<keyof F, FieldErrors>>;
  /** For a primal-dual scheme, the L² norm of the multiplier. It tends to zero with the error, and needs no `exact`. */
  readonly indicator?: number;
  readonly warnings: readonly string[];
}

/** A solution as plain data. */
export interface SolutionSummary<F extends Fields = Fields, I = Integrals> extends SolutionFacts<F> {
  readonly scheme: string;
  readonly degree: number;
  readonly mesh: Readonly<Record<"dimension" | "cells" | "faces" | "boundaryFaces" | "measure", number>> & {
    /** `measure` is that of the straight-sided cells. */
    readonly curvedMeasure?: number;
  };
  readonly probes: Definitions<FieldValues<F>>;
  readonly boundaries: Definitions<{ measure: number } & I>;
}

/** One cell of a solution, for measuring it in a norm of one's own. It holds until the solution is next used. */
export interface CellState {
  /** With the cell's system built. */
  readonly local: CellForm;
  /** The coefficients, as a column of the cell's unknowns. */
  readonly values: Matrix;
  readonly material: Material;
}

/**
 * The result of a solve. Values and integrals are computed when they are asked for, from the problem's coefficients:
 * a function among those must still give what it gave during the solve.
 */
export class Solution<F extends Fields = Fields, I = Integrals> implements SolutionFacts<F> {
  readonly scheme: string;
  readonly degree: number;
  /** The problem's mesh, with its warped faces split. It follows its curves if the scheme does. */
  readonly mesh: Mesh;
  readonly fields: readonly { readonly name: string; readonly components: number }[];
  readonly unknowns: number;
  readonly nullity: number;
  readonly solver: SolverReport;
  readonly threads: number;
  readonly ranks: number;
  readonly seconds: SolutionFacts["seconds"];
  readonly errors?: Readonly<Record<keyof F, FieldErrors>>;
  readonly indicator?: number;
  readonly warnings: readonly string[];
  /** The values at the problem's probes. */
  readonly probes: Definitions<FieldValues<F>>;

  readonly #discretization: Discretization;
  readonly #values: Float64Array;
  readonly #evaluator: FieldEvaluator;
  #boundaries: SolutionSummary<F, I>["boundaries"] | undefined;

  /** @internal */
  constructor(discretization: Discretization, values: Float64Array, facts: SolutionFacts<F>) {
    const { definition, problem, mesh } = discretization;
    this.#discretization = discretization;
    this.#values = values;
    this.#evaluator = new FieldEvaluator(discretization, values);
    this.scheme = definition.name;
    this.degree = problem.degree;
    this.mesh = mesh;
    this.fields = Object.entries(definition.fields).map(([name, { shape }]) => ({
      name,
      components: mesh.dimension ** { scalar: 0, vector: 1, matrix: 2 }[shape],
    }));
    this.unknowns = facts.unknowns;
    this.nullity = facts.nullity;
    this.solver = facts.solver;
    this.threads = facts.threads;
    this.ranks = facts.ranks;
    this.seconds = facts.seconds;
    this.errors = facts.errors;
    this.indicator = facts.indicator;
    this.warnings = facts.warnings;
    this.probes = Object.fromEntries(
      Object.entries(problem.probes).map(([name, probe]) => [name, this.#average(probe)]),
    );
  }

  /**
   * The fields at a point. On a face or a vertex it is the mean over the cells there; `{ at, region }` picks a side.
   *
   * @throws ProblemError if the point is outside the mesh.
   */
  probe(probe: Probe): FieldValues<F> {
    return this.#average(this.#discretization.problem.locate(probe));
  }

  /**
   * The measure of a face tag, and the scheme's integrals over it. An inner face counts with both of its sides.
   *
   * @throws ProblemError if there is no such tag.
   */
  boundary(tag: string | number): { measure: number } & I {
    return this.#integrate(membersOf(this.mesh, "boundaries", tag, []));
  }

  /** The same for every tag. Faces that have a condition from `default` but no tag are listed as `(untagged)`. */
  get boundaries(): SolutionSummary<F, I>["boundaries"] {
    if (this.#boundaries) return this.#boundaries;
    const tags = this.mesh.boundaries.filter(({ members }) => members.length > 0);
    const groups = new Map<string, number[]>(tags.map((tag) => [tagLabel(tag), []]));
    for (const tag of tags) groups.set(tagLabel(tag), [...new Set([...groups.get(tagLabel(tag))!, ...tag.members])]);
    const tagged = new Set([...groups.values()].flat());
    const conditioned = this.#discretization.problem.boundary.filter(
      ({ conditions }) => Object.keys(conditions).length > 0,
    );
    const untagged = conditioned.flatMap(({ faces }) => faces.filter((face) => !tagged.has(face)));
    if (untagged.length > 0) groups.set("(untagged)", untagged);
    return (this.#boundaries = Object.fromEntries(
      Array.from(groups, ([label, faces]) => [label, this.#integrate(faces)]),
    ));
  }

  /** The degree at which to write or draw the fields: the scheme's, or one more if a field has that. */
  get fieldDegree(): number {
    this.#evaluator.select(0);
    return this.degree + Number(this.fields.some(({ name }) => this.#evaluator.operator(name).degree > this.degree));
  }

  /** The scheme's integrals over one face, seen from one of its cells. */
  face(face: number, cell: number): I {
    return integrateSide(this.#discretization, this.#values, face, cell) as I;
  }

  /** For each of `fields`, the components of one cell's polynomial at each of the points, which are x, y, z triples. */
  sample(cell: number, points: Float64Array): Float64Array[] {
    this.#evaluator.select(cell);
    return this.fields.map(({ name }) => this.#evaluator.sample(name, points));
  }

  /** An unknown's coefficients in a cell's orthonormal basis, component by component. The first of each is its mean. */
  cellCoefficients(unknown: string, cell: number): Float64Array {
    const { cellOffset, components, cellModes } = this.#discretization.space.unknown(unknown);
    const start = this.#discretization.cellSlot(checkIndex("cell", cell, this.mesh.cellCount)) + cellOffset;
    return this.#values.slice(start, start + components * cellModes);
  }

  /** The same on a face, in Cartesian components. Where the unknown jumps, `cell` picks the side. */
  faceCoefficients(unknown: string, face: number, cell = this.mesh.faceCells[2 * face]): Float64Array {
    const v = this.#discretization.space.unknown(unknown);
    const start = this.#discretization.faceSlot(checkIndex("face", face, this.mesh.faceCount)) + v.faceOffset;
    const offset = this.#discretization.offsetOf(face, cell);
    const held = this.#values.subarray(start, start + v.faceComponents * v.faceModes);
    return v.toCartesian(
      face,
      held.map((value, i) => value + (offset?.[v.faceOffset + i] ?? 0)),
    );
  }

  /**
   * The Lagrange multiplier that ties an unknown across a face, as one of its cells sees it, in coefficients like
   * `faceCoefficients`. It is the scheme's conservative a∇u·n, or its traction σn, with n out of that cell.
   */
  multiplier(unknown: string, face: number, cell = this.mesh.faceCells[2 * face]): Float64Array {
    return recoverMultiplier(this.#discretization, this.#values, unknown, face, cell);
  }

  /** One cell's form and coefficients, for a norm of one's own. */
  inspect(cell: number): CellState {
    const material = this.#discretization.build(cell);
    return { local: this.#discretization.form, values: this.#discretization.gather(this.#values), material };
  }

  /** What `wgfem solve --json` prints. */
  toJSON(): SolutionSummary<F, I> {
    const {
      scheme,
      degree,
      unknowns,
      nullity,
      solver,
      threads,
      ranks,
      seconds,
      errors,
      indicator,
      probes,
      boundaries,
      warnings,
    } = this;
    const { dimension, cellCount, faceCount, boundaryFaceCount, measure } = this.#discretization.problem.statedMesh;
    const mesh = {
      dimension,
      cells: cellCount,
      faces: faceCount,
      boundaryFaces: boundaryFaceCount,
      measure,
      curvedMeasure: curvedMeasure(this.mesh),
    };
    return {
      scheme,
      degree,
      mesh,
      unknowns,
      nullity,
      solver,
      threads,
      ranks,
      seconds,
      errors,
      indicator,
      probes,
      boundaries,
      warnings,
    };
  }

  #integrate(faces: Iterable<number>): { measure: number } & I {
    return integrateFaces(this.#discretization, this.#values, faces) as { measure: number } & I;
  }

  #average({ point, cells }: LocatedProbe): FieldValues<F> {
    const samples = cells.map((cell) => this.sample(cell, Float64Array.of(point[0], point[1], point[2] ?? 0)));
    const means = this.fields.map(({ name, components }, field) => {
      const mean = Array.from(
        { length: components },
        (_, i) => samples.reduce((sum, sample) => sum + sample[field][i], 0) / cells.length,
      );
      const { dimension } = this.mesh;
      if (components <= dimension) return [name, components === 1 ? mean[0] : mean];
      return [name, Array.from({ length: dimension }, (_, row) => mean.slice(row * dimension, (row + 1) * dimension))];
    });
    return Object.fromEntries(means) as FieldValues<F>;
  }
}

function checkIndex(kind: string, index: number, count: number): number {
  if (!Number.isInteger(index) || index < 0 || index >= count) throw new RangeError(`There is no ${kind} ${index}.`);
  return index;
}
