// The contract between a scheme and the core.
import type {
  Calculus,
  ConditionDefinition,
  Datum,
  DatumDefinition,
  Definitions,
  FieldDefinition,
  Jump,
  OptionDefinition,
  OptionValues,
  StrongForm,
  Symbolic,
} from "@wgfem/problem";
import type { Mesh } from "@wgfem/mesh";
import type { Steps } from "@wgfem/threads/internal";
import type { Operator, UnknownDefinition } from "@wgfem/weak-operators";
import type { CellFacts, CellForm } from "./forms/cell-form.js";
import type { FaceForm } from "./forms/face-form.js";
import type { SkeletonProblem, SkeletonSolution } from "./parts/subdomains.js";
import type { FaceState } from "./solution/integrals.js";

/** A weak function of a scheme, and how it enters the global system. */
export interface SchemeUnknown extends UnknownDefinition {
  /** Whether the cell part is eliminated cell by cell, which is the default, or stays in the global system. */
  readonly condense?: boolean | "all but the mean";
  /** Whether it enforces a constraint, so that its own block is zero or negative. */
  readonly multiplier?: boolean;
  /** Whether it is a continuous Lagrange function. One scalar can be, on simplices; it has no part on the faces. */
  readonly continuous?: boolean;
}

/** Functions that the equation leaves undetermined, unless a condition or a term in their plain values fixes them. */
export interface NullSpaceDefinition {
  readonly modes: "constants" | "rigid motions";
  /** For a pressure, its velocity. The constants are then free in each part that the given velocities enclose. */
  readonly enclosedBy?: string;
  /** What is wrong, and what to change, when they are free and the data are not compatible with that. */
  readonly unbalanced: string;
}

/** What a scheme's matrix is. All but `unsymmetric` are symmetric. */
export type SystemKind = "definite" | "usually definite" | "indefinite" | "unsymmetric";

/** The names and shapes in which a scheme's types are written. */
export interface Terms {
  readonly coefficients: Definitions;
  readonly conditions: Definitions<ConditionDefinition>;
  readonly jumps: Definitions;
  readonly options: Definitions<OptionDefinition>;
  readonly fields: Definitions<FieldDefinition>;
}

/** A coefficient without a default may be absent. */
export type Coefficients<Of, Value = Datum> = {
  readonly [Name in keyof Of]: Of[Name] extends { default: number } ? Value : Value | undefined;
};

type Conditions<Of> = {
  readonly [Name in keyof Of]?: Of[Name] extends { parts: infer Parts } ? Readonly<Record<keyof Parts, Datum>> : Datum;
};

/** The values of the options. Their type follows from `options` alone, not from a part that another scheme lends. */
type Chosen<O extends Terms["options"]> = OptionValues<NoInfer<O>>;

/** A problem with its mesh made and its data compiled, as a scheme's `check` sees it. */
export interface CheckedProblem<Data, Options, Given = unknown> {
  readonly mesh: Mesh;
  readonly degree: number;
  readonly options: Options;
  /** The coefficients of each material. */
  readonly materials: readonly Data[];
  readonly materialOfCell: Int32Array;
  /** The boundary faces, and the inner ones with a condition, in groups with the same conditions. */
  readonly boundary: readonly { readonly faces: readonly number[]; readonly conditions: Given }[];
  readonly warn: (warning: string) => void;
}

type Polynomial<Options, Data> = (local: CellForm<Options>, coefficients: Data) => Operator;

/** A field on a cell: a polynomial, or a scalar that is computed at each point from the components of one. */
export type Output<Options, Data> =
  | Polynomial<Options, Data>
  | {
      readonly from: Polynomial<Options, Data>;
      readonly value: (components: Float64Array, local: CellForm<Options>) => number;
    };

/** A scheme, as its paper states it: the argument of `defineScheme`, which infers the type parameters. */
export interface SchemeDefinition<
  C extends Terms["coefficients"] = Definitions<DatumDefinition & { default: number }>,
  B extends Terms["conditions"] = Terms["conditions"],
  J extends Terms["jumps"] = Terms["jumps"],
  O extends Terms["options"] = Terms["options"],
  F extends Terms["fields"] = Terms["fields"],
  I = Definitions<number | number[]>,
  D extends string = never,
> {
  /** As a problem file gives it, in lower case. */
  readonly name: string;
  /** In one line. */
  readonly equation: string;
  /** In one line. */
  readonly element: string;
  /** The paper. */
  readonly citation: string;
  readonly dimensions: readonly (2 | 3)[];
  readonly degree: { readonly least: number; readonly most?: number; readonly default: number };
  /** Whether it follows curved edges. Otherwise it takes their chords, with a warning. */
  readonly curvedEdges?: boolean;
  /** `false` for a scheme that has none. That may depend on its options. */
  readonly stabilizer?: boolean | ((options: Chosen<O>) => boolean);
  /** What its matrix is, which may depend on the coefficients of the materials. With `usually definite`, pivoting is used only if it proves necessary. */
  readonly system: SystemKind | ((options: Chosen<O>, materials: readonly Coefficients<C>[]) => SystemKind);
  /** What can make that matrix singular, for the message if it is. */
  readonly singular?: string;
  /** An unknown that is zero for the true solution. Its L² norm is reported as an error indicator. */
  readonly indicator?: string;

  /** What a problem may give under `coefficients` and `regions`. */
  readonly coefficients: C;
  /** Sets of optional coefficients, of which each cell needs exactly one. */
  readonly alternatives?: readonly (readonly (keyof C & string)[])[];
  /** What it may give under `boundary`. */
  readonly conditions: B;
  /** Whether a face may have no data at all. */
  readonly allowsNone?: boolean;
  /** What it may give under `interfaces`. */
  readonly jumps?: J;
  /** What it may give under `options`. */
  readonly options?: O;
  /** The results. `exact` as a plain formula is the first. */
  readonly fields: F;

  /** Further coefficients, from the given ones. */
  derive?(coefficients: Coefficients<C, Symbolic>, calculus: Calculus, options: Chosen<O>): Record<D, Symbolic>;
  /** Throws a `ProblemError` for what the vocabulary lets through and the scheme cannot solve. */
  check?(problem: CheckedProblem<Coefficients<C>, Chosen<O>, Conditions<B>>): void;

  /** What an exact solution implies for each coefficient, condition and jump that follows from one. */
  strongForm(
    symbols: Coefficients<C, Symbolic> & Readonly<Record<keyof F | D | "normal", Symbolic>>,
    calculus: Calculus,
    options: Chosen<O>,
  ): StrongForm;

  /** The weak functions. Give one the name of the field that it approximates. */
  unknowns(this: void, degree: number, options: Chosen<O>): Definitions<SchemeUnknown>;
  nullSpace?(options: Chosen<O>): Definitions<NullSpaceDefinition>;

  /** Adds one cell's terms. It runs for every cell, so it should allocate nothing. */
  cell(this: void, local: CellForm<Chosen<O>>, coefficients: Coefficients<C> & Record<D, Datum>): void;
  /** Adds the terms of one boundary face, or of an inner face with a condition. `local` is its first cell. */
  boundary(face: FaceForm, conditions: Conditions<B>, coefficients: Coefficients<C>, local: CellFacts<Chosen<O>>): void;
  /** Adds the terms of one face of an interface. */
  interface?(face: FaceForm, jumps: Readonly<Partial<Record<keyof J, Jump>>>): void;

  /** @internal For a scheme that is a way of solving on subdomains. Its system must be definite, and it can have no jumps. */
  readonly decomposition?: {
    /** The option, of the kind `partition`, that gives the subdomains. */
    readonly option: string;
    /** Runs on every thread or rank at once. */
    solve(problem: SkeletonProblem, options: Chosen<O>): Steps<SkeletonSolution>;
  };

  /** How each field follows from the unknowns. One that is left out is the cell part of the unknown of its name. */
  readonly outputs?: { readonly [Name in keyof F]?: Output<Chosen<O>, Coefficients<C> & Record<D, Datum>> };
  /** What one side of a face adds to each quantity that is reported by tag. */
  integrals?(face: FaceState): I;
}
