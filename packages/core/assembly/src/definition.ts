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
import type { Operator, UnknownDefinition } from "@wgfem/weak-operators";
import type { CellForm } from "./forms/cell-form.js";
import type { FaceForm } from "./forms/face-form.js";
import type { FaceState } from "./solution/integrals.js";

export interface SchemeUnknown extends UnknownDefinition {
  /** Whether the cell part is eliminated cell by cell, which is the default, or stays in the global system. */
  readonly condense?: boolean;
}

/** Functions that the equation leaves undetermined, unless a condition or a term in their plain values fixes them. */
export interface NullSpaceDefinition {
  readonly modes: "constants" | "rigid motions";
  /** What is wrong, and what to change, when they are free and the data are not compatible with that. */
  readonly unbalanced: string;
}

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

/** A scheme, as its paper states it. */
export interface SchemeDefinition<
  C extends Terms["coefficients"] = Definitions<DatumDefinition & { default: number }>,
  B extends Terms["conditions"] = Terms["conditions"],
  J extends Terms["jumps"] = Terms["jumps"],
  O extends Terms["options"] = Terms["options"],
  F extends Terms["fields"] = Terms["fields"],
  I = Definitions<number | number[]>,
> {
  readonly name: string;
  /** The equation and the element, in one line each. */
  readonly equation: string;
  readonly element: string;
  /** The paper. */
  readonly citation: string;
  readonly dimensions: readonly (2 | 3)[];
  readonly degree: { readonly least: number; readonly default: number };

  readonly coefficients: C;
  readonly conditions: B;
  readonly jumps?: J;
  readonly options?: O;
  readonly fields: F;

  /** What an exact solution implies for each coefficient, condition and jump that follows from one. */
  strongForm(
    symbols: Coefficients<C, Symbolic> & Readonly<Record<keyof F | "normal", Symbolic>>,
    calculus: Calculus,
  ): StrongForm;

  /** The weak functions. Give one the name of the field that it approximates. */
  unknowns(degree: number, options: OptionValues<O>): Definitions<SchemeUnknown>;
  readonly nullSpace?: Definitions<NullSpaceDefinition>;

  /** Adds one cell's terms. It runs for every cell, so it should allocate nothing. */
  cell(local: CellForm<OptionValues<O>>, coefficients: Coefficients<C>): void;
  /** Adds the terms of one boundary face, or of an inner face with a condition. */
  boundary(face: FaceForm, conditions: Conditions<B>, coefficients: Coefficients<C>): void;
  /** Adds the terms of one face of an interface. */
  interface?(face: FaceForm, jumps: Readonly<Partial<Record<keyof J, Jump>>>): void;

  /** Each field, as a polynomial on a cell. */
  readonly outputs: {
    readonly [Name in keyof F]: (local: CellForm<OptionValues<O>>, coefficients: Coefficients<C>) => Operator;
  };
  /** What one side of a face adds to each quantity that is reported by tag. */
  integrals(face: FaceState): I;
}
